import type { MeshPart, ProcessContext } from "texmill/sdk";
import { srgbToLinear } from "texmill/sdk";
import { merge } from "../merge.js";
import type { Look, Texture } from "./job.js";

/** Of a part with no colour at all: sRGB 188. */
const PLAIN = [0.5, 0.5, 0.5];

/** Hues a golden angle apart, in three shades, each of whole 8-bit values. */
function idColor(index: number): number[] {
  const [hue, shade] = [(index * 0.6180339887) % 1, Math.floor(index / 8) % 3];
  const [low, high] = [shade === 1 ? 0.5 : 0, shade === 2 ? 0.6 : 1];
  return [0, 2 / 3, 1 / 3].map((shift) => {
    const share = Math.max(0, Math.min(1, Math.abs(6 * ((hue + shift) % 1) - 3) - 1));
    return srgbToLinear(Math.round(255 * (low + (high - low) * share)) / 255);
  });
}

export const hasColor = ({ color, baseColor, texture }: MeshPart): boolean => Boolean(color ?? baseColor ?? texture);

/** Textures, and colours at the vertices, are left out unless `inFull`. `firstId` keeps two meshes' ids apart. */
export async function createLook(
  { createArray }: Pick<ProcessContext, "createArray">,
  parts: readonly MeshPart[],
  { inFull, firstId }: { inFull: boolean; firstId: number },
): Promise<Look> {
  const uvsOf = ({ texture, uvs }: MeshPart) => (inFull && texture ? uvs[texture.uvSet] : undefined);
  const textures = new Map<MeshPart["texture"], Texture>();
  for (const { texture } of parts.filter(uvsOf)) {
    if (!texture || textures.has(texture)) continue;
    const image = await texture.open();
    const linear = image.bits === 32 ? undefined : createArray(Float32Array, 2 ** image.bits);
    linear?.set(linear.map((_, value) => srgbToLinear(value / (linear.length - 1))));
    textures.set(texture, { ...(await image.read()), linear });
  }

  const keyOf = ({ name, material }: MeshPart) => `${name}\n${material}`;
  const ids = new Map([...new Set(parts.map(keyOf))].sort().map((key, index) => [key, idColor(firstId + index)]));
  let end = 0;
  return {
    parts: parts.map((part) => {
      end += part.position.indices.length / 3;
      const texture = uvsOf(part) && textures.get(part.texture);
      const baseColor = part.baseColor ?? (texture || (inFull && part.color) ? [1, 1, 1] : PLAIN);
      return { end, id: ids.get(keyOf(part)) as number[], baseColor, texture };
    }),
    colors:
      inFull && parts.some(({ color }) => color)
        ? merge(parts, ({ color }) => color, [1, 1, 1], createArray)
        : undefined,
    uvs: textures.size > 0 ? merge(parts, uvsOf, [0, 0], createArray) : undefined,
  };
}
