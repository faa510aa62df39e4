// What the page and the server say to each other. The document is the project file's text, comments and all:
// the page edits it, and sends it with each request. Paths are relative to the project's folder.
import type { ComputedMap, FormatDeclaration, PluginDeclaration, Problem, Report } from "texmill";

export type { FormatDeclaration, PluginDeclaration, Problem, Report };

export const SOURCE_KINDS = ["photo", "height", "normal", "sprite"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];
export type Description = Omit<ComputedMap, "channels" | "data">;

/** Every request under /api carries the launch's token in this header. */
export const TOKEN_HEADER = "x-texmill-token";
export const MOST_UPLOAD_BYTES = 256 << 20;

/** The project file as it is on disk. */
export interface Saved {
  readonly file: string;
  readonly text: string;
  /** Changes whenever the file's content does. */
  readonly revision: string;
}

export interface Session {
  /** The project's folder, for display. */
  readonly folder: string;
  /** None until a project has been opened or saved. */
  readonly saved: Saved | undefined;
  /** The image that the studio was launched with, to pass to `start`. */
  readonly source: string | undefined;
  readonly plugins: readonly PluginDeclaration[];
  readonly formats: readonly FormatDeclaration[];
  /** What went wrong in loading the project's own plugins. */
  readonly problems: readonly Problem[];
  readonly engines: readonly { readonly id: string; readonly description: string }[];
  readonly examples: readonly { readonly id: string; readonly title: string }[];
}

/** The request and the answer of each JSON route. A failure has a status of 400 or more, and a {@link Failure}. */
export interface Routes {
  session: [request: object, answer: Session];
  /** The images in the project's folder. */
  files: [request: object, answer: { readonly images: readonly string[] }];
  /**
   * A new project for an image, or an example. One for an image has the param `relief`, maps named `height`, `normal`
   * and, where it can, `basecolor`, `occlusion` and `roughness`, and outputs for the engine.
   */
  start: [
    request: ({ readonly source: string; readonly from?: SourceKind | undefined } | { readonly example: string }) & {
      readonly engine?: string;
    },
    answer: { readonly text: string; readonly name: string; readonly from: SourceKind | undefined },
  ];
  /** The project with an engine's outputs and normal axes, and any maps that those need. */
  engine: [
    request: { readonly text: string; readonly engine: string; readonly name: string },
    answer: { readonly text: string },
  ];
  /** Writes the outputs, as `texmill run` would. */
  export: [request: { readonly text: string }, answer: Report & { readonly files: readonly string[] }];
  /**
   * `revision` is the one that the text was based on; none for a new file, which `name` then names.
   * If the disk holds another, the status is 409 and nothing is written, unless `overwrite` is set.
   */
  save: [
    request: {
      readonly text: string;
      readonly revision?: string | undefined;
      readonly name?: string;
      readonly overwrite?: boolean;
    },
    answer: Saved,
  ];
}

export interface Failure {
  readonly errors: readonly Problem[];
}

export interface PreviewRequest {
  readonly text: string;
  /** The maps to compute, in this order. None only checks the project. */
  readonly maps: readonly string[];
  /** Computes at a reduced size, with lengths scaled to match, so that no map is larger than about this. */
  readonly maxSide?: number | undefined;
  /** The sample type of the pixels. 32 gives true values, unclamped. */
  readonly bits: 8 | 16 | 32;
}

/** A preview goes on past a wrong or failing map, to those that do not depend on it. */
export type PreviewEvent =
  /** Comes first. A problem names its `map` where it has one. Sizes are the full ones; kinds may still be refined. */
  | {
      readonly type: "checked";
      readonly problems: readonly Problem[];
      readonly descriptions: Readonly<Record<string, Description>>;
    }
  | { readonly type: "progress"; readonly map: string; readonly fraction: number }
  /** Values as a file stores them: interleaved, top row first, straight alpha, normals as `n * 0.5 + 0.5` in `coords`. */
  | { readonly type: "map"; readonly id: string; readonly scale: number; readonly map: ComputedMap }
  | { readonly type: "error" | "warning" | "note"; readonly problem: Problem };

export type ServerEvent =
  /** The project file was changed by another program. */
  | { readonly type: "project"; readonly saved: Saved }
  /** A source or a plugin's code has changed: ask for the session and the previews again. */
  | { readonly type: "files" };

/** A stream is a run of frames: two little-endian 32-bit lengths, an event as JSON, and the samples of a map. */
export const FRAME_HEAD_BYTES = 8;
