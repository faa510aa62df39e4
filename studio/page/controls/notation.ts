// Reads values for display, in each way that a project may write them. What is unreadable is the host's to report.
export type Rgba = readonly [number, number, number, number];

export const clamp = (value: number, low = 0, high = 1) => Math.min(high, Math.max(low, value));
export const round = (value: number, digits = 3) => Number(value.toFixed(digits));
export const wordOf = (value: unknown) =>
  String(value ?? "")
    .trim()
    .toLowerCase()
    .replaceAll("−", "-");
export const numberOf = (value: unknown) => Number.parseFloat(wordOf(value));
export const isTrue = (value: unknown) => ["true", "yes", "on", "1"].includes(wordOf(value));

/** What was typed, as a number where it is one. */
export const typed = (text: string) => (text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text);

/** `lightColor` as "Light color". */
export const titleOf = (name: string) =>
  name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());

export function colorOf(value: unknown): Rgba {
  const hex = /^#([\da-f]{3,8})$/.exec(wordOf(value))?.[1];
  const digits = hex?.match(hex.length > 4 ? /../g : /./g);
  const parts = digits?.map((part) => Number.parseInt(part.padEnd(2, part), 16) / 255);
  const [r = 0, g = r, b = r, a = 1] =
    parts ??
    wordOf(value)
      .split(",")
      .map((part) => numberOf(part) || 0);
  return [r, g, b, a];
}

export function hexOf(color: Rgba): string {
  const pairs = color.map((part) =>
    Math.round(clamp(part) * 255)
      .toString(16)
      .padStart(2, "0"),
  );
  return `#${(pairs[3] === "ff" ? pairs.slice(0, 3) : pairs).join("")}`;
}

/** `a:b,c:d`, `[[a, b], [c, d]]`, or objects with these two keys. */
export function pairsOf(value: unknown, keys: readonly [string, string]): [number, unknown][] {
  const items: unknown = typeof value === "string" ? value.split(",").map((pair) => pair.split(":")) : value;
  return (Array.isArray(items) ? items : [])
    .map((item) => (Array.isArray(item) ? item : keys.map((key) => item?.[key])))
    .map(([first, second]): [number, unknown] => [numberOf(first), second])
    .filter(([first, second]) => Number.isFinite(first) && second !== undefined);
}

/** A value as a param holds it: one number, text or flag. A list of files or of lines has no such form. */
export function scalarOf(value: unknown, type: string): string | number | boolean | undefined {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  if (!Array.isArray(value) || type === "images" || type === "lines") return undefined;
  if (type !== "gradient" && type !== "curve") return value.join(type === "size" ? "x" : ",");
  const pairs = pairsOf(value, type === "curve" ? ["x", "y"] : ["position", "color"]);
  return pairs.map(([at, second]) => `${at}:${String(second).includes(",") ? hexOf(colorOf(second)) : second}`).join();
}

const NAMED_AXES = { opengl: "right,up,near", directx: "right,down,near" };

export function axesOf(value: unknown): string[] {
  const word = wordOf(value).replace(/\s/g, "");
  return (word === "opengl" || word === "directx" ? NAMED_AXES[word] : word).split(",");
}

export const coordsOf = (axes: readonly string[]) =>
  Object.entries(NAMED_AXES).find(([, named]) => named === axes.join())?.[0] ?? axes.join();
