import { Handle, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { memo, useEffect } from "react";
import { mapNamed } from "../document/project.js";
import { pluginNamed, resultsOf, type Studio, useStudio } from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { Thumbnail } from "../viewer/thumbnail.js";

/** A plugin may have an input named `mask` too, so the map's own has a name that no input can. */
export const MASK = ":mask";

/** The declared inputs, any others that the project names, and the mask. */
function socketsOf(state: Studio, id: string): string[] {
  const map = state.project.maps.get(id);
  const inputs = Object.keys({ ...pluginNamed(state, map?.plugin)?.inputs, ...map?.inputs });
  return inputs.length > 0 || map?.mask !== undefined ? [...inputs, MASK] : inputs;
}

/** In pixels, as graph.css has it. */
export const heightOf = (state: Studio, id: string) =>
  56 + Math.max(80, 18 * socketsOf(state, id).length) + 18 * resultsOf(state, id).length;

export const MapNode = memo(function MapNode({ id }: NodeProps) {
  const plugin = useStudio((state) => pluginNamed(state, state.project.maps.get(id)?.plugin));
  const steps = useStudio(({ project }) => {
    const map = project.maps.get(id);
    return map && [map, ...map.filters].map((step) => step.plugin).join(" › ");
  });
  const sockets = useStudio((state) => socketsOf(state, id).join("\n"));
  const results = useStudio((state) => resultsOf(state, id).join("\n"));
  const written = useStudio(({ project }) => project.outputs.some(({ map }) => mapNamed(project, map) === id));
  const viewed = useStudio(({ view }) => view !== "lit" && view.map === id);
  const picture = usePreviews(({ thumbnails }) => thumbnails.get(id));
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
        <small>{steps}</small>
        <Handle type="source" position={Position.Right} />
      </header>
      <ul>
        {sockets.split("\n").map(
          (name) =>
            name && (
              <li
                key={name}
                data-kind={plugin?.inputs[name]?.kind ?? "any"}
                className={name === MASK ? "mask" : undefined}
              >
                <Handle type="target" position={Position.Left} id={name} />
                <span>
                  {name !== MASK
                    ? name + (plugin?.inputs[name]?.list ? "…" : "")
                    : plugin?.inputs.mask
                      ? "result mask"
                      : "mask"}
                </span>
              </li>
            ),
        )}
      </ul>
      <figure>{picture && <Thumbnail picture={picture} />}</figure>
      {results && (
        <ul className="results">
          {results.split("\n").map((name) => (
            <li
              key={name}
              data-kind={plugin?.results?.[name]?.kind ?? "any"}
              title={plugin?.results?.[name]?.description}
            >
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
