import type { Description } from "../../sdk/description.js";
import type { FloatMap } from "../../sdk/maps.js";
import { type Field, planarField } from "../engine/field.js";
import type { Encoding, MapValue } from "../maps/value.js";

const contents = new WeakMap<object, { readonly planes: Float32Array[]; readonly value: MapValue }>();

/** Wraps float planes, or a formula that is not stored, as the map that a `process` sees. */
export function createFloatMap(
  description: Description,
  content: Float32Array[] | Field,
  encoding: Encoding,
  isPair = false,
): FloatMap {
  const [planes, field] = Array.isArray(content)
    ? [content, planarField({ ...description, cells: 1 }, content)]
    : [[], content];
  const { channels } = field;
  const map: FloatMap = Object.freeze({
    ...description,
    channels,
    components: isPair ? 2 : channels > 2 ? 3 : 1,
    alpha: channels % 2 === 0 ? planes[channels - 1] : undefined,
    channel(index: number) {
      const plane = contentOf(map).planes[index];
      if (planes.length === 0) throw new TypeError("A map computed with store: false has no channels to read.");
      if (!plane) throw new RangeError(`A map of ${channels} channels has no channel ${index}.`);
      return plane;
    },
  });
  contents.set(map, {
    planes,
    value: { description, field, encoding },
  });
  return map;
}

const discarded = new WeakSet<object>();

/** Makes a map unusable, and gives its planes. */
export function discardMap(map: FloatMap): Float32Array[] {
  const planes = discarded.has(map) ? [] : contentOf(map).planes;
  discarded.add(map);
  return planes;
}

export const isFloatMap = (value: unknown): value is FloatMap => contents.has(value as object);

export function contentOf(map: unknown) {
  const content = contents.get(map as object);
  if (!content) throw new TypeError("Expected a map: an input, or one from createMap, compute or run.");
  if (discarded.has(map as object)) throw new TypeError("A map was used after discard().");
  return content;
}
