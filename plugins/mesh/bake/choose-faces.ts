import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { trianglesOf } from "../merge.js";
import { tileOf, tilesOf, type UvTile, udimOf } from "../uv-layout.js";
import type { BakeContext } from "./declaration.js";
import { fileName } from "./models.js";
import { names } from "./wording.js";

/** The tile to bake, and which of the low triangles have the material that was asked for. */
export function chooseFaces({ props, note }: BakeContext, low: readonly MeshPart[]) {
  const subject = `The low mesh ${fileName(props.low)}`;
  const isWanted = ({ material }: MeshPart) => material === (props.material ?? material);
  const parts = low.filter(isWanted);
  if (parts.length === 0) {
    const known = names(low.map(({ material }) => material));
    throw new Error(`${subject} has no material ${JSON.stringify(props.material)}. Choose one of ${known}.`);
  }
  const chosen = new Uint8Array(trianglesOf(low));
  let end = 0;
  for (const part of low) {
    const start = end;
    end += trianglesOf([part]);
    if (isWanted(part)) chosen.fill(1, start, end);
  }

  const tiles = tilesOf(parts.map(({ uvs }) => uvs[props.uvSet] as MeshAttribute));
  if (!tiles[0]) throw new Error(`${subject} has UVs with no area. Unwrap it, and export it again.`);
  // Textures repeat, so a layout that lies in one other tile needs no number.
  const tile: UvTile = props.udim === undefined && tiles.length === 1 ? tiles[0] : tileOf(props.udim ?? 1001);
  const others = tiles.filter(({ u, v }) => u !== tile.u || v !== tile.v);
  const numbers = others.flatMap((other) => udimOf(other) ?? []);
  const choice = numbers.length > 0 ? `Choose udim=${numbers.slice(0, 12).join(" or ")}` : "Move them into 0..1";
  if (props.udim === undefined && others.length > 0)
    note(`Some of its UVs lie outside 0..1, and are not baked. ${choice} to bake them.`, props.low.path);
  const empty = () => new Error(`${subject} has no UVs in tile ${props.udim ?? 1001}. ${choice}.`);
  return { parts, tile, isChosen: (triangle: number) => chosen[triangle] === 1, empty };
}
