import type { PluginDeclaration } from "../../protocol.js";
import { ColorBox, Select, TextBox } from "../controls/basic.js";
import { Row } from "../controls/field.js";
import { titleOf, typed } from "../controls/notation.js";
import { connect } from "../document/actions.js";
import { homeOf, mapNamed, nameIn, resolve, socketPath, valueAt } from "../document/project.js";
import { pluginNamed, readableNames, setValue, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";

const [NUMBER, COLOR] = ["a number…", "a colour…"];

interface Target {
  readonly map: string;
  /** Absent for the mask. */
  readonly input?: string | undefined;
  /** Its place in a list. One past the end adds an item. */
  readonly index?: number | undefined;
}

/** The whole input, with an item in the target's place. None empties that. */
function inputWith<Item>({ map, input, index }: Target, item: Item): Item | unknown[] {
  if (index === undefined) return item;
  const items: unknown[] = [valueAt(studio.get().project, socketPath(map, input)) ?? []].flat();
  return items.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
}

export const plugInto = (target: Target, from: string) =>
  connect(socketPath(target.map, target.input), inputWith(target, from));

interface SocketProps extends Target {
  readonly label: string;
  readonly declaration?: PluginDeclaration["inputs"][string];
}

function Socket({ label, declaration, ...target }: SocketProps) {
  const { map, input, index } = target;
  const { path, value, source, names } = usePlain((state) => {
    const { project } = state;
    const whole = valueAt(project, socketPath(map, input));
    const value = resolve(project, index === undefined ? whole : [whole ?? []].flat()[index]);
    const names = readableNames(state).filter((name) => mapNamed(project, name) !== map);
    const path = socketPath(map, input, Array.isArray(whole) ? index : undefined);
    return { path, value, source: nameIn(project, value), names };
  });
  const constant = typeof value === "number" ? NUMBER : String(value).startsWith("#") ? COLOR : undefined;
  const choose = (choice: string) => {
    const item = choice === NUMBER ? 0.5 : choice === COLOR ? "#808080" : undefined;
    if (names.includes(choice)) plugInto(target, choice);
    else setValue(socketPath(map, input), inputWith(target, item));
  };
  const setConstant = (next: unknown) => setValue(next === undefined ? path : homeOf(studio.get().project, path), next);
  const hint = input ? declaration?.description : "White takes this map's result, and black keeps its first input.";
  return (
    <Row label={label} hint={hint}>
      <div className="stack">
        <Select
          label={input ? `${label} input` : label}
          value={source ?? constant ?? String(value ?? "")}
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

/** What is connected to a map's inputs and mask. */
export function Inputs({ map }: { map: string }) {
  const declared = useStudio((state) => pluginNamed(state, state.project.maps.get(map)?.plugin)?.inputs) ?? {};
  const given = usePlain(({ project }) => project.maps.get(map)?.inputs);
  return (
    <section>
      <h2>Inputs</h2>
      {Object.entries(declared).flatMap(([input, declaration]) => {
        const indices = declaration.list ? [...[given?.[input] ?? [], "next"].flat().keys()] : [undefined];
        return indices.map((index) => {
          const label = titleOf(input) + (index === undefined ? "" : ` ${index + 1}`);
          return <Socket key={label} {...{ map, input, index, label, declaration }} />;
        });
      })}
      <Socket map={map} label={declared.mask ? "Result mask" : "Mask"} />
    </section>
  );
}
