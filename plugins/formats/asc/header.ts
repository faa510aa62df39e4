// Esri's ASCII raster format, with the dx and dy that GDAL and Surfer write for cells that are not square.
import type { Georeference, Header, SourceFile } from "texmill/sdk";
import { textOf } from "../bytes.js";
import { cutOff } from "../errors.js";
import { GROUNDS, guessGround, usualHeightUnit } from "../ground.js";
import { readPrinted } from "../printed-number.js";

const KEYS = "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value".split(" ");
const SPELLINGS: Readonly<Record<string, string>> = {
  xllcentre: "xllcenter",
  yllcentre: "yllcenter",
  nodata: "nodata_value",
};
const LONGEST_HEADER = 8192;

const LINE_END = /\r\n|\n|\r/g;

export const atLine = (
  line: number,
  cause: string,
  remedy = "The file may be damaged: correct it, or export it again.",
) => new Error(`Line ${line} ${cause} ${remedy}`);

/** The header's fields, and the byte and line at which the values start. */
function readFields(text: string) {
  const fields = new Map<string, number>();
  let [start, line] = [text.startsWith("\xef\xbb\xbf") ? 3 : 0, 1];
  for (const { index, 0: end } of text.matchAll(LINE_END)) {
    const [word = "", ...rest] = text.slice(start, index).trim().split(/\s+/);
    if (word && (!/^[a-z]/i.test(word) || readPrinted(word) !== undefined)) break;
    if (word) {
      const key = SPELLINGS[word.toLowerCase()] ?? word.toLowerCase();
      const value = readPrinted(rest.join(" "));
      if (!KEYS.includes(key)) throw atLine(line, `has the unknown field ${JSON.stringify(word.slice(0, 40))}.`);
      if (fields.has(key)) throw atLine(line, `gives ${key} a second time.`);
      if (value === undefined || (key !== "nodata_value" && !Number.isFinite(value))) {
        throw atLine(line, `gives ${key} as ${JSON.stringify(rest.join(" ").slice(0, 40))}, which is not a number.`);
      }
      if (/^n(cols|rows)$/.test(key) && !Number.isInteger(value)) throw atLine(line, `gives ${key} a fraction.`);
      if (/^(ncols|nrows|cellsize|dx|dy)$/.test(key) && value <= 0) {
        throw atLine(line, `gives ${key} as ${value}, but it must be above 0.`);
      }
      fields.set(key, value);
    }
    [start, line] = [index + end.length, line + 1];
  }
  return { fields, start, line };
}

export async function readHeader(file: SourceFile, gridUnit?: keyof typeof GROUNDS) {
  const { fields, start, line } = readFields(textOf(await file.read(0, LONGEST_HEADER)));
  const needed = (key: string, fallback?: number) => {
    const value = fields.get(key) ?? fallback;
    if (value === undefined) throw atLine(line, `starts the values, but the header has given no ${key}.`);
    return value;
  };
  const [width, height] = [needed("ncols"), needed("nrows")];
  // Each value takes a digit and a space at the least.
  if (2 * width * height - 1 > file.length - start) throw cutOff();
  const [dx, dy] = [fields.get("dx") ?? needed("cellsize"), fields.get("dy") ?? needed("cellsize")];
  const corner = (axis: "x" | "y", cell: number) => {
    const centre = fields.get(`${axis}llcenter`);
    return needed(`${axis}llcorner`, centre === undefined ? undefined : centre - cell / 2);
  };
  const transform = [corner("x", dx), dx, 0, corner("y", dy) + height * dy, 0, -dy] as const;
  const place: Georeference = { width, height, transform };
  const ground = gridUnit ? GROUNDS[gridUnit] : guessGround(place);
  const marker = fields.get("nodata_value");
  const header: Header = {
    ...{ width, height, bits: 32, kind: "height" },
    noData: marker === undefined || Number.isNaN(marker) ? undefined : Math.fround(marker),
    georeference: { ...place, ground, elevation: { scale: 1, offset: 0, unit: usualHeightUnit(ground) } },
  };
  return { header, start, line };
}
