// Wires the plugins that take a source, or what a set already has, to what an engine wants.
import type { Size } from "texmill/sdk";
import type { Engine, MaterialMap } from "./engine.js";
import type { Channel } from "./roles.js";
import type { SourceKind } from "./source-kinds.js";
import type { SetMap } from "./vocabulary.js";
import { isResult, type Wire, Wiring } from "./wiring.js";

/** Where a map is to be found. */
export interface GivenMap {
  readonly path: string;
  readonly channel?: Channel | undefined;
  /** Whether the file's alpha holds another map, and so must be left out of this one. */
  readonly isOpaque?: boolean;
  readonly size?: Size;
}

/** All text is as it will stand in the project. */
export interface Order {
  readonly from: SourceKind | "set";
  readonly files: Readonly<Partial<Record<SetMap, GivenMap>>>;
  /** For a scan: the properties of `light-scan`, which gives the colour and the normal. */
  readonly scan?: Readonly<Record<string, unknown>> | undefined;
  /** For a mesh: the properties of `bake`, which gives the normal, height and occlusion, and any colour. */
  readonly bake?: { readonly props: Readonly<Record<string, unknown>>; readonly hasColor: boolean } | undefined;
  /** For a colour with no height or normal: what the user has told `material-from-photo`. */
  readonly light?: string | number | undefined;
  readonly invert?: boolean | "auto" | "true" | "false" | undefined;
  /** Maps that a project has already, by their ids, and the size of each id. */
  readonly existing?: Readonly<Partial<Record<MaterialMap, string>>>;
  readonly sizes?: Readonly<Record<string, Size>> | undefined;
  /** Whether the height file holds elevations, or other values outside 0..1. */
  readonly rescale?: boolean;
  readonly tile?: string | undefined;
  readonly cell?: string | undefined;
  readonly relief?: string | number | undefined;
}

/** A sprite's bevel is a few pixels whatever the size of its sheet, so its relief is in pixels too. */
const SPRITE_RELIEF = 6;

/** True occlusion is paler than the maps that artists are used to. */
const OCCLUSION_STRENGTH = 2;

/** A mesh tells nothing of roughness, and a guess from its baked colour would show the seams. */
const BAKE_ROUGHNESS = { level: 0.7, variation: 0 };

/** The maps of a project that keeps what exists and derives the rest, and those of the engine's outputs that it gives. */
export function wireMaterial(order: Order, engine: Engine) {
  const { from, files, scan, bake, existing = {}, rescale, tile, cell, relief, light, invert } = order;
  const wiring = new Wiring(order.sizes);
  const [add, join] = [wiring.add.bind(wiring), wiring.join.bind(wiring)];
  const tiling = tile ?? (from === "sprite" || cell ? undefined : "auto");
  const image = (id: string, { path, size, isOpaque }: GivenMap, kind: string) => {
    const encoding = isOpaque && kind === "normal" && { encoding: "normal-rgb" };
    return add(
      id,
      "image",
      undefined,
      { path, kind, ...encoding, ...(tiling && { tile: tiling }), ...(cell && { cell }) },
      size,
    );
  };
  const packedPaths = [...new Set(Object.values(files).flatMap(({ path, channel }) => (channel ? [path] : [])))];
  const given = (map: SetMap, kind = "data", id: string = map) => {
    const file = files[map];
    if (file?.channel) {
      const packed = `given-packed${packedPaths.length > 1 ? `-${packedPaths.indexOf(file.path) + 1}` : ""}`;
      return add(id, "channel", { source: image(packed, file, "data") }, { from: file.channel });
    }
    if (!file?.isOpaque || kind === "normal") return file && image(id, file, kind);
    return add(id, "set-alpha", { source: image(`${id}-file`, file, kind) });
  };
  const scanned = (result: string) => scan && `${add("scan", "light-scan", undefined, scan)}.${result}`;
  const baked = (result: string) => bake && `${add("bake", "bake", undefined, bake.props)}.${result}`;
  const shape = { relief: "${relief}" };

  // A base colour with its own opacity in alpha needs nothing done to it.
  const hasOpacity = files.opacity !== undefined && files.opacity.path !== files.basecolor?.path;
  const colorId = from === "photo" ? "photo" : hasOpacity ? "color" : "basecolor";
  const convert = (id: string, result: string) => {
    const [diffuse, specular] = [given("basecolor", "color", "diffuse"), given("specular", "color")];
    return join(id, `metal-from-specular.${result}`, { diffuse, specular });
  };
  const color = () =>
    existing.basecolor ??
    scanned("color") ??
    (bake?.hasColor ? baked("color") : undefined) ??
    (files.specular ? convert(colorId, "basecolor") : given("basecolor", "color", colorId));
  const givenNormal = () =>
    existing.normal ?? scanned("normal") ?? baked("normal") ?? given("normal", "normal", "given-normal");

  const isEstimated = from !== "sprite" && !files.height && !files.normal && files.basecolor !== undefined;
  // A set's colour has had its light taken out.
  const hints = { light: light ?? (from === "set" ? "even" : "auto"), invert: String(invert ?? "auto"), ...shape };
  const estimated = (result: string) =>
    `${add("estimate", "material-from-photo", { photo: color() }, hints)}.${result}`;

  const wire = (map: MaterialMap): Wire => existing[map] ?? wires[map]();
  const wires: Record<MaterialMap, () => Wire> = {
    basecolor() {
      if (from === "photo") return add("basecolor", "levels", { source: estimated("color") });
      return hasOpacity ? join("basecolor", "set-alpha", { source: color(), alpha: given("opacity") }) : color();
    },
    height() {
      if (bake) return baked("height");
      if (isEstimated) return add("height", "levels", { source: estimated("height") });
      if (files.height && rescale) return add("height", "remap", { source: given("height", "height", "elevation") });
      if (files.height) return given("height", "height");
      if (givenNormal()) return add("height", "height-from-normal", { normal: givenNormal() });
      return (
        color() &&
        add("height", from === "sprite" ? "height-from-sprite" : "height-from-photo", {
          [from === "sprite" ? "sprite" : "photo"]: color(),
        })
      );
    },
    normal() {
      const ready = isEstimated ? estimated("normal") : (files.normal || scan || bake) && givenNormal();
      if (ready) return add("normal", "convert-normal", { normal: ready }, { to: engine.coords });
      return add("normal", "normal", { height: wire("height") }, { ...shape, coords: engine.coords });
    },
    occlusion: () =>
      given("occlusion") ??
      baked("occlusion") ??
      add("occlusion", "occlusion", { height: wire("height") }, { ...shape, strength: OCCLUSION_STRENGTH }),
    roughness() {
      if (bake) return add("roughness", "roughness", { height: baked("height") }, BAKE_ROUGHNESS);
      const kept = given("roughness");
      const smoothness = kept ?? given("smoothness");
      if (kept) return kept;
      if (smoothness) return add("roughness", "invert", { source: smoothness });
      if (isEstimated) return add("roughness", "levels", { source: estimated("roughness") });
      return join("roughness", "roughness", { color: color(), height: wire("height") });
    },
    smoothness: () => given("smoothness") ?? add("smoothness", "invert", { source: wire("roughness") }),
    // Colour alone cannot tell metal from paint, and most materials are not metal.
    metallic: () => (files.specular ? convert("metallic", "metallic") : (given("metallic") ?? 0)),
    emission: () => given("emission", "color"),
  };

  const outputs = engine.outputs.filter(({ map, channels }) => {
    if (!channels) {
      const source = wire(map as MaterialMap);
      // Reports and previews know an output by the engine's word for it, so a result, which has no alpha, gets that name.
      return typeof source === "string" && (!isResult(source) || add(map, "set-alpha", { source }));
    }
    const [r, g, b, a] = channels.map((channel) => (typeof channel === "number" ? channel : (wire(channel) ?? 0)));
    return join(map, "pack", { r, g, b, a });
  });
  for (const map of new Set(outputs.filter(({ opaque }) => opaque).map(({ map }) => map))) wiring.makeOpaque(map);
  wiring.unstateKinds();
  const { maps } = wiring;
  const usesRelief = Object.values(maps).some(({ props }) => props?.relief);
  const params = usesRelief ? { relief: relief ?? (from === "sprite" ? SPRITE_RELIEF : "2%") } : undefined;
  return { maps, outputs, params };
}
