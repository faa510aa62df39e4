// Four pixels lie in a file as one run of bytes, and in a kernel as one vector per channel.
// Moving between the two is a permutation of bytes, so one routine serves every sample type and channel count.
import { type FunctionWriter, operationCodes, simd } from "./wasm.js";

/** How a row of interleaved samples lies in memory. */
export interface Layout {
  readonly channels: number;
  /** 1 and 2 are unsigned integers; 4 is float. */
  readonly sampleBytes: number;
}

/** Byte `byte` of vector `vector`, or nothing for a zero. */
type Origin = readonly [vector: number, byte: number] | undefined;

/** Pushes a vector whose sixteen bytes come from the vectors that `push` supplies. */
function permute(code: FunctionWriter, originOf: (byte: number) => Origin, push: (vector: number) => void): void {
  const origins = Array.from({ length: 16 }, (_, byte) => originOf(byte));
  const vectors = new Set(origins.flatMap((origin) => (origin ? [origin[0]] : [])));
  [...vectors].forEach((vector, count) => {
    push(vector);
    const mask = Uint8Array.from(origins, (origin) => (origin?.[0] === vector ? origin[1] : 0x80));
    if (mask.some((from, to) => from !== to)) code.vector(mask).simd(simd.swizzle);
    if (count > 0) code.simd(operationCodes["int.or"] as number);
  });
}

/** Pushes one channel of four pixels from `first` in the row at `address`, each sample in the low bytes of its lane. */
export function unpack(code: FunctionWriter, address: number, first: number, layout: Layout, channel: number): void {
  const { channels, sampleBytes } = layout;
  permute(
    code,
    (byte) => {
      const offset = ((byte >> 2) * channels + channel) * sampleBytes + (byte & 3);
      return (byte & 3) < sampleBytes ? [offset >> 4, offset & 15] : undefined;
    },
    (vector) => code.get(address).memory(simd.load, first * channels * sampleBytes + vector * 16),
  );
}

/** Stores four pixels from `first` in the row at `address`, from one local per channel. It writes whole vectors, so rows need slack. */
export function pack(
  code: FunctionWriter,
  address: number,
  first: number,
  layout: Layout,
  locals: readonly number[],
): void {
  const { channels, sampleBytes } = layout;
  for (let start = 0; start < 4 * channels * sampleBytes; start += 16) {
    code.get(address);
    permute(
      code,
      (byte) => {
        const sample = Math.floor((start + byte) / sampleBytes);
        const lane = Math.floor(sample / channels);
        return lane < 4 ? [sample % channels, lane * 4 + (byte % sampleBytes)] : undefined;
      },
      (channel) => code.get(locals[channel] as number),
    );
    code.memory(simd.store, first * channels * sampleBytes + start);
  }
}
