import { invalid } from "../../core/base/errors.js";
import type { ComputedMap, Report } from "../../core/base/report.js";
import { quote } from "../../core/base/wording.js";
import { resolveWritten } from "../../core/files/paths.js";
import type { Bits, Coords, Kind, Space, Tile } from "../../sdk/description.js";
import type { ImageSource } from "../images.js";
import { imageMap, withMemory } from "../images.js";
import { isMeshPath } from "../meshes.js";
import { built, compute, declare } from "../run.js";
import { quiet, type Scope } from "../scope.js";
import type { MeshInspection } from "./inspect-mesh.js";
import type { ChannelStatistics } from "./measure.js";
import { findProblems, measure } from "./measure.js";

/** What an image is, and what is wrong with it. `null` stands for what does not apply to its kind. */
export interface Inspection extends Pick<Report, "ok" | "warnings" | "errors" | "notes"> {
  readonly path: string;
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly bits: Bits;
  readonly kind: Kind;
  readonly coords: Coords | null;
  readonly space: Space | null;
  readonly tile: Tile;
  /** By channel: `grey`, or `red`, `green` and `blue`; and `alpha`. */
  readonly values: Readonly<Record<string, ChannelStatistics>>;
  /** What an artist would want to know, each with its remedy. */
  readonly problems: readonly string[];
}

const CHANNEL_NAMES = [["grey"], ["grey", "alpha"], ["red", "green", "blue"], ["red", "green", "blue", "alpha"]];

export async function inspect(scope: Scope, source: ImageSource): Promise<Inspection | MeshInspection> {
  const memory = new Map<string, Uint8Array>();
  const { plugin, props } = imageMap(source, memory);
  const own = memory.size > 0 ? withMemory(scope, memory) : scope;
  const path = typeof source === "string" ? source : source.path;
  if (isMeshPath((await declare(quiet(scope))).formats, path)) {
    const stray = Object.keys(props ?? {}).find((name) => name !== "path");
    if (stray) throw invalid(`A mesh has no property ${quote(stray)}. Leave it out.`, { file: path });
    const [absolute = resolveWritten(own.files, ".", path)] = memory.keys();
    return (await import("./inspect-mesh.js")).inspectMesh(own, path, absolute);
  }
  const project = { maps: { image: { plugin, props: { tile: "auto", ...props } } } };
  const { result, notes, warnings } = await compute(own, built(own, project), ["image"]);
  const map = result.image as ComputedMap;
  const { width, height, channels, bits, kind, tile } = map;
  const measured = measure(map);
  const names = CHANNEL_NAMES[channels - 1] ?? [];
  return {
    ok: true,
    path,
    ...{ width, height, channels, bits, kind },
    coords: kind === "normal" ? map.coords : null,
    space: kind === "color" ? map.space : null,
    tile,
    values: Object.fromEntries(measured.statistics.map((statistics, channel) => [names[channel], statistics])),
    problems: [...warnings.map(({ message }) => message), ...findProblems(map, measured)],
    notes,
    warnings,
    errors: [],
  };
}
