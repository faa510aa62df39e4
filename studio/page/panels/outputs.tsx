import { IconButton, Select, TextBox } from "../controls/basic.js";
import { Fields, Row } from "../controls/field.js";
import { homeOf, mapNamed, resolve } from "../document/project.js";
import { readableNames, setValue, studio, useStudio } from "../document/state.js";

function Output({ index }: { index: number }) {
  const project = useStudio((state) => state.project);
  const formats = useStudio(({ session }) => session?.formats) ?? [];
  const read = (key: string) => String(resolve(project, project.outputs[index]?.[key]) ?? "");
  const write = (key: string, value: unknown) =>
    setValue(value ? homeOf(project, ["outputs", index, key]) : ["outputs", index, key], value || undefined);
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
          onCommit={(text) => write("path", text)}
        />
      </Row>
      <Row label="Map">
        <Select
          label="Map"
          value={read("map")}
          options={readableNames(studio.get())}
          onChange={(id) => write("map", id)}
        />
      </Row>
      <Row label="Bits">
        <Select
          label="Bits"
          value={read("bits")}
          none="the map's own"
          options={(format?.bits ?? [8, 16, 32]).map(String)}
          onChange={(bits) => write("bits", Number(bits))}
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
  const project = useStudio((state) => state.project);
  const indices = project.outputs.flatMap((output, index) =>
    !map || mapNamed(project, output.map) === map ? [index] : [],
  );
  const target = map ?? [...project.maps.keys()].at(-1);
  const add = () => {
    const folder = /^.*[\\/]/.exec(String(project.outputs.at(-1)?.path ?? "out/"))?.[0] ?? "";
    let path = `${folder}${target}.png`;
    const isTaken = () => project.outputs.some((output) => output.path === path);
    for (let count = 2; isTaken(); count++) path = `${folder}${target}-${count}.png`;
    setValue(["outputs", project.outputs.length], { map: target, path });
  };
  return (
    <section>
      <h3>
        Outputs <IconButton icon="add" label="Add an output" disabled={!target} onClick={add} />
      </h3>
      {indices.map((index) => (
        <Output key={index} index={index} />
      ))}
    </section>
  );
}
