import type { Bits, Coords, Description, Kind, Tile } from "../../sdk/description.js";
import type { Raster } from "../../sdk/maps.js";
import type { Problem } from "./errors.js";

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
  /** The files that were written to memory and not to a disk, by the paths that the report gives them. */
  readonly contents?: Record<string, Uint8Array<ArrayBuffer>> | undefined;
}

/** How far a run has come. */
export interface Progress {
  /** Of the whole run, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** The map being worked on, and its plugin. */
  readonly map: string;
  readonly plugin: string;
}

/** A computed map: its values as a file would store them, with its description. */
export type ComputedMap = Raster & Description;

/** What a preview gives, as it goes. */
export type PreviewPart =
  | {
      readonly type: "checked";
      readonly problems: readonly Problem[];
      readonly descriptions: Readonly<Record<string, Description>>;
    }
  | { readonly type: "map"; readonly id: string; readonly scale: number; readonly map: ComputedMap }
  | { readonly type: "error"; readonly problem: Problem };
