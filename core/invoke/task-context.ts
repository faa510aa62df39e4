import type { Size } from "../../sdk/description.js";
import type { ProcessContext } from "../../sdk/process.js";
import type { Watcher } from "../engine/engine.js";
import { HEAVY_PIXELS } from "../engine/field.js";
import type { Definition } from "../registry/definitions.js";
import type { InvokeContext } from "./context.js";

/** How a plugin or a format runs its own tasks on all threads, for a result of this size. */
export const taskContext = (
  owner: Definition,
  { width, height }: Size,
  { allocator, engine, registry }: InvokeContext,
  watch: Watcher,
): Pick<ProcessContext, "createArray" | "parallel"> => ({
  createArray(Type, length) {
    if (!Number.isInteger(length) || length < 0) throw new RangeError("createArray needs a whole length.");
    return new Type(allocator.samples(8, length * Type.BYTES_PER_ELEMENT, true).buffer as ArrayBuffer);
  },

  async parallel(task, count, args, { heavy = width * height >= HEAVY_PIXELS, grain } = {}) {
    if (!Number.isInteger(count) || count < 0) throw new RangeError("parallel needs a whole count of items.");
    if (grain !== undefined && !(Number.isInteger(grain) && grain > 0))
      throw new RangeError("parallel's grain must be a whole count of items.");
    await engine.parallel(registry.taskOf(owner, task), count, args, { heavy, grain }, watch);
  },
});
