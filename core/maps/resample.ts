import type { Size, Tile } from "../../sdk/description.js";
import { loop } from "../../sdk/kernel/loop.js";
import { type Float, float, type Vector } from "../../sdk/kernel/values.js";
import { vector } from "../../sdk/kernel/vectors.js";
import type { Field } from "../engine/field.js";
import { formula, mapField } from "./formula.js";
import type { MapValue } from "./value.js";

/**
 * Each result pixel is the mean over its footprint, which is at least one source pixel wide.
 * That is an area average when shrinking, and bilinear when enlarging.
 */
function resampleAxis(field: Field, axis: "x" | "y", count: number, tile: Tile): Field {
  const side = axis === "x" ? "width" : "height";
  if (field[side] === count) return field;
  const step = field[side] / count;
  const footprint = Math.max(1, step);
  return formula({ ...field, [side]: count }, { source: { field, tile } }, ({ inputs: { source }, x, y }) => {
    const read = (index: Float): Vector => {
      const at = axis === "x" ? ([index, y] as const) : ([x, index] as const);
      return vector(source.pixel(...at), ...(source.hasAlpha ? [source.alpha.pixel(...at)] : []));
    };
    const start = (axis === "x" ? x : y)
      .add(0.5)
      .mul(step)
      .sub(footprint / 2);
    const end = start.add(footprint);
    const first = { sum: vector(Array(field.channels).fill(0)), weight: float(0) };
    const total = loop(Math.min(65536, Math.ceil(footprint) + 1), first, ({ sum, weight }, round) => {
      const index = start.floor().add(round);
      const overlap = index.add(1).min(end).sub(index.max(start)).max(0);
      return { sum: sum.add(read(index).mul(overlap)), weight: weight.add(overlap) };
    });
    const mean = total.sum.div(total.weight).split();
    const alpha = source.hasAlpha ? mean.pop() : undefined;
    return { value: vector(...mean), alpha };
  });
}

/** Brings an input to the size of the first. Normals that are vectors stay at unit length. */
export function resample(map: MapValue, { width, height }: Size, tile: Tile): Field {
  const field = resampleAxis(resampleAxis(map.field, "x", width, tile), "y", height, tile);
  const isVector = map.description.kind === "normal" && map.encoding.vectors;
  return field !== map.field && isVector ? mapField(field, (normal) => normal.normalize()) : field;
}
