// Wires the plugins that take a source, or what a set already has, to what an engine wants.
import type { Description, Raster } from "texmill/sdk";
import type { Engine, MaterialMap } from "./engine.js";
import type { MaterialFiles } from "./material-set.js";

export const SOURCE_KINDS = ["photo", "height", "normal", "sprite"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

/** All text is as it will stand in the project. */
export interface Order {
  readonly from: SourceKind | "set";
  readonly files: MaterialFiles;
  /** Maps that a project has already, by their ids. */
  readonly existing?: Readonly<Partial<Record<MaterialMap, string>>>;
  /** Whether the height file holds elevations, or other values outside 0..1. */
  readonly rescale?: boolean;
  readonly tile?: string | undefined;
  readonly cell?: string | undefined;
  readonly relief?: string | number | undefined;
}

interface Node {
  readonly plugin: string;
  readonly inputs?: Readonly<Record<string, string | number>>;
  readonly props?: Readonly<Record<string, unknown>>;
}

/** A map's id, a constant, or nothing where the material cannot have it. */
type Wire = string | number | undefined;

/** Where each packed file keeps its maps. */
const PACKED = {
  orm: { occlusion: "red", roughness: "green", metallic: "blue" },
  metallicRoughness: { roughness: "green", metallic: "blue" },
  metallicSmoothness: { metallic: "red", smoothness: "alpha" },
  mask: { metallic: "red", occlusion: "green", smoothness: "alpha" },
} as const satisfies Partial<Record<keyof MaterialFiles, Partial<Record<MaterialMap, string>>>>;

/** A sprite's bevel is a few pixels whatever the size of its sheet, so its relief is in pixels too. */
const SPRITE_RELIEF = 6;

/** True occlusion is paler than the maps that artists are used to. */
const OCCLUSION_STRENGTH = 2;

/** The role of a single source. */
export const roleOf = (from: SourceKind): keyof MaterialFiles =>
  from === "photo" || from === "sprite" ? "color" : from;

/** What a single image is, from its detected kind and its pixels. One with a clear part is a sprite. */
export function guessSource({ kind, bits, channels, data }: Raster & Description): SourceKind {
  if (kind === "normal") return "normal";
  const hasClear = channels % 2 === 0 && data.some((value, index) => value === 0 && index % channels === channels - 1);
  return hasClear && (kind !== "height" || bits === 8) ? "sprite" : kind === "color" ? "photo" : "height";
}

/** A material's name from its source's, without a last word that only says what the source is. */
export function materialName(stem: string): string {
  return stem.replace(/(?<=.)[ _-](base_?colou?r|colou?r|albedo|diffuse|height|displacement|normal(_?(gl|dx))?)$/i, "");
}

/** The maps of a project that keeps what exists and derives the rest, and those of the engine's outputs that it gives. */
export function wireMaterial({ from, files, existing = {}, rescale, tile, cell, relief }: Order, engine: Engine) {
  const maps: Record<string, Node> = {};
  const add = (id: string, plugin: string, inputs?: Record<string, Wire>, props?: Node["props"]) => {
    const connected = Object.entries(inputs ?? {}).filter(
      (entry): entry is [string, string | number] => entry[1] !== undefined,
    );
    maps[id] ??= { plugin, ...(inputs && { inputs: Object.fromEntries(connected) }), ...(props && { props }) };
    return id;
  };
  const tiling = tile ?? (from === "sprite" || cell ? undefined : "auto");
  const file = (id: string, role: keyof MaterialFiles, kind: string) =>
    files[role] &&
    add(id, "image", undefined, { path: files[role], kind, ...(tiling && { tile: tiling }), ...(cell && { cell }) });
  const shape = { relief: "${relief}" };

  const color = () =>
    existing.basecolor ?? file(from === "photo" ? "photo" : files.opacity ? "color" : "basecolor", "color", "color");
  const givenNormal = () => existing.normal ?? file("given-normal", "normal", "normal");
  const given = (map: "occlusion" | "roughness" | "smoothness" | "metallic"): Wire => {
    if (files[map]) return file(map, map, "data");
    for (const [role, layout] of Object.entries(PACKED) as [
      keyof typeof PACKED,
      Partial<Record<MaterialMap, string>>,
    ][]) {
      if (files[role] && layout[map])
        return add(map, "channel", { source: file("given-packed", role, "data") }, { from: layout[map] });
    }
    return undefined;
  };

  const wire = (map: MaterialMap): Wire => existing[map] ?? wires[map]();
  const wires: Record<MaterialMap, () => Wire> = {
    basecolor() {
      if (from === "photo") return add("basecolor", "albedo", { color: color() });
      if (!files.color || !files.opacity) return color();
      return add("basecolor", "set-alpha", { source: color(), alpha: file("opacity", "opacity", "data") });
    },
    height() {
      if (files.height && rescale) return add("height", "remap", { source: file("elevation", "height", "height") });
      if (files.height) return file("height", "height", "height");
      if (givenNormal()) return add("height", "height-from-normal", { normal: givenNormal() });
      return (
        color() &&
        add("height", from === "sprite" ? "height-from-sprite" : "height-from-photo", {
          [from === "sprite" ? "sprite" : "photo"]: color(),
        })
      );
    },
    normal() {
      if (files.normal) return add("normal", "convert-normal", { normal: givenNormal() }, { to: engine.coords });
      return add("normal", "normal", { height: wire("height") }, { ...shape, coords: engine.coords });
    },
    occlusion: () =>
      given("occlusion") ??
      add("occlusion", "occlusion", { height: wire("height") }, { ...shape, strength: OCCLUSION_STRENGTH }),
    roughness() {
      const kept = given("roughness");
      const smoothness = kept ?? given("smoothness");
      if (kept) return kept;
      if (smoothness) return add("roughness", "invert", { source: smoothness });
      return add("roughness", "roughness", { color: color(), height: wire("height") });
    },
    smoothness: () => given("smoothness") ?? add("smoothness", "invert", { source: wire("roughness") }),
    // Colour alone cannot tell metal from paint, and most materials are not metal.
    metallic: () => given("metallic") ?? 0,
    emission: () => file("emission", "emission", "color"),
  };

  const outputs = engine.outputs.filter(({ map, channels }) => {
    if (!channels) return typeof wire(map as MaterialMap) === "string";
    const [r, g, b, a] = channels.map((channel) => (typeof channel === "number" ? channel : (wire(channel) ?? 0)));
    return add(map, "pack", { r, g, b, a });
  });
  const usesRelief = Object.values(maps).some(({ props }) => props?.relief);
  const params = usesRelief ? { relief: relief ?? (from === "sprite" ? SPRITE_RELIEF : "2%") } : undefined;
  return { maps, outputs, params };
}
