import { fileOf } from "../design.js";
import type { Engine } from "../engine.js";
import type { ModelSet } from "./model.js";

/** In letters. Four bytes for each still leave room in a file's name. */
const LONGEST = 40;

/** A material's name may hold anything, and must not lead to another folder or pass for a tile's number. */
function safeName(material: string): string {
  const words = material.normalize().match(/[\p{L}\p{M}\p{N}-]+/gu) ?? ["material"];
  return [...words.join("_")].slice(0, LONGEST).join("");
}

/** Names each set after its model, and its material where there are several. No two get one file, in any letter case. */
export function nameSets(model: string, sets: readonly Omit<ModelSet, "name">[], engine: Engine): ModelSet[] {
  const patterns = ["${name}.texmill", ...engine.outputs.map(({ file }) => file).filter((file) => file.includes("${"))];
  const filesOf = (name: string) => patterns.map((pattern) => fileOf(pattern, name, "").toLowerCase());
  const [names, taken] = [new Map<string, string>(), new Set<string>()];
  for (const { material, choice } of sets) {
    if (names.has(material)) continue;
    const wanted = choice.material === undefined ? model : `${model}_${safeName(material)}`;
    let name = wanted;
    for (let count = 2; filesOf(name).some((file) => taken.has(file)); count++) name = `${wanted}_${count}`;
    for (const file of filesOf(name)) taken.add(file);
    names.set(material, name);
  }
  return sets.map((set) => ({ ...set, name: names.get(set.material) as string }));
}
