import type { MeshInspection } from "texmill";

const MOST_LISTED = 20;
const HAS = {
  normals: "normals",
  tangents: "tangents",
  vertexColors: "vertex colours",
  materialColors: "material colours",
  textures: "textures",
} as const;

export const rounded = (value: number): string => String(Number(value.toPrecision(5)));

const firstOf = (all: readonly string[]) =>
  all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED), `and ${all.length - MOST_LISTED} more`] : all;
const quoted = (name: string) => JSON.stringify(name);

/** The labels and texts that `inspect` prints for a mesh. */
export function meshRows(facts: MeshInspection): string[][] {
  const { format, triangles, parts, materials, uvSets, tiles, overlap, bounds, unit, has } = facts;
  const inMetres = unit === null ? ", in no stated unit" : ` m; the file's unit is ${rounded(unit)} m`;
  const described = parts.map(
    ({ name, material, triangles }) =>
      `${name ? quoted(name) : "unnamed"}, ${triangles} triangle${triangles === 1 ? "" : "s"}${material && `, material ${quoted(material)}`}`,
  );
  const present = Object.entries(HAS).flatMap(([key, words]) => (has[key as keyof typeof HAS] ? words : []));
  return [
    ["format", format],
    ["triangles", String(triangles)],
    ...firstOf(described).map((text) => ["part", text]),
    ["materials", firstOf(materials.map(quoted)).join(", ") || "none"],
    ["size", bounds.size.map(rounded).join(" x ") + inMetres],
    ["bounds", `${bounds.min.map(rounded).join(", ")} to ${bounds.max.map(rounded).join(", ")}`],
    ["has", present.join(", ") || "no normals, tangents or colours"],
    ["UV sets", String(uvSets)],
    ...(tiles.length > 0
      ? [["tiles", firstOf(tiles.map(({ u, v, udim }) => `${udim ?? `(${u}, ${v})`}`)).join(", ")]]
      : []),
    ...(overlap === null ? [] : [["overlap", `${Number((100 * overlap).toPrecision(2))}%`]]),
  ];
}
