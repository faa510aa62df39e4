// What the page and the service say to each other, over HTTP or in messages to a worker.
// The document is the project file's text, comments and all:
// the page edits it, and sends it with each request. Paths are relative to the project's folder.
import type { ComputedMap, FileRole, FormatDeclaration, PluginDeclaration, Problem, Report } from "texmill";

export type { FileRole, FormatDeclaration, PluginDeclaration, Problem, Report };

export const SOURCE_KINDS = ["photo", "height", "normal", "sprite", "scan"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];
export type Description = Omit<ComputedMap, "channels" | "data">;

/** Every request under /api carries the launch's token in this header. */
export const TOKEN_HEADER = "x-texmill-token";
export const MOST_UPLOAD_BYTES = 256 << 20;
export const PROJECT_SUFFIX = ".texmill.json";

/** The project file as it is on disk. */
export interface Saved {
  readonly file: string;
  readonly text: string;
  /** Changes whenever the file's content does. */
  readonly revision: string;
}

/** What a material is made from. Its project keeps this as `studio.origin`. */
export interface Origin {
  /** A file, a folder or a zip. */
  readonly source: string;
  /** Stands in for a folder's own name. */
  readonly name?: string | undefined;
  readonly from?: SourceKind | undefined;
  /** The roles that the user has given, by path: those of `make --role`, or `low`, `high` and `cage`. */
  readonly roles?: Readonly<Record<string, string>> | undefined;
  /** Which of the source's materials, counted from 0. */
  readonly material?: number | undefined;
}

/** What a source was found to hold. */
export interface Findings {
  readonly from?: SourceKind | "set" | "mesh" | undefined;
  readonly roles?: readonly FileRole[];
  readonly materials?: readonly string[];
  readonly warnings?: readonly Problem[];
}

export interface MeshRequest {
  readonly path: string;
  readonly material?: string | undefined;
  readonly udim?: number | undefined;
  readonly uvSet?: number | undefined;
}

export interface Session {
  /** Where the files are: on the server's disk, in the browser's storage, or in a folder that the site has opened. */
  readonly place: "server" | "browser" | "folder";
  /** The project's folder, for display. */
  readonly folder: string;
  /** None until a project has been opened or saved. */
  readonly saved: Saved | undefined;
  /** The image that the studio was launched with, to pass to `start`. */
  readonly source: string | undefined;
  readonly plugins: readonly PluginDeclaration[];
  readonly formats: readonly FormatDeclaration[];
  /** The endings of the files that can be added. */
  readonly accepted: readonly string[];
  /** What went wrong in loading the project's own plugins. */
  readonly problems: readonly Problem[];
  readonly engines: readonly {
    readonly id: string;
    readonly description: string;
    readonly note?: string | undefined;
  }[];
  readonly examples: readonly { readonly id: string; readonly title: string }[];
}

/** The request and the answer of each JSON route. A failure has a status of 400 or more, and a {@link Failure}. */
export interface Routes {
  /** With a text, the projects that it uses as plugins are declared too. */
  session: [request: { readonly text?: string | undefined }, answer: Session];
  /** What is in the project's folder. `sets` are its zips, and the folders with several images or meshes. */
  files: [request: object, answer: Readonly<Record<"images" | "meshes" | "sets" | "projects", readonly string[]>>];
  /** A name like this one that nothing in the folder has, for files that belong together. */
  folder: [request: { readonly name: string }, answer: { readonly path: string }];
  /** The corners of a mesh's triangles. They are sent as their bytes. */
  mesh: [request: MeshRequest, answer: Float32Array];
  /**
   * A new project for a source, or an example. One for a source has the param `relief`, maps named `height`, `normal`
   * and, where it can, `basecolor`, `occlusion` and `roughness`, and outputs for the engine. A source that is or holds a
   * project gives that one, as `saved` if it can be edited where it is.
   */
  start: [
    request: (Origin | { readonly example: string }) & { readonly engine?: string | undefined },
    answer: Findings & { readonly text: string; readonly name: string; readonly saved?: Saved },
  ];
  /** The project with an engine's outputs and normal axes, and any maps that those need. */
  engine: [
    request: { readonly text: string; readonly engine: string; readonly name: string },
    answer: { readonly text: string },
  ];
  /** Writes the outputs, as `texmill run` would. In the browser's storage, they go into `archive` with the sources. */
  export: [
    request: { readonly text: string },
    answer: Report & Readonly<Record<"files" | "sources", readonly string[]>> & { readonly archive?: File },
  ];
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
  | { readonly type: "files" }
  /** The browser has not stored a file, which lasts only until the page is closed. */
  | { readonly type: "unkept"; readonly problem: Problem };

/** What only the site's worker answers. */
export interface SiteRoutes {
  /**
   * Comes first, and again to go elsewhere. Without a `folder`, the files are those in the browser's `database`, and
   * new ones are stored there if the page `keeps` them.
   */
  mount: [
    request: {
      readonly database: string;
      readonly keeps: boolean;
      readonly folder: FileSystemDirectoryHandle | undefined;
    },
    answer: object,
  ];
  /** Looks at the folder again, as a browser does not tell of its changes. */
  rescan: [request: object, answer: object];
  upload: [request: { readonly file: File; readonly folder: string }, answer: { readonly path: string }];
}

/** A message with no route cancels the request with its id. */
export interface ToWorker {
  readonly id: number;
  readonly route?: string;
  readonly request?: unknown;
}

/** Any events of a request come first, and then its answer or its failure. */
export type FromWorker = { readonly id: number } & (
  | { readonly event: PreviewEvent | ServerEvent }
  | { readonly answer: unknown }
  | (Failure & { readonly status: number })
);

/** Over HTTP, a stream is a run of frames: two little-endian 32-bit lengths, an event as JSON, and the samples of a map. */
export const FRAME_HEAD_BYTES = 8;
