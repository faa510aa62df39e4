// Reads the matrix and grey profiles of ICC.1:2022. No maintained library does so without littleCMS's 300 KB.

/** From a stored value to linear light. */
export type Curve = (value: number) => number;

export type Profile = { readonly name: string } & (
  | {
      readonly curves: readonly Curve[];
      /** The XYZ under D50 of full red, green and blue. A grey profile has none. */
      readonly colorants?: readonly number[];
    }
  /** Why it cannot be used, to follow "it". */
  | { readonly obstacle: string }
);

const TABLE_START = 132;
const LONGEST_NAME = 80;
/** How many parameters each type of parametric curve has. */
const PARAMETERS = [1, 3, 4, 5, 7];

const textAt = (view: DataView, start: number, length: number, step = 1) =>
  String.fromCharCode(...Array.from({ length }, (_, index) => view.getUint8(start + step * index)));

const numbersAt = (view: DataView, start: number, length: number) =>
  Array.from({ length }, (_, index) => view.getInt32(start + 4 * index) / 65536);

function readName(tag: DataView | undefined): string {
  if (!tag) return "";
  // Version 4 has UTF-16, of which the low bytes serve for a message.
  const text =
    textAt(tag, 0, 4) === "mluc"
      ? textAt(tag, tag.getUint32(24) + 1, Math.min(LONGEST_NAME, tag.getUint32(20) >>> 1), 2)
      : textAt(tag, 12, Math.min(LONGEST_NAME, tag.getUint32(8)));
  return text.replace(/[^ -~]/g, "").trim();
}

function readCurve(tag: DataView): Curve {
  if (textAt(tag, 0, 4) === "para") {
    const [type, count] = [tag.getUint16(8), PARAMETERS[tag.getUint16(8)]];
    if (!count) throw new RangeError("unknown curve");
    const [g = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = numbersAt(tag, 12, count);
    const power = (x: number) => Math.max(0, a * x + b) ** g;
    return type < 3 ? (x) => power(x) + c : (x) => (x >= d ? power(x) + e : c * x + f);
  }
  const count = tag.getUint32(8);
  if (textAt(tag, 0, 4) !== "curv" || 12 + 2 * count > tag.byteLength) throw new RangeError("unknown curve");
  if (count === 0) return (x) => x;
  if (count === 1) return (x) => Math.max(0, x) ** (tag.getUint16(12) / 256);
  return (x) => {
    const below = Math.max(0, Math.min(count - 2, Math.floor(x * (count - 1))));
    const [low, high] = [tag.getUint16(12 + 2 * below), tag.getUint16(14 + 2 * below)];
    return (low + (high - low) * (x * (count - 1) - below)) / 65535;
  };
}

function parse(bytes: Uint8Array): Profile {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (textAt(view, 36, 4) !== "acsp") throw new RangeError("no signature");
  const tags = new Map<string, DataView>();
  for (let index = 0; index < view.getUint32(TABLE_START - 4); index++) {
    const entry = TABLE_START + 12 * index;
    const data = bytes.subarray(view.getUint32(entry + 4)).subarray(0, view.getUint32(entry + 8));
    tags.set(textAt(view, entry, 4), new DataView(data.buffer, data.byteOffset, data.length));
  }
  const [name, space, connection] = [readName(tags.get("desc")), textAt(view, 16, 4), textAt(view, 20, 4)];
  const grey = tags.get("kTRC");
  if (space === "GRAY" && grey) {
    const curve = readCurve(grey);
    // Towards Lab, the curve gives lightness.
    const luminance = (light: number) => (light > 0.08 ? ((light + 0.16) / 1.16) ** 3 : light / 9.033);
    return { name, curves: [connection === "Lab " ? (x) => luminance(curve(x)) : curve] };
  }
  if (space !== "RGB " && space !== "GRAY") return { name, obstacle: `is for ${space.replace(/\W/g, "")}` };
  const each = (suffix: string) => [..."rgb"].flatMap((channel) => tags.get(channel + suffix) ?? []);
  const [curves, colorants] = [each("TRC"), each("XYZ")];
  if (curves.length < 3 || colorants.length < 3)
    return { name, obstacle: tags.has("A2B0") ? "is made of lookup tables" : "has no matrix and curves" };
  return { name, curves: curves.map(readCurve), colorants: colorants.flatMap((tag) => numbersAt(tag, 8, 3)) };
}

export function readProfile(bytes: Uint8Array): Profile {
  try {
    return parse(bytes);
  } catch (error) {
    // A DataView throws this for whatever lies out of bounds.
    if (error instanceof RangeError) return { name: "", obstacle: "is damaged" };
    throw error;
  }
}
