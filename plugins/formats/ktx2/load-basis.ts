import { fromText } from "../bytes.js";
import { type Basis, type BasisCode, keptBasis, startBasis } from "./basis.js";

/** An image of more pixels gets an instance of its own, whose memory is given back. */
const MOST_FOR_KEPT = 1 << 20;

let code: Promise<BasisCode> | undefined;

async function compile(): Promise<BasisCode> {
  const { script, gzipped } = (await import("#basis")).default;
  const packed = fromText(atob(gzipped));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { script, wasm: await WebAssembly.compile(await new Response(stream).arrayBuffer()) };
}

export const basisCode = (): Promise<BasisCode> => (code ??= compile());

export const basisFor = async (pixels: number): Promise<Basis> =>
  (pixels > MOST_FOR_KEPT ? startBasis : keptBasis)(await basisCode());
