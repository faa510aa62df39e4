import { useEffect, useRef } from "react";
import { Select, TextBox } from "../controls/basic.js";
import { Fields, Row } from "../controls/field.js";
import { removeMap, renameMap } from "../document/edits.js";
import { mapNamed } from "../document/project.js";
import { edit, notify, pluginNamed, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";
import { usePreviews } from "../preview/previews.js";
import { useThumbnail } from "../preview/thumbnails.js";
import { Filters } from "./filters.js";
import { Inputs } from "./inputs.js";
import { Outputs } from "./outputs.js";
import { goTo, selectedMap } from "./panes.js";
import { Params } from "./params.js";
import { Remarks } from "./remarks.js";

function rename(id: string, name: string) {
  const { project, view } = studio.get();
  if (project.maps.has(name)) return notify(`There is already a map named "${name}".`, true);
  if (!/^[\p{L}_][^$]*$/u.test(name)) return notify("A map's name starts with a letter, and has no $.", true);
  edit((text) => renameMap(text, id, name));
  const isViewed = view !== "lit" && mapNamed(project, view.map) === id;
  studio.set({ selected: name, view: isViewed ? { map: name + view.map.slice(id.length) } : view });
}

function remove(map: string) {
  edit((text) => removeMap(text, map));
  goTo("controls");
}

const show = (map: string) => studio.set({ view: { map } });
const usePluginOf = (map: string) => useStudio((state) => pluginNamed(state, state.project.maps.get(map)?.plugin));

function About({ map }: { map: string }) {
  const pluginId = useStudio(({ project }) => project.maps.get(map)?.plugin);
  const plugin = usePluginOf(map);
  const remarks = usePreviews((state) => state.remarks).filter((remark) => remark.map === map);
  const facts = usePreviews(({ descriptions }) => descriptions[map]);
  // A file's kind may be known only from its pixels.
  const kind = useThumbnail(map)?.kind ?? facts?.kind;
  return (
    <>
      <div className="row">
        <TextBox label="Map name" className="name" value={map} onCommit={(name) => rename(map, name.trim())} />
        <button type="button" title="Show this map in the viewer" onClick={() => show(map)}>
          View
        </button>
        <button type="button" onClick={() => remove(map)}>
          Delete
        </button>
      </div>
      <p className="hint">
        <b>{plugin?.title ?? pluginId}.</b> {plugin?.description}
      </p>
      {plugin?.results && (
        <div className="row wrapping">
          {Object.entries(plugin.results).map(([name, { description }]) => (
            <button type="button" key={name} title={description} onClick={() => show(`${map}.${name}`)}>
              {`View ${name}`}
            </button>
          ))}
        </div>
      )}
      {facts && (
        <small>{`${kind}, ${facts.width}×${facts.height}, ${facts.bits}-bit${facts.tile === "none" ? "" : `, tiles in ${facts.tile}`}`}</small>
      )}
      <Remarks remarks={remarks} />
    </>
  );
}

function MapSections({ map }: { map: string }) {
  const props = usePluginOf(map)?.props ?? {};
  return (
    <>
      {Object.keys(props).length > 0 && (
        <section>
          <h2>Properties</h2>
          <Fields path={["maps", map, "props"]} props={props} map={map} />
        </section>
      )}
      <Inputs map={map} />
      <Filters map={map} />
      <Outputs map={map} />
    </>
  );
}

export function Inspector() {
  const map = useStudio(selectedMap);
  const maps = usePlain(({ project }) => [...project.maps.keys()]);
  const top = useRef<HTMLElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: "nearest" }), [map]);
  return (
    <>
      <section ref={top}>
        <Row label="Editing">
          <Select
            label="Editing"
            value={map ?? ""}
            none="params and outputs"
            options={maps}
            onChange={(id) => studio.set({ selected: id || undefined })}
          />
        </Row>
        {map ? (
          <About map={map} />
        ) : (
          <p className="hint">
            Click a node to edit it, and double-click to see it in the viewer. Drag between sockets to connect.
          </p>
        )}
      </section>
      {map ? (
        <MapSections key={map} map={map} />
      ) : (
        <>
          <Params />
          <Outputs />
        </>
      )}
    </>
  );
}
