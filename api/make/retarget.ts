import type { Engine, MaterialMap } from "./engine.js";
import { type Order, wireMaterial } from "./recipe.js";

interface Existing {
  readonly plugin: string;
  readonly inputs?: Readonly<Record<string, unknown>> | undefined;
}

/** A value to put at a path in a project. `undefined` removes what is there. */
export type Edit = readonly [path: readonly string[], value: unknown];

const NAMES: Readonly<Partial<Record<MaterialMap, readonly string[]>>> = {
  basecolor: ["basecolor", "albedo", "color"],
  ...Object.fromEntries(
    ["normal", "height", "occlusion", "roughness", "smoothness", "metallic", "emission"].map((map) => [map, [map]]),
  ),
};
/** The property by which each of these plugins states its result's axes. */
const AXES = new Map([
  ["normal", "coords"],
  ["convert-normal", "to"],
]);

/** The edits that give a project the maps an engine needs, from those it has by name, and the map behind each output. */
export function retarget(
  maps: Readonly<Record<string, Existing>>,
  hasRelief: boolean,
  engine: Engine,
  sizes: Order["sizes"],
) {
  const existing: Partial<Record<MaterialMap, string>> = Object.fromEntries(
    Object.entries(NAMES).map(([map, ids]) => [map, ids.find((id) => Object.hasOwn(maps, id))]),
  );
  if (!existing.basecolor && !existing.height && !existing.normal) {
    throw new Error(
      "An engine's maps are made from those named height, normal or basecolor. Give one of yours such a name.",
    );
  }
  const isOpaque = engine.outputs.some(({ map, opaque }) => map === "normal" && opaque);
  const outputs = engine.outputs.map(({ opaque: _, ...output }) => output);
  const wired = wireMaterial({ from: "set", files: {}, existing, sizes }, { ...engine, outputs });
  const edits: Edit[] = [];
  for (const [id, map] of Object.entries(wired.maps)) {
    if (Object.hasOwn(maps, id) && maps[id]?.plugin !== map.plugin)
      throw new Error(`This engine needs the name "${id}" for a map of its own. Rename yours.`);
    edits.push([["maps", id], map]);
  }
  if (wired.params && !hasRelief) edits.push([["params", "relief"], wired.params.relief]);

  const axes = AXES.get(maps.normal?.plugin ?? "");
  const needsConversion = existing.normal !== undefined && !axes;
  if (axes) edits.push([["maps", "normal", "props", axes], engine.coords]);
  const converted = needsConversion ? (isOpaque ? "converted-normal" : "engine-normal") : "normal";
  if (needsConversion)
    edits.push([
      ["maps", converted],
      { plugin: "convert-normal", inputs: { normal: "normal" }, props: { to: engine.coords } },
    ]);
  if (isOpaque) edits.push([["maps", "engine-normal"], { plugin: "set-alpha", inputs: { source: converted } }]);
  const normal = isOpaque ? "engine-normal" : converted;

  const isRead = (id: string) => Object.values(maps).some(({ inputs = {} }) => Object.values(inputs).includes(id));
  for (const id of ["orm", "mask"])
    if (maps[id]?.plugin === "pack" && !wired.maps[id] && !isRead(id)) edits.push([["maps", id], undefined]);
  if (normal === "normal" && maps["engine-normal"]?.plugin === "set-alpha" && !isRead("engine-normal"))
    edits.push([["maps", "engine-normal"], undefined]);
  const mapOf = (map: string) => (map === "normal" ? normal : (existing[map as MaterialMap] ?? map));
  return { edits, outputs: wired.outputs, mapOf };
}
