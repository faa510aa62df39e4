import { ALPHA_CUTOFF } from "../mipmaps.js";
import type { Described, Sidecar } from "./sidecar.js";

/** The properties that each map sets. Displacement needs a fine mesh, so the height is left to the user. */
const SLOTS = {
  basecolor: ["map"],
  normal: ["normalMap"],
  orm: ["aoMap", "roughnessMap", "metalnessMap"],
  emission: ["emissiveMap"],
};
const LOADERS: Readonly<Record<string, string>> = { ktx2: "KTX2Loader", dds: "DDSLoader" };
const TRANSPARENCY = { MASK: `alphaTest: ${ALPHA_CUTOFF}`, BLEND: "transparent: true" };

export function threeModule({ name, files, alphaMode }: Described): Sidecar[] {
  const used = Object.entries(SLOTS).flatMap(([map, slots]) =>
    files.has(map) ? [{ map, slots, file: files.get(map) as string }] : [],
  );
  const needed = LOADERS[used[0]?.file.split(".").at(-1) ?? ""];
  // Bundlers find a file only where its URL is written out so.
  const loads = used.map(({ map, file }) => {
    const url = JSON.stringify(`./${file.split("/").map(encodeURIComponent).join("/")}`);
    return `load(new URL(${url}, import.meta.url), THREE.${map === "basecolor" || map === "emission" ? "SRGB" : "No"}ColorSpace)`;
  });
  const settings = [
    `name: ${JSON.stringify(name)}`,
    ...used.flatMap(({ map, slots }) => slots.map((slot) => `${slot}: ${map}`)),
    "normalScale: new THREE.Vector2(1, tangents ? 1 : -1)",
    ...(files.has("orm") ? ["metalness: 1"] : []),
    ...(files.has("emission") ? ["emissive: 0xffffff"] : []),
    ...(alphaMode ? [TRANSPARENCY[alphaMode], "side: THREE.DoubleSide"] : []),
  ];
  const text = `import * as THREE from "three";

/**
 * loader: ${needed ? `a ${needed} that is ready for use` : "by default a TextureLoader"}.
 * repeat: how often the maps tile.
 * flipY: true for three's own geometries, and false for meshes from glTF.
 * tangents: whether the geometry has them.
 */
export async function loadMaterial({ loader${needed ? "" : " = new THREE.TextureLoader()"}, repeat = 1, flipY = true, tangents = false } = {}) {
${needed ? `  if (!loader) throw new Error("These maps need a ${needed}. Call loadMaterial({ loader }).");\n` : ""}  const load = async (url, colorSpace) => {
    const texture = await loader.loadAsync(url.href);
    // A compressed texture cannot be flipped as it is uploaded, so its coordinates are.
    Object.assign(texture, { colorSpace, flipY: false, wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping });
    texture.repeat.set(repeat, flipY ? -repeat : repeat);
    return texture;
  };
  const [${used.map(({ map }) => map).join(", ")}] = await Promise.all([
${loads.map((load) => `    ${load},\n`).join("")}  ]);
  return new THREE.MeshStandardMaterial({
${settings.map((setting) => `    ${setting},\n`).join("")}  });
}
`;
  return [{ file: `${name}.js`, text, comment: "//" }];
}
