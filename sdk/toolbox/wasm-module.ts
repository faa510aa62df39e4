/** An instance's exports, and its memory with at least the bytes that were asked for. */
export type WasmModule<Exports> = (bytes: number) => Exports & { readonly buffer: ArrayBuffer };

/**
 * Loads WebAssembly on first use, once for each thread. It is for the few loops that cannot be kernels, because each
 * step depends on the last. The module imports nothing and exports its `memory`. Runs that overlap share that memory,
 * so no work in progress may stay in it across an `await`.
 */
export function wasmModule<Exports>(code: Uint8Array<ArrayBuffer>): WasmModule<Exports> {
  let exports: (Exports & { memory: WebAssembly.Memory }) | undefined;
  let view: ReturnType<WasmModule<Exports>> | undefined;
  return (bytes) => {
    exports ??= new WebAssembly.Instance(new WebAssembly.Module(code)).exports as Exports & {
      memory: WebAssembly.Memory;
    };
    const missing = bytes - exports.memory.buffer.byteLength;
    if (missing > 0) exports.memory.grow(Math.ceil(missing / 65536));
    if (view?.buffer !== exports.memory.buffer) view = { ...exports, buffer: exports.memory.buffer };
    return view as ReturnType<WasmModule<Exports>>;
  };
}
