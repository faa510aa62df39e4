import type { Georeference, Header } from "texmill/sdk";

/** The place of a file's map. With an `encoding`, its colours become metres. */
export function georeferenceOf({ georeference }: Header, encoding: string | undefined): Georeference | undefined {
  return georeference && encoding ? { ...georeference, elevation: { scale: 1, offset: 0, unit: 1 } } : georeference;
}

/** Says how a georeferenced file's values were read, where they are not its elevations. */
export function elevationNote({ georeference, bits }: Header): string | undefined {
  const { scale = 1, offset = 0, unit = 1 } = georeference?.elevation ?? {};
  if (scale === 1 && offset === 0) return undefined;
  const [low, high] = [offset, offset + scale].map((height) => Number((height * unit).toPrecision(9)));
  const reading = bits === 32 ? "Its values are read as stored" : "Its unsigned samples read as 0..1";
  return `${reading}: as elevations, 0 is ${low} and 1 is ${high} metres. relief=auto allows for that.`;
}
