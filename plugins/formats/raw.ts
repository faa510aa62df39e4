import { type Bits, defineFormat, type HeaderContext, prop, type StripTask } from "texmill/sdk";
import { acquireBuffer, type BufferPool, createBufferPool, releaseBuffer } from "./buffer-pool.js";
import { bytesOf } from "./bytes.js";
import { cutOff } from "./errors.js";
import { swapBytes } from "./swap-bytes.js";

const PIECE_BYTES = 256 << 10;

const order = {
  endian: prop.choice({
    choices: ["little", "big"],
    default: "little",
    description: "For raw samples: the byte order. Unity calls little Windows, and big Mac.",
  }),
  origin: prop.choice({
    choices: ["top-left", "bottom-left"],
    default: "top-left",
    description: "For raw samples: the corner at which the file starts.",
  }),
};

const layout = {
  size: prop.size({ optional: true, description: "For raw samples: the width and height. Default: a square." }),
  bits: prop.choice({
    choices: [8, 16, 32],
    optional: true,
    description: "For raw samples: their depth; 32 is float. Default: what the extension or the length implies.",
  }),
  ...order,
};

const depthsOf = (name: string): Bits[] => (/\.r16$/i.test(name) ? [16] : /\.r32$/i.test(name) ? [32] : [8, 16, 32]);

/** The one size and depth that fit the file's length. */
function header({ file, props }: HeaderContext<typeof layout>) {
  const depths = props.bits ? [props.bits] : depthsOf(file.name);
  const fits = depths.flatMap((bits) => {
    const side = Math.round(Math.sqrt((8 * file.length) / bits));
    const { width, height } = props.size ?? { width: side, height: side };
    return width * height * bits === 8 * file.length ? [{ width, height, bits, kind: "height" as const }] : [];
  });
  if (fits[0] && fits.length === 1) return fits[0];
  if (fits.length > 1) {
    const readings = fits.map(({ width, height, bits }) => `${width}x${height} at ${bits} bits`).join(" or ");
    throw new Error(`Its ${file.length} bytes could be ${readings}. Give bits, and size=WxH if it is not square.`);
  }
  const shape = props.size ? `${props.size.width}x${props.size.height} samples` : "a square of samples";
  const remedy = props.size ? "Check size and bits, and that the file is whole." : "Give its size, as size=WxH.";
  throw new Error(`Its ${file.length} bytes are not ${shape} at ${depths.join(" or ")} bits. ${remedy}`);
}

/** Copies whole rows, last first if `upward`. */
function copyRows(from: Uint8Array, to: Uint8Array, rowBytes: number, upward: boolean): void {
  if (!upward) to.set(from);
  else
    for (let at = 0; at < from.length; at += rowBytes)
      to.set(from.subarray(at, at + rowBytes), from.length - at - rowBytes);
}

const encodeStrip: StripTask<{ big: boolean; upward: boolean; pool: BufferPool | undefined }, Uint8Array> = (
  { big, upward, pool },
  { data, height },
) => {
  const bytes =
    (pool && acquireBuffer(pool, data.byteLength))?.subarray(0, data.byteLength) ?? new Uint8Array(data.byteLength);
  copyRows(bytesOf(data), bytes, bytes.length / height, upward);
  return big ? swapBytes(bytes, data.BYTES_PER_ELEMENT) : bytes;
};

export default defineFormat({
  id: "raw",
  version: 1,
  description: "Heights with no header, as terrain tools and engines exchange them.",
  extensions: [".raw", ".r16", ".r32"],
  read: {
    props: layout,
    header,
    async decode({ file, props, header: { width, bits }, createRaster, append, pause }) {
      const raster = createRaster(1);
      const [target, rowBytes, upward] = [bytesOf(raster.data), (width * bits) / 8, props.origin === "bottom-left"];
      const step = rowBytes * Math.max(1, Math.floor(PIECE_BYTES / rowBytes));
      const scratch = new Uint8Array(Math.min(step, target.length));
      for (let at = 0; at < target.length; at += step) {
        await pause();
        const piece = scratch.subarray(0, target.length - at);
        if ((await file.readInto(piece, at)) < piece.length) throw cutOff();
        if (props.endian === "big") swapBytes(piece, bits / 8);
        if (upward) copyRows(piece, target.subarray(target.length - at - piece.length), rowBytes, true);
        else await append(raster, piece);
      }
      return raster;
    },
  },
  write: {
    bits: depthsOf,
    channels: [1],
    props: order,
    async *encode({ image, props, strips }) {
      const upward = props.origin === "bottom-left";
      const held: Uint8Array[] = [];
      const pool = upward ? undefined : createBufferPool(image);
      for await (const strip of strips(encodeStrip, { big: props.endian === "big", upward, pool })) {
        if (upward) held.push(strip);
        else yield strip;
        if (pool) releaseBuffer(pool, strip);
      }
      yield* held.reverse();
    },
  },
  tasks: { encodeStrip },
});
