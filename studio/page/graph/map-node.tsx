import { Handle, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { memo, useEffect } from "react";
import { mapNamed } from "../document/project.js";
import { pluginNamed, resultsOf, type Studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";
import { usePreviews } from "../preview/previews.js";
import { useThumbnail } from "../preview/thumbnails.js";
import { Thumbnail } from "../viewer/thumbnail.js";
import "./map-node.css";
import { socketsOf } from "./sockets.js";

/** In pixels, as map-node.css has it. */
export const heightOf = (state: Studio, id: string) =>
  56 + Math.max(80, 18 * socketsOf(state, id).length) + 18 * resultsOf(state, id).length;

export const MapNode = memo(function MapNode({ id }: NodeProps) {
  const plugin = useStudio((state) => pluginNamed(state, state.project.maps.get(id)?.plugin));
  const steps = useStudio(({ project }) => {
    const map = project.maps.get(id);
    return map && [map, ...map.filters].map((step) => step.plugin).join(" › ");
  });
  const sockets = usePlain((state) => socketsOf(state, id));
  const results = plugin?.results;
  const written = useStudio(({ project }) => project.outputs.some(({ map }) => mapNamed(project, map) === id));
  const viewed = useStudio(({ project, view }) => view !== "lit" && mapNamed(project, view.map) === id);
  const picture = useThumbnail(id);
  const kind = usePreviews(({ descriptions }) => descriptions[id]?.kind);
  const fraction = usePreviews(({ progress }) => (progress?.map === id ? progress.fraction : undefined));
  const remark = usePreviews(({ remarks }) => remarks.find(({ map, level }) => map === id && level !== "note"));
  const measureSockets = useUpdateNodeInternals();
  useEffect(() => void ((sockets || results) && measureSockets(id)), [id, sockets, results, measureSockets]);

  return (
    <div className={`map-node ${remark?.level ?? ""}`} data-kind={picture?.kind ?? kind}>
      <header>
        <b>{id}</b>
        {viewed && <i title="Shown in the viewer">view</i>}
        {written && <i title="Written to a file">out</i>}
        <small>{plugin?.family === "projects" ? `project: ${steps}` : steps}</small>
        <Handle type="source" position={Position.Right} />
      </header>
      <ul>
        {sockets.map(({ handle, label, kind, constant, spare }) => (
          <li key={handle} data-kind={kind} className={spare ? "spare" : undefined}>
            <Handle type="target" position={Position.Left} id={handle} />
            <span title={constant}>
              {label} {constant && <em>{constant}</em>}
            </span>
          </li>
        ))}
      </ul>
      <figure>{picture && <Thumbnail picture={picture} />}</figure>
      {results && (
        <ul className="results">
          {Object.entries(results).map(([name, { kind = "any", description }]) => (
            <li key={name} data-kind={kind} data-result={name} title={description}>
              <span>{name}</span>
              <Handle type="source" position={Position.Right} id={name} />
            </li>
          ))}
        </ul>
      )}
      {fraction !== undefined && <progress aria-label={`Computing ${id}`} value={fraction} />}
      {remark && <p title={remark.message}>{remark.message}</p>}
    </div>
  );
});
