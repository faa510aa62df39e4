declare module "lerc" {
  type Band = ArrayBufferView & { readonly BYTES_PER_ELEMENT: number };
  interface Decoded {
    readonly pixels: readonly Band[];
    readonly mask?: Uint8Array | null;
    readonly bandMasks?: readonly (Uint8Array | null)[];
  }
  const Lerc: { decode(blob: ArrayBufferLike, options: { returnPixelInterleavedDims: boolean }): Decoded };
  export default Lerc;
}
