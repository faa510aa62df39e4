// What the chunks before the pixels say of their meaning.
import { type Header, type SourceFile, zlib } from "texmill/sdk";
import { textOf, viewOf } from "../bytes.js";
import { readRecord } from "../record.js";
import { findChunks } from "./chunks.js";

/** Its cases say: ancillary, private, and unsafe to copy, so that an editor that changes the pixels must drop it. */
export const RECORD_CHUNK = "txML";
const LARGEST_PROFILE = 16 << 20;
/** gAMA and cHRM hold their numbers times this. */
const UNIT = 100_000;

/** One that cannot be inflated is empty: the pixels still count, and whoever needs the profile finds it damaged. */
function inflateProfile(chunk: Uint8Array): Uint8Array {
  try {
    return zlib.inflate(chunk.subarray(chunk.indexOf(0) + 2), { maxLength: LARGEST_PROFILE });
  } catch {
    return new Uint8Array();
  }
}

/** In the order of precedence of PNG's third edition. */
async function profileOf({ cICP, iCCP, sRGB, gAMA, cHRM }: Partial<Record<string, Uint8Array>>) {
  const load = () => import("../make-profile.js");
  if (cICP?.length === 4) return (await load()).profileOfCodes(cICP[0] as number, cICP[1] as number);
  if (iCCP) return inflateProfile(iCCP);
  const stated = gAMA?.length === 4 ? UNIT / viewOf(gAMA).getUint32(0) : Number.POSITIVE_INFINITY;
  // Programs write 2.2 when they mean sRGB.
  const gamma = Number.isFinite(stated) && Math.abs(stated - 2.2) > 0.05 ? stated : undefined;
  const points =
    cHRM?.length === 32 ? Array.from({ length: 8 }, (_, at) => viewOf(cHRM).getUint32(4 * at) / UNIT) : undefined;
  if (sRGB || !(gamma || points)) return undefined;
  const { makeProfile, SRGB_PRIMARIES, SRGB_TRANSFER } = await load();
  const name = gamma ? `gamma ${gamma.toFixed(2)}` : "cHRM primaries";
  return makeProfile(name, points?.[1] ? points : SRGB_PRIMARIES, gamma ? [gamma] : SRGB_TRANSFER);
}

export async function readMetadata(file: SourceFile): Promise<Pick<Header, "kind" | "coords" | "profile">> {
  const chunks = await findChunks(file, [RECORD_CHUNK, "cICP", "iCCP", "sRGB", "gAMA", "cHRM"]);
  const record = chunks[RECORD_CHUNK];
  return { ...readRecord(record && textOf(record, 0, 80)), profile: await profileOf(chunks) };
}
