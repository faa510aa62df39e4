import type { PluginDeclaration } from "../../protocol.js";
import { ColorBox, Select, TextBox } from "../controls/basic.js";
import { Fields, Row } from "../controls/field.js";
import { titleOf, typed } from "../controls/notation.js";
import { connect } from "../document/actions.js";
import { removeMap, renameMap } from "../document/edits.js";
import { homeOf, mapNamed, nameIn, resolve, socketPath, valueAt } from "../document/project.js";
import {
  edit,
  notify,
  pluginNamed,
  readableNames,
  type Studio,
  setValue,
  studio,
  useStudio,
} from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { Filters } from "./filters.js";
import { Outputs } from "./outputs.js";
import { Params } from "./params.js";
import { Remarks } from "./remarks.js";

const [NUMBER, COLOR] = ["a number…", "a colour…"];

/** What is connected to an input, or with no input to the mask. */
function Socket({
  map,
  input,
  index,
  declaration,
}: {
  map: string;
  input?: string;
  /** Its place in a list. One past the end adds an item. */
  index?: number;
  declaration?: PluginDeclaration["inputs"][string];
}) {
  const project = useStudio((state) => state.project);
  const whole = valueAt(project, socketPath(map, input));
  const items = index === undefined ? undefined : [whole ?? []].flat();
  const path = socketPath(map, input, Array.isArray(whole) ? index : undefined);
  const value = resolve(project, items ? items[index ?? 0] : whole);
  const names = readableNames(studio.get()).filter((name) => mapNamed(project, name) !== map);
  const hasOwnMask = useStudio((state) => Boolean(pluginNamed(state, project.maps.get(map)?.plugin)?.inputs.mask));
  const label = titleOf(input ?? (hasOwnMask ? "result mask" : "mask")) + (index === undefined ? "" : ` ${index + 1}`);
  const constant = typeof value === "number" ? NUMBER : String(value).startsWith("#") ? COLOR : undefined;
  const choose = (choice: string) => {
    const item = names.includes(choice) ? choice : choice === NUMBER ? 0.5 : choice === COLOR ? "#808080" : undefined;
    const list = items?.toSpliced(index ?? 0, 1, ...(item === undefined ? [] : [item]));
    if (item === choice) connect(socketPath(map, input), list ?? choice);
    else setValue(socketPath(map, input), list ?? item);
  };
  const setConstant = (next: unknown) => setValue(next === undefined ? path : homeOf(project, path), next);
  const hint = input ? declaration?.description : "White takes this map's result, and black keeps its first input.";
  return (
    <Row label={label} hint={hint}>
      <div className="stack">
        <Select
          label={input ? `${label} input` : label}
          value={nameIn(project, value) ?? constant ?? String(value ?? "")}
          none={declaration?.default === undefined ? "none" : `default (${declaration.default})`}
          options={[...names, ...(input ? [NUMBER, COLOR] : [])]}
          onChange={choose}
        />
        {constant === NUMBER && (
          <TextBox
            label={`${label} number`}
            value={value}
            onCommit={(text) => setConstant(text ? typed(text) : undefined)}
          />
        )}
        {constant === COLOR && (
          <div className="row">
            <ColorBox label={`${label} colour`} value={value} onChange={setConstant} />
          </div>
        )}
      </div>
    </Row>
  );
}

function rename(id: string, name: string) {
  const { project, view } = studio.get();
  if (project.maps.has(name)) return notify(`There is already a map named "${name}".`, true);
  if (!/^[\p{L}_][^$]*$/u.test(name)) return notify("A map's name starts with a letter, and has no $.", true);
  edit((text) => renameMap(text, id, name));
  studio.set({ selected: name, view: view !== "lit" && view.map === id ? { map: name } : view });
}

function MapInspector({ map }: { map: string }) {
  const pluginId = useStudio(({ project }) => project.maps.get(map)?.plugin);
  const plugin = useStudio((state) => pluginNamed(state, pluginId));
  const given = useStudio(({ project }) => project.maps.get(map)?.inputs);
  const remarks = usePreviews((state) => state.remarks).filter((remark) => remark.map === map);
  const facts = usePreviews(({ descriptions }) => descriptions[map]);
  // A file's kind may be known only from its pixels.
  const kind = usePreviews(({ thumbnails }) => thumbnails.get(map)?.kind) ?? facts?.kind;
  return (
    <>
      <section>
        <div className="row">
          <TextBox label="Map name" className="name" value={map} onCommit={(name) => rename(map, name.trim())} />
          <button type="button" title="Show this map in the viewer" onClick={() => studio.set({ view: { map } })}>
            View
          </button>
          <button type="button" onClick={() => edit((text) => removeMap(text, map))}>
            Delete
          </button>
        </div>
        <p className="hint">
          <b>{plugin?.title ?? pluginId}.</b> {plugin?.description}
        </p>
        {plugin?.results && (
          <div className="row wrapping">
            {Object.entries(plugin.results).map(([name, { description }]) => (
              <button
                type="button"
                key={name}
                title={description}
                onClick={() => studio.set({ view: { map: `${map}.${name}` } })}
              >
                {`View ${name}`}
              </button>
            ))}
          </div>
        )}
        {facts && (
          <small>{`${kind}, ${facts.width}×${facts.height}, ${facts.bits}-bit${facts.tile === "none" ? "" : `, tiles in ${facts.tile}`}`}</small>
        )}
        <Remarks remarks={remarks} />
      </section>
      {plugin && Object.keys(plugin.props).length > 0 && (
        <section>
          <h3>Properties</h3>
          <Fields path={["maps", map, "props"]} props={plugin.props} map={map} />
        </section>
      )}
      <section>
        <h3>Inputs</h3>
        {Object.entries(plugin?.inputs ?? {}).flatMap(([input, declaration]) => {
          const indices = declaration.list ? [...[given?.[input] ?? [], "next"].flat().keys()] : [undefined];
          return indices.map((index) => <Socket key={`${input} ${index}`} {...{ map, input, index, declaration }} />);
        })}
        <Socket map={map} />
      </section>
      <Filters map={map} />
      <Outputs map={map} />
    </>
  );
}

export const selectedMap = ({ project, selected }: Studio) =>
  selected && project.maps.has(selected) ? selected : undefined;

export function Inspector() {
  const map = useStudio(selectedMap);
  if (map) return <MapInspector key={map} map={map} />;
  return (
    <>
      <section>
        <p className="hint">
          Click a node to edit it, and double-click to see it in the viewer. Drag between sockets to connect.
        </p>
      </section>
      <Params />
      <Outputs />
    </>
  );
}
