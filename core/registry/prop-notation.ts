// The ways a value may be written, in a project or on a command line. Each reader returns the plain form,
// or its argument unchanged, which the schema then refuses.
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** Word processors and spreadsheets write a true minus sign. */
export const readWord = (value: unknown): unknown =>
  typeof value === "string" ? value.trim().toLowerCase().replaceAll("−", "-") : value;

export function readNumber(value: unknown, unit?: RegExp): unknown {
  const word = readWord(value);
  if (typeof word !== "string") return value;
  const digits = unit ? word.replace(unit, "").trim() : word;
  return NUMBER.test(digits) ? Number(digits) : value;
}

export function readLength(value: unknown): { amount: unknown; share: boolean } {
  const share = typeof value === "string" && value.trim().endsWith("%");
  return { amount: readNumber(value, /(px|%)$/), share };
}

export function readBoolean(value: unknown): unknown {
  const word = String(readWord(value));
  return ["true", "yes", "on", "1"].includes(word) || (["false", "no", "off", "0"].includes(word) ? false : value);
}

export function readNumbers(value: unknown): unknown {
  const items = typeof value === "string" ? value.split(",") : value;
  return Array.isArray(items) ? items.map((item) => readNumber(item)) : value;
}

export function readColor(value: unknown): unknown {
  const hex = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(String(readWord(value)))?.[1];
  const digits = hex?.match(hex.length > 4 ? /../g : /./g);
  const parts = digits?.map((part) => Number.parseInt(part.padEnd(2, part), 16) / 255) ?? readNumbers(value);
  const channels: unknown[] = Array.isArray(parts) ? parts : [parts];
  const [grey] = channels;
  return channels.length === 1 ? [grey, grey, grey, 1] : channels.length === 3 ? [...channels, 1] : channels;
}

export function readSize(value: unknown): unknown {
  const sides = typeof value === "string" ? value.split(/[x×]/i) : typeof value === "number" ? [value] : value;
  if (!Array.isArray(sides) || sides.length > 2) return value;
  return { width: readNumber(sides[0]), height: readNumber(sides.at(-1)) };
}

export function readCoords(value: unknown): unknown {
  const word = typeof value === "string" ? value.toLowerCase().replace(/\s/g, "") : value;
  return word === "right,up,near" ? "opengl" : word === "right,down,near" ? "directx" : word;
}

/** `a:b,c:d`, `[[a, b], [c, d]]`, or objects with these two keys. */
export function readPairs(value: unknown, keys: [string, string], readSecond: (value: unknown) => unknown): unknown {
  const items = typeof value === "string" ? value.split(",").map((pair) => pair.split(":")) : value;
  if (!Array.isArray(items)) return value;
  return items.map((item: unknown) => {
    const pair: unknown[] = Array.isArray(item) ? item : isRecord(item) ? keys.map((key) => item[key]) : [];
    return pair.length === 2 ? { [keys[0]]: readNumber(pair[0]), [keys[1]]: readSecond(pair[1]) } : item;
  });
}

export function readLines(value: unknown): unknown {
  const texts = [value].flat();
  if (!texts.every((text) => typeof text === "string")) return value;
  return texts.flatMap((text) => text.split(/[;\n]/).flatMap((line) => line.trim() || []));
}
