// A page that is not cross-origin isolated has no SharedArrayBuffer. It has one thread, so plain buffers stand in.
export const canShare = typeof SharedArrayBuffer === "function";

const standIns = new WeakSet<ArrayBufferLike>();

export function sharedBuffer(bytes: number): ArrayBufferLike {
  if (canShare) return new SharedArrayBuffer(bytes);
  const buffer = new ArrayBuffer(bytes);
  standIns.add(buffer);
  return buffer;
}

/** One number that threads read and write with `Atomics`. */
export const sharedCounter = (): Int32Array => new Int32Array(sharedBuffer(4));

/** A value as another thread would receive it: a copy, in which shared buffers stay shared. */
export function asMessage(value: unknown): unknown {
  if (canShare) return structuredClone(value);
  if (ArrayBuffer.isView(value) && (standIns.has(value.buffer) || !(value.buffer instanceof ArrayBuffer))) return value;
  if (value instanceof WebAssembly.Memory || value instanceof WebAssembly.Module) return value;
  if (Array.isArray(value)) return value.map(asMessage);
  if (value?.constructor !== Object) return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asMessage(item)]));
}
