// The files beside the maps that tell an engine what each is. What the user or the engine has changed is kept.
import type { Problem } from "../../../core/base/errors.js";
import type { Files } from "../../../core/base/files.js";
import type { Platform } from "../../../core/base/platform.js";
import { portable, shown } from "../../../core/files/paths.js";
import { tileSuffix } from "../design.js";
import type { Engine } from "../engine.js";
import { alphaModeFor } from "../gltf.js";
import { isEdited, markOf } from "../mark.js";
import type { Written } from "../preview.js";
import type { Material } from "../settings.js";
import { godotMaterial } from "./godot.js";
import { threeModule } from "./three.js";
import { unityMetas } from "./unity.js";

const WRITERS = { godot: godotMaterial, three: threeModule, unity: unityMetas };
const KEPT = "It has been edited, and so is kept as it is. Delete it to get a new one.";

/** The path and text of each one to write, and a note for each that is kept. */
export async function sidecarFiles(
  files: Files,
  hash: Platform["hash"],
  { sidecar }: Engine,
  material: Pick<Material, "name" | "udim" | "outDir" | "path">,
  outputs: readonly Written[],
  leastAlpha: number,
) {
  const [wanted, notes] = [[] as [string, string][], [] as Problem[]];
  const described = {
    name: material.name + tileSuffix(material),
    files: new Map(outputs.map(({ map, path }) => [map, portable(files, material.outDir, path)])),
    alphaMode: alphaModeFor(leastAlpha),
    hash: (text: string) => hash(JSON.stringify([shown(files, material.outDir), shown(files, material.path), text])),
  };
  for (const { file, text, comment } of sidecar ? WRITERS[sidecar](described) : []) {
    const path = files.path.resolve(material.outDir, `./${file}`);
    if (comment && (await isEdited(files, path, hash))) notes.push({ file: shown(files, path), message: KEPT });
    else if (comment) wanted.push([path, `${text}${comment} ${markOf(text, hash)} Once edited, it is not replaced.\n`]);
    else if (!files.stat(path)) wanted.push([path, text]);
  }
  return { wanted, notes };
}
