// Blocks of UASTC do not depend on each other, and frames of Zstandard may be joined, so each strip is encoded alone.
import type { Raster, Task } from "texmill/sdk";
import { getLittle } from "../bytes.js";
import { type Strip, stripIn } from "../gpu/strips.js";
import { type Basis, type BasisCode, encodeImages, keptBasis } from "./basis.js";

interface Job {
  readonly code: BasisCode;
  readonly levels: readonly Raster[];
  readonly strips: readonly Strip[];
  readonly effort: number;
  /** Each strip's frame goes at its start in `frames`. */
  readonly frames: Uint8Array;
  readonly starts: readonly number[];
  readonly lengths: Uint32Array;
}

/** Where a KTX2 file gives the place and the length of its first level. */
const [LEVEL_OFFSET, LEVEL_LENGTH] = [80, 88];

let basis: Basis;

export const encodeUastc: Task<Job> = /* @__PURE__ */ Object.assign(
  ({ levels, strips, effort, frames, starts, lengths }: Job, from: number, to: number) => {
    for (let at = from; at < to; at++) {
      const settings = {
        UASTC: true,
        CreateKTX2File: true,
        KTX2UASTCSupercompression: true,
        Perceptual: false,
        PackUASTCFlags: effort,
      };
      const file = encodeImages(basis, [stripIn(levels, strips[at] as Strip)], settings);
      const [offset, length] = [getLittle(file, LEVEL_OFFSET, 4), getLittle(file, LEVEL_LENGTH, 4)];
      frames.set(file.subarray(offset, offset + length), starts[at]);
      lengths[at] = length;
    }
  },
  {
    async prepare({ code }: Job) {
      basis = await keptBasis(code);
    },
  },
);
