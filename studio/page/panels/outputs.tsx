import type { Path } from "../../text.js";
import { IconButton, Select, TextBox } from "../controls/basic.js";
import { Fields, Row } from "../controls/field.js";
import { titleOf } from "../controls/notation.js";
import { homeOf, inputsOf, mapNamed, type Project, resolve } from "../document/project.js";
import { readableNames, setValue, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";

const resolved = (project: Project, values: object) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      typeof value === "object" ? "" : String(resolve(project, value)),
    ]),
  );

function Output({ index }: { index: number }) {
  const output = usePlain(({ project }) => resolved(project, project.outputs[index] ?? {}));
  const inputs = usePlain(({ project }) => resolved(project, inputsOf(project.outputs[index])));
  const names = usePlain(readableNames);
  const formats = useStudio(({ session }) => session?.formats) ?? [];
  const read = (key: string) => output[key] ?? "";
  const write = (keys: Path, value: unknown) => {
    const path = ["outputs", index, ...keys];
    setValue(value ? homeOf(studio.get().project, path) : path, value || undefined);
  };
  const extension = /\.[^./\\]+$/.exec(read("path").toLowerCase())?.[0] ?? ".png";
  const format = formats.find(({ extensions, write }) => write && extensions.includes(extension))?.write;
  return (
    <details className="card">
      <summary>{read("path") || read("map")}</summary>
      <Row label="Path" hint="Relative to the project. Its extension chooses the format." wide>
        <TextBox
          label="Path"
          placeholder="named after the source"
          value={read("path")}
          onCommit={(text) => write(["path"], text)}
        />
      </Row>
      <Row label="Map">
        <Select label="Map" value={read("map")} options={names} onChange={(id) => write(["map"], id)} />
      </Row>
      {Object.entries(inputs).map(([input, id]) => (
        <Row key={input} label={titleOf(input)} hint="A further map that this file is made from.">
          <Select
            label={`${titleOf(input)} of the output`}
            value={id}
            none="none"
            options={names}
            onChange={(next) => write(["inputs", input], next)}
          />
        </Row>
      ))}
      <Row label="Bits">
        <Select
          label="Bits"
          value={read("bits")}
          none="the map's own"
          options={(format?.bits ?? [8, 16, 32]).map(String)}
          onChange={(bits) => write(["bits"], Number(bits))}
        />
      </Row>
      {format && <Fields path={["outputs", index, "write"]} props={format.props} />}
      <button type="button" onClick={() => setValue(["outputs", index], undefined)}>
        Remove output
      </button>
    </details>
  );
}

/** The outputs of one map, or all of them. */
export function Outputs({ map }: { map?: string }) {
  const indices = usePlain(({ project }) =>
    project.outputs.flatMap((output, index) => (!map || mapNamed(project, output.map) === map ? [index] : [])),
  );
  const target = useStudio(({ project }) => map ?? [...project.maps.keys()].at(-1));
  const add = () => {
    const { project } = studio.get();
    const folder = /^.*[\\/]/.exec(String(project.outputs.at(-1)?.path ?? "out/"))?.[0] ?? "";
    let path = `${folder}${target}.png`;
    const isTaken = () => project.outputs.some((output) => output.path === path);
    for (let count = 2; isTaken(); count++) path = `${folder}${target}-${count}.png`;
    setValue(["outputs", project.outputs.length], { map: target, path });
  };
  return (
    <section>
      <h2>
        Outputs <IconButton icon="add" label="Add an output" disabled={!target} onClick={add} />
      </h2>
      {indices.map((index) => (
        <Output key={index} index={index} />
      ))}
    </section>
  );
}
