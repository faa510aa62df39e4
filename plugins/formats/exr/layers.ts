import type { Channel } from "./header.js";

/** The channels of a raster, as indices into the file's. A colour that the file lacks is -1. */
interface Choice {
  readonly picked: readonly number[];
  /** What the user should know, where the choice was a guess. */
  readonly note?: string | undefined;
}

export const layerOf = (name: string) => name.slice(0, Math.max(0, name.lastIndexOf(".")));

export const listed = (items: readonly string[]) => items.map((item) => JSON.stringify(item)).join(", ");

/** The layers of these channels, and the channels that are in none. */
export const offeredBy = (names: readonly string[]) => [
  ...new Set(names.map(layerOf).filter(Boolean)),
  ...names.filter((name) => layerOf(name) === ""),
];

function pick(channels: readonly Channel[], layer: string): number[] {
  const members = [...channels.keys()].filter((index) => layerOf(channels[index]?.name ?? "") === layer);
  const find = (suffix: string) =>
    members.find((index) => new RegExp(`(^|\\.)(${suffix})$`, "i").test(channels[index]?.name ?? "")) ?? -1;
  const [rgb, xyz, alpha] = [["r|red", "g|green", "b|blue"].map(find), ["x", "y", "z"].map(find), find("a|alpha")];
  const others = members.filter((index) => index !== alpha);
  const colors = rgb.filter((index) => index >= 0);
  const grey = colors[0] ?? (find("y") >= 0 ? find("y") : others[0]);
  if (grey === undefined) return members.slice(0, 1);
  const values = colors.length > 1 ? rgb : colors.length === 0 && !xyz.includes(-1) ? xyz : [grey];
  return alpha < 0 ? values : [...values, alpha];
}

/** Finds the layer or channel that is `wanted`, or else the main image. */
export function chooseChannels(channels: readonly Channel[], wanted: string | undefined): Choice {
  const names = channels.map(({ name }) => name);
  const layers = [...new Set(names.map(layerOf))];
  const choices = listed(offeredBy(names));
  if (wanted) {
    if (layers.includes(wanted)) return { picked: pick(channels, wanted) };
    if (names.includes(wanted)) return { picked: [names.indexOf(wanted)] };
    throw new Error(`It has no layer or channel ${JSON.stringify(wanted)}. Set layer to one of ${choices}.`);
  }
  // Blender calls its main image Combined.
  const main = layers.includes("") ? "" : (layers.find((layer) => /(^|\.)combined$/i.test(layer)) ?? layers[0] ?? "");
  const picked = pick(channels, main);
  const read = picked.flatMap((index) => names[index] ?? []);
  const plain = read.length === names.length || (read.includes("R") && read.includes("G")) || read[0] === "Y";
  return {
    picked,
    note: plain ? undefined : `It was read from ${listed(read)}. To choose, set layer to one of ${choices}.`,
  };
}
