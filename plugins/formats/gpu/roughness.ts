// Bumps that a level is too small to show still scatter light. Without them its highlights are too tight, and sparkle.
// The mean of unit normals is the shorter the more they spread (Toksvig, 2005).
import type { Raster } from "texmill/sdk";
import { CHANNELS, type MipmapContext } from "./declaration.js";
import { halve } from "./halve.js";

function unitNormals({ width, height, channels, data }: Raster): Raster<Float32Array> {
  const units = new Float32Array(3 * width * height);
  for (let from = 0, to = 0; to < units.length; from += channels, to += 3) {
    const x = (data[from] as number) - 127.5;
    const y = (data[from + 1] as number) - 127.5;
    const z = (data[from + 2] as number) - 127.5;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    units[to] = x * scale;
    units[to + 1] = y * scale;
    units[to + 2] = z * scale;
  }
  return { width, height, channels: 3, data: units };
}

/** Where it is asked for, returns what raises the roughness in the bytes of each level in turn. */
export function roughen({ image, inputs: { normal }, props, throwIfCancelled }: MipmapContext) {
  const name = props.roughness ?? props.smoothness;
  if (!name && !normal) return undefined;
  if (!normal || normal.channels < 3)
    throw new Error(
      'Roughness in mipmaps follows a normal map. Give the output one, as in "inputs": { "normal": "…" }.',
    );
  if (!name || (props.roughness && props.smoothness))
    throw new Error(
      'With a normal map, name one channel as either roughness or smoothness, as in "roughness": "green".',
    );
  if (name === "alpha" && image.channels % 2 === 1) throw new Error("The map has no alpha. Name another channel.");
  const channel = name === "alpha" ? image.channels - 1 : image.channels > 2 ? CHANNELS.indexOf(name) : 0;
  const flip = (value: number) => (props.smoothness ? 1 - value : value);

  let means = unitNormals(normal);
  return ({ width, height, channels, data }: Raster<Float32Array>, bytes: Uint8Array): void => {
    while (means.width * means.height > width * height)
      means = halve(means, new Float32Array(), false, throwIfCancelled);
    const vectors = means.data;
    for (let row = 0, at = channel; row < height; row++) {
      const first = Math.floor((row * means.height) / height) * means.width;
      for (let column = 0; column < width; column++, at += channels) {
        const from = 3 * (first + Math.floor((column * means.width) / width));
        const square =
          (vectors[from] as number) ** 2 + (vectors[from + 1] as number) ** 2 + (vectors[from + 2] as number) ** 2;
        // One over the concentration of a von Mises-Fisher lobe. Twice that adds to GGX's alpha squared, which is roughness^4.
        const variance = Math.max(0, 1 - square - 1e-6) / (Math.sqrt(square) * (3 - square));
        const alpha = flip(data[at] as number) ** 2;
        bytes[at] = 255 * flip(Math.sqrt(Math.sqrt(Math.min(1, alpha * alpha + 2 * variance)))) + 0.5;
      }
    }
  };
}
