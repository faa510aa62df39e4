import { axisSigns, type Kind } from "../../sdk/description.js";
import { linearToSrgb, luma, srgbToLinear } from "../../sdk/kernel/color.js";
import type { Vector } from "../../sdk/kernel/values.js";
import { vec3 } from "../../sdk/kernel/vectors.js";
import { mapField } from "./formula.js";
import { type Encoding, type MapValue, storedEncoding } from "./value.js";

type Change = (value: Vector) => Vector;

function recoding(kind: Kind, from: Encoding, to: Encoding): Change[] {
  if (kind === "color" && from.space !== to.space) return [to.space === "linear" ? srgbToLinear : linearToSrgb];
  if (kind !== "normal") return [];
  const flips = axisSigns(from.coords).map((sign, axis) => sign !== axisSigns(to.coords)[axis]);
  const flip: Change = (value) =>
    value.xyz.map((part, axis) => (flips[axis] ? (from.vectors ? part.neg() : part.complement()) : part));
  const rescale: Change = (value) => (to.vectors ? value.mul(2).sub(1) : value.mul(0.5).add(0.5));
  return [...(flips.includes(true) ? [flip] : []), ...(from.vectors === to.vectors ? [] : [rescale])];
}

/**
 * A map as a reader wants it: as `kind`, in `encoding`, and with `components` if it says.
 * Every conversion between kinds, colour spaces and normal axes happens here.
 */
export function convert(map: MapValue, kind: Kind, encoding: Encoding, components?: number): MapValue {
  const { description, field } = map;
  const stored = storedEncoding(description);
  const changes =
    kind === description.kind
      ? recoding(kind, map.encoding, encoding)
      : [...recoding(description.kind, map.encoding, stored), ...recoding(kind, stored, encoding)];

  const wanted = components ?? (kind === "height" ? 1 : kind === "normal" ? 3 : undefined);
  if (wanted === 1 && field.channels > 2) changes.push(luma);
  if ((wanted === 2 || wanted === 3) && field.channels < 3) changes.push((value) => vec3(value));
  const identity = [convert, description.kind, map.encoding, stored, kind, encoding, wanted] as const;
  const changeAll: Change = (value) => changes.reduce((changed, change) => change(changed), value);
  const changed = changes.length > 0 ? mapField(field, changeAll, { identity }) : field;
  return { description: { ...description, kind }, field: changed, encoding };
}
