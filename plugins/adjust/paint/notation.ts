// A stroke is one line: a brush, its settings, and its points. docs/painting.md is the contract.

export interface Point {
  /** Shares of the map's width and height, from its top left corner. */
  readonly x: number;
  readonly y: number;
  readonly pressure: number;
}

interface Setting {
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
}

const COMMON = {
  /** The diameter, as a percentage of the map's width. */
  size: { default: 5, min: 0.001, max: 200, unit: "%" },
  strength: { default: 1, min: 0, max: 1 },
  hardness: { default: 0, min: 0, max: 1 },
};
/** Heights may be in metres. */
const LARGE = 1e6;
const LIFTING = { ...COMMON, strength: { ...COMMON.strength, max: LARGE } };

const BRUSHES = {
  raise: LIFTING,
  lower: LIFTING,
  smooth: COMMON,
  flatten: COMMON,
  direction: { ...COMMON, azimuth: { default: 90, min: -360, max: 360 }, tilt: { default: 45, min: 0, max: 90 } },
  mask: { ...COMMON, value: { default: 1, min: -LARGE, max: LARGE } },
  erase: COMMON,
} satisfies Record<string, Record<string, Setting>>;

type Brushes = typeof BRUSHES;
export type Stroke = {
  [Brush in keyof Brushes]: { readonly brush: Brush; readonly points: readonly [Point, ...Point[]] } & {
    readonly [Name in keyof Brushes[Brush]]: number;
  };
}[keyof Brushes];

/** How many maps away a point may lie. */
const FARTHEST = 8;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;

const numberIn = (word: string) => (NUMBER.test(word) ? Number(word) : Number.NaN);
const quote = (word: string) => JSON.stringify(word.length > 40 ? `${word.slice(0, 40)}…` : word);
const namesIn = (table: object) => Object.keys(table).join(", ");

function readPoint(word: string): Point {
  const numbers = word.split(",").map(numberIn);
  const [x = 0, y = 0, pressure = 1] = numbers;
  if (numbers.length < 2 || numbers.length > 3 || numbers.some(Number.isNaN))
    throw new Error(`has ${quote(word)} for a point. Write x,y or x,y,pressure with no spaces, such as 0.25,0.5.`);
  if (Math.max(Math.abs(x), Math.abs(y)) > FARTHEST)
    throw new Error(`has the point ${quote(word)}, far off the map. The map spans 0..1: divide pixels by its size.`);
  if (pressure < 0 || pressure > 1) throw new Error(`has the point ${quote(word)}. A pressure is from 0 to 1.`);
  return { x, y, pressure };
}

function readSetting(word: string, { min, max, unit = "", ...setting }: Setting): number {
  const written = word.slice(word.indexOf("=") + 1);
  const value = written.endsWith(unit) ? numberIn(written.slice(0, written.length - unit.length)) : Number.NaN;
  if (value >= min && value <= max) return value;
  const range = `from ${min}${unit} to ${max}${unit}${unit && " of the width"}`;
  throw new Error(`has ${quote(word)}. It must be ${range}, such as ${setting.default}${unit}.`);
}

function readStroke(line: string): Stroke {
  const [brush = "", ...words] = line.toLowerCase().split(/\s+/);
  if (!Object.hasOwn(BRUSHES, brush))
    throw new Error(`starts with ${quote(brush)}, which is no brush. The brushes are ${namesIn(BRUSHES)}.`);
  const settings: Record<string, Setting> = BRUSHES[brush as keyof Brushes];
  const values = Object.fromEntries(Object.entries(settings).map(([name, setting]) => [name, setting.default]));
  for (const word of words.filter((each) => each.includes("="))) {
    const name = word.slice(0, word.indexOf("="));
    if (!Object.hasOwn(settings, name))
      throw new Error(`sets ${quote(name)}, but the settings of ${brush} are ${namesIn(settings)}.`);
    values[name] = readSetting(word, settings[name] as Setting);
  }
  const points = words.filter((word) => !word.includes("=")).map(readPoint);
  if (points.length === 0) throw new Error("has no points. Add one or more, such as 0.25,0.5.");
  return { ...values, brush, points } as unknown as Stroke;
}

/** While one stroke is being drawn, all before it are read again for each picture. */
const known = new Map<string, Stroke>();
const MOST_KNOWN = 4096;

export function readStrokes(lines: readonly string[]): Stroke[] {
  if (known.size > MOST_KNOWN) known.clear();
  return lines.map((line, index) => {
    try {
      if (!known.has(line)) known.set(line, readStroke(line));
      return known.get(line) as Stroke;
    } catch (error) {
      throw new Error(`Stroke ${index + 1} ${(error as Error).message}`);
    }
  });
}
