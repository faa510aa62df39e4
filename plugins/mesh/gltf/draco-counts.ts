import { damaged } from "../errors.js";

const [MAJOR, MINOR, METHOD, FLAGS_HIGH, HEADER_BYTES] = [5, 6, 8, 10, 11];
const [SEQUENTIAL, HAS_METADATA] = [0, 0x80];

/** What a Draco stream says that it holds. The decoder makes room by these, whatever the accessors say. */
export function dracoCounts(bytes: Uint8Array): { triangles: number; vertices: number } {
  const invalid = () => damaged("Its Draco data does not start as that of glTF does.");
  if (String.fromCharCode(...bytes.subarray(0, MAJOR)) !== "DRACO" || bytes[MAJOR] !== 2 || bytes[MINOR] !== 2)
    throw invalid();
  let at = HEADER_BYTES;
  const byte = () => {
    if (at >= bytes.length) throw invalid();
    return bytes[at++] as number;
  };
  const skip = (length: number) => void (at += length);
  const varint = () => {
    for (let value = 0, scale = 1; scale < 2 ** 35; scale *= 128) {
      const next = byte();
      value += (next & 127) * scale;
      if (next < 128) return value;
    }
    throw invalid();
  };
  const skipMetadata = () => {
    for (let left = 1; left > 0; ) {
      for (let entries = varint(); entries > 0; entries--) {
        skip(byte());
        skip(varint());
      }
      left += varint() - 1;
      if (left > 0) skip(byte());
    }
  };
  if ((bytes[FLAGS_HIGH] as number) & HAS_METADATA) {
    for (let attributes = varint(); attributes > 0; attributes--) {
      varint();
      skipMetadata();
    }
    skipMetadata();
  }
  if (bytes[METHOD] === SEQUENTIAL) return { triangles: varint(), vertices: varint() };
  skip(1);
  return { vertices: varint(), triangles: varint() };
}
