// The small files of a batch are decoded into the same few buffers. A formula reads its buffer only when it is computed,
// so the one that a step made for an earlier file serves the next as well.
import type { Problem } from "../base/errors.js";
import { idOf, Memos } from "../base/memo.js";
import { buffersOf, isLight } from "../engine/field.js";
import type { MapValue } from "../maps/value.js";
import type { Invoke } from "./context.js";
import { invoke } from "./invoke.js";

const results = new Memos<string, MapValue[]>(8);

/** Invokes a plugin, unless it is a built-in kernel that has had this very map as its only input, and had nothing to say. */
export const invokeOnce: Invoke = async (call, given, context, wanted) => {
  const inputs = Object.values(given);
  const source = inputs[0];
  const isPlain = call.plugin.kernel && context.registry.originOf(call.plugin).builtIn && inputs.length === 1;
  if (!isPlain || !source || !("field" in source) || !isLight(source.field))
    return invoke(call, given, context, wanted);

  const { field, ...meaning } = source;
  const key = JSON.stringify([idOf(call.props), Object.keys(given), call.readAs, wanted, context.place, meaning]);
  const known = results.find(field, key);
  if (known) return known;
  let isQuiet = true;
  const warn = (problem: Problem) => {
    isQuiet = false;
    context.warn(problem);
  };
  const maps = await invoke(call, given, { ...context, warn }, wanted);
  // An input that was stored on the way holds this file's pixels.
  const own = buffersOf([field]);
  const storesNothing = [...buffersOf(maps.map((map) => map.field))].every((buffer) => own.has(buffer));
  return isQuiet && storesNothing ? results.get(field, key, () => maps) : maps;
};
