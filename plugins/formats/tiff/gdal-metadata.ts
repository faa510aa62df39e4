// What the values of the first band measure, as GDAL keeps it in a tag of XML.
import type { Georeference } from "texmill/sdk";
import { FOOT } from "../ground.js";
import { readPrinted } from "../printed-number.js";

type Elevation = Georeference["elevation"];

/** Each unit's name as it is written, its metres, and its other spellings. */
const UNITS = [
  ["metre", 1, /^(m|met(re|er)s?)\b/i],
  ["foot", FOOT, /^(international[ _])?(ft|foot|feet)\b/i],
  ["US survey foot", 1200 / 3937, /^(us[ _-]?(survey[ _])?(ft|foot|feet)|ftus|foot_us)\b/i],
  ["cm", 0.01, /^(cm|centimet(re|er)s?)\b/i],
  ["dm", 0.1, /^(dm|decimet(re|er)s?)\b/i],
  ["mm", 0.001, /^(mm|millimet(re|er)s?)\b/i],
  ["km", 1000, /^(km|kilomet(re|er)s?)\b/i],
] as const;

/** Without it, a slope or a remapped height that has a place on the earth would be read back as metres. */
const NO_ELEVATIONS = '<Item name="TEXMILL_ELEVATIONS">NO</Item>';

function readItem(xml: string, role: string): string | undefined {
  for (const [, attributes = "", text = ""] of xml.matchAll(/<Item\b([^<>]*)>([^<]*)</g)) {
    if (attributes.includes(`role="${role}"`) && attributes.includes('sample="0"')) return text.trim();
  }
  return undefined;
}

/** How stored numbers give heights. `usual` holds what the other tags say. A unit that is no length gives nothing. */
export function readElevation(xml: string, usual: NonNullable<Elevation>): Elevation {
  const name = readItem(xml, "unittype");
  if (xml.includes(NO_ELEVATIONS) && !name) return undefined;
  const unit =
    name && !/^(unknown|unspecified)$/i.test(name) ? UNITS.find((each) => each[2].test(name))?.[1] : usual.unit;
  const [scale = usual.scale, offset = usual.offset] = ["scale", "offset"].map((role) =>
    readPrinted(readItem(xml, role) ?? ""),
  );
  return unit && scale !== 0 && Number.isFinite(scale + offset) ? { scale, offset, unit } : undefined;
}

export function writeElevation(elevation: Elevation): string {
  if (!elevation) return `<GDALMetadata>${NO_ELEVATIONS}</GDALMetadata>`;
  const [name, metres] = UNITS.find((each) => each[1] === elevation.unit) ?? UNITS[0];
  // Dividing out the largest sample again can leave 0.1 a last digit off.
  const tidy = (value: number) => Number(((value * elevation.unit) / metres).toPrecision(15));
  const [scale, offset] = [tidy(elevation.scale), tidy(elevation.offset)];
  const items = Object.entries({ ...((scale !== 1 || offset !== 0) && { offset, scale }), unittype: name }).map(
    ([role, value]) => `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${value}</Item>`,
  );
  return `<GDALMetadata>${items.join("")}</GDALMetadata>`;
}
