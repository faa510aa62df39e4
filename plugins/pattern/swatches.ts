import type { FloatMap } from "texmill/sdk";

/** As many as an indexed file holds. Each costs every pixel a comparison. */
export const MOST_COLORS = 256;

export type Rgb = readonly [red: number, green: number, blue: number];

/** The sRGB colours of a list such as `#000,#ff8000`. */
export function parseColors(list = ""): Rgb[] {
  const words = list.split(/[\s,]+/).filter(Boolean);
  if (words.length > MOST_COLORS) throw new Error(`It has ${words.length} colors. Give at most ${MOST_COLORS}.`);
  return words.map((word) => {
    const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(word)?.[1];
    if (!digits) throw new Error(`"${word}" in colors is not a colour. Write them as in #000,#ff8000.`);
    const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
    return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
  });
}

/** The different colours of a map's pixels, less those that are clear. */
export function colorsOf(map: FloatMap<3>): Rgb[] {
  const [reds, greens, blues] = [map.channel(0), map.channel(1), map.channel(2)];
  const found = new Map<string, Rgb>();
  for (let at = 0; at < reds.length; at++) {
    if (map.alpha?.[at] === 0) continue;
    const color = [reds[at], greens[at], blues[at]] as Rgb;
    const previous = at > 0 && map.alpha?.[at - 1] !== 0;
    if (previous && color[0] === reds[at - 1] && color[1] === greens[at - 1] && color[2] === blues[at - 1]) continue;
    if (found.set(color.join(), color).size > MOST_COLORS) {
      throw new Error(
        `Its swatches have more than ${MOST_COLORS} colours. Use a PNG of flat swatches, not a photo or a JPEG.`,
      );
    }
  }
  if (found.size === 0)
    throw new Error("Its swatches are wholly clear. Use an image with at least one visible colour.");
  return [...found.values()];
}
