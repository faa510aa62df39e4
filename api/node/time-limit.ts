import { Script } from "node:vm";

/** Tracing a kernel takes a few milliseconds. Ctrl-C waits for this long at most. */
const LIMIT_MILLISECONDS = 200;
const KEY = "texmill call";
const caller = new Script(`globalThis[Symbol.for("${KEY}")]()`);

/** Whether a call has been stopped. */
export let hasOverrun = false;

/** Calls a function, and throws if it has not returned in time. */
export function briefly<T>(work: () => T): T {
  if (hasOverrun) throw new Error("It took too long.");
  Reflect.set(globalThis, Symbol.for(KEY), work);
  try {
    return caller.runInThisContext({ timeout: LIMIT_MILLISECONDS, displayErrors: false }) as T;
  } catch (error) {
    hasOverrun ||= (error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw error;
  }
}

/** An object that several modules export stays one. */
const copies = new WeakMap<object, unknown>();

/** A copy of plain data, in which each function is called {@link briefly}. */
export function withTimeLimit<T>(value: T): T {
  if (typeof value === "function")
    return function (this: unknown, ...args: unknown[]) {
      return briefly(() => value.apply(this, args));
    } as T;
  if (
    typeof value !== "object" ||
    !value ||
    !(Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)
  )
    return value;
  if (!copies.has(value)) {
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value)) Reflect.set(copy, key, withTimeLimit(item));
  }
  return copies.get(value) as T;
}
