// Godot 4's text resource. Its importer learns from a material which texture is a normal map, and which is colour.
import { ALPHA_CUTOFF } from "../mipmaps.js";
import type { Described, Sidecar } from "./sidecar.js";

/** Each map's property, and the feature that it needs. Parallax is costly, so the height is attached but left off. */
const SLOTS = [
  ["basecolor", "albedo_texture"],
  ["orm", "orm_texture", "ao_enabled"],
  ["normal", "normal_texture", "normal_enabled"],
  ["emission", "emission_texture", "emission_enabled"],
  ["height", "heightmap_texture"],
] as const;
const TRANSPARENCY = {
  MASK: ["transparency = 2", `alpha_scissor_threshold = ${ALPHA_CUTOFF}`, "cull_mode = 2"],
  BLEND: ["transparency = 1", "cull_mode = 2"],
};

export function godotMaterial({ name, files, alphaMode }: Described): Sidecar[] {
  const used = SLOTS.filter(([map]) => files.has(map));
  const lines = [
    `[gd_resource type="ORMMaterial3D" load_steps=${used.length + 1} format=3]`,
    "",
    ...used.map(([map]) => `[ext_resource type="Texture2D" path=${JSON.stringify(files.get(map))} id="${map}"]`),
    "",
    "[resource]",
    `resource_name = ${JSON.stringify(name)}`,
    ...(alphaMode ? TRANSPARENCY[alphaMode] : []),
    ...used.flatMap(([map, property, feature]) => [
      ...(feature ? [`${feature} = true`] : []),
      `${property} = ExtResource("${map}")`,
    ]),
  ];
  return [{ file: `${name}.tres`, text: `${lines.join("\n")}\n`, comment: ";" }];
}
