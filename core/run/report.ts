import type { Bits, Coords, Description, Kind, Tile } from "../../sdk/description.js";
import type { Problem } from "../errors.js";
import { shown } from "../platform/paths.js";

/** One file of a run. */
export interface OutputReport {
  readonly map: string;
  /** It opens from the current folder. */
  readonly path: string;
  readonly status: "written" | "unchanged";
  readonly width: number;
  readonly height: number;
  readonly bits: Bits;
  readonly kind: Kind;
  /** Normal maps only. */
  readonly coords?: Coords | undefined;
  readonly tile: Tile;
}

/** What a run did. */
export interface Report {
  readonly ok: boolean;
  readonly warnings: readonly Problem[];
  readonly errors: readonly Problem[];
  /** What plugins found or decided, such as which way a normal map's green points. */
  readonly notes: readonly Problem[];
  readonly outputs: readonly OutputReport[];
}

/** What is reported of an output's content. */
export type OutputFacts = Omit<OutputReport, "map" | "path" | "status">;

export function factsOf({ width, height, bits, kind, coords, tile }: Description): OutputFacts {
  return { width, height, bits, kind, ...(kind === "normal" && { coords }), tile };
}

export function reportOutput(
  map: string,
  path: string,
  status: OutputReport["status"],
  facts: OutputFacts,
): OutputReport {
  return { map, path: shown(path), status, ...facts };
}
