// The projects that the studio starts from, and their change of engine.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../../api/internal.js";
import type { Routes, SourceKind } from "../protocol.js";
import { setAt } from "../text.js";
import { studioFolder } from "./assets.js";
import { invalid } from "./errors.js";
import { safeName, type Workspace } from "./workspace.js";

const DEFAULT_ENGINE = "godot";

export const EXAMPLES: readonly { id: string; title: string; sample?: string; from?: SourceKind; cell?: string }[] = [
  { id: "sprite", title: "A sprite", sample: "sprite", from: "sprite" },
  { id: "sheet", title: "A sprite sheet", sample: "sheet", from: "sprite", cell: "64x64" },
  { id: "photo", title: "A photo", sample: "color", from: "photo" },
  { id: "height", title: "A height map", sample: "height", from: "height" },
  ...["Wood", "Marble", "Stone", "Island", "Planet"].map((title) => ({ id: title.toLowerCase(), title })),
];

export async function startProject(request: Routes["start"][0], workspace: Workspace): Promise<Routes["start"][1]> {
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
  const given = "source" in request ? { from: request.from } : { from: example?.from, cell: example?.cell };
  // The whole material is wired whatever the engine, so that the viewer has it.
  const { text, name, from } = await workspace.editor.design(source, DEFAULT_ENGINE, safeName, given);
  const { engine = DEFAULT_ENGINE } = request;
  return { text: engine === DEFAULT_ENGINE ? text : await changeEngine({ text, engine, name }, workspace), name, from };
}

export async function changeEngine({ text, engine, name }: Routes["engine"][0], workspace: Workspace): Promise<string> {
  const edits = await workspace.editor.retarget(workspace.draft(text), engine, safeName(name));
  return edits.reduce((edited, [path, value]) => setAt(edited, path, value), text);
}
