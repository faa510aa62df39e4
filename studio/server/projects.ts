// The projects that the studio starts from, and their change of engine.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { designMaterial, outputsFor, type Settings } from "../../make/design.js";
import { formatProject } from "../../make/project-file.js";
import {
  confine,
  type Engine,
  engines,
  type FormatDeclaration,
  type Host,
  invalid,
  materialName,
  messageOf,
  quote,
  retarget,
  type SourceKind,
  stem,
} from "../../texmill.js";
import type { Routes } from "../protocol.js";
import { setAt } from "../text.js";
import { studioFolder } from "./assets.js";
import { safeName, type Workspace } from "./workspace.js";

const DEFAULT_ENGINE = "godot";

export const EXAMPLES: readonly { id: string; title: string; sample?: string; from?: SourceKind; cell?: string }[] = [
  { id: "sprite", title: "A sprite", sample: "sprite", from: "sprite" },
  { id: "sheet", title: "A sprite sheet", sample: "sheet", from: "sprite", cell: "64x64" },
  { id: "photo", title: "A photo", sample: "color", from: "photo" },
  { id: "height", title: "A height map", sample: "height", from: "height" },
  ...["Wood", "Marble", "Stone", "Island", "Planet"].map((title) => ({ id: title.toLowerCase(), title })),
];

function engineNamed(id: string): Engine {
  const engine = engines.get(id);
  if (!engine) throw invalid(`There is no engine ${quote(id)}.`);
  return engine;
}

const settingsFor = (engine: Engine, formats: readonly FormatDeclaration[]): Settings => ({
  engine,
  formats,
  extension: ".png",
  prefix: "out/",
});

export async function startProject(
  request: Routes["start"][0],
  workspace: Workspace,
  host: Host,
  formats: readonly FormatDeclaration[],
): Promise<Routes["start"][1]> {
  const example = "example" in request ? EXAMPLES.find(({ id }) => id === request.example) : undefined;
  if ("example" in request && !example) throw invalid(`There is no example ${quote(request.example)}.`);
  const shipped = (path: string) => readFileSync(join(studioFolder(), "examples", path));
  if (example && !example.sample) {
    return {
      text: setAt(String(shipped(`${example.id}.texmill.json`)), ["$schema"], undefined),
      name: example.id,
      from: undefined,
    };
  }

  const source =
    "source" in request
      ? request.source
      : await workspace.add(`example-${example?.id}.png`, shipped(`samples/${example?.sample}.png`));
  const path = resolve(workspace.folder, source);
  const { confinement } = workspace;
  confine(path, "read", confinement);
  const [engine, name] = [request.engine ?? DEFAULT_ENGINE, safeName(materialName(stem(path)))];
  const given = "source" in request ? { from: request.from } : { from: example?.from, cell: example?.cell };
  // The whole material is wired whatever the engine, so that the viewer has it.
  const settings = { ...settingsFor(engineNamed(DEFAULT_ENGINE), formats), ...given };
  const { project, from } = await designMaterial({ path, name, outDir: workspace.folder }, settings, host, {
    confinement,
  });
  const { plugins } = workspace.load('{ "maps": {} }').project;
  const text = formatProject({
    ...project,
    ...(plugins?.length && { plugins }),
    studio: { engine: DEFAULT_ENGINE, name },
  });
  return {
    text: engine === DEFAULT_ENGINE ? text : changeEngine({ text, engine, name }, workspace, formats),
    name,
    from: from === "set" ? undefined : from,
  };
}

export function changeEngine(
  { text, engine: id, name: given }: Routes["engine"][0],
  workspace: Workspace,
  formats: readonly FormatDeclaration[],
): string {
  const [engine, name, { project }] = [engineNamed(id), safeName(given), workspace.load(text)];
  try {
    const { edits, outputs, mapOf } = retarget(project.maps, project.params?.relief !== undefined, engine);
    const written = outputsFor(outputs, name, settingsFor(engine, formats)).map((output) => ({
      ...output,
      map: mapOf(output.map),
    }));
    const all = [...edits, [["outputs"], written], [["studio", "engine"], id], [["studio", "name"], name]] as const;
    return all.reduce((edited, [path, value]) => setAt(edited, path, value), text);
  } catch (error) {
    throw invalid(messageOf(error));
  }
}
