import type { Bits } from "../../sdk/description.js";

/** The version of the project format that this texmill writes. */
export const PROJECT_VERSION = 1;

/** A plugin with its properties, run on a map's result. */
export interface ProjectFilter {
  readonly plugin: string;
  /** The version of the plugin that the properties were saved with. Default: the current one. */
  readonly version?: number | undefined;
  readonly props?: Readonly<Record<string, unknown>> | undefined;
}

export interface ProjectMap extends ProjectFilter {
  /** A remark for people. */
  readonly description?: string | undefined;
  /** For each input: a map's id, a number, or a colour such as `#ff8000`; for a list, an array of them. */
  readonly inputs?: Readonly<Record<string, string | number | readonly (string | number)[]>> | undefined;
  /** Run in order on the result, before the mask. */
  readonly filters?: readonly ProjectFilter[] | undefined;
  /** A map's id. White takes the result; black keeps the first input, or a neutral value where the kinds differ. */
  readonly mask?: string | undefined;
}

export interface ProjectOutput {
  readonly map: string;
  /** Default: the source's name with the plugin's suffix. */
  readonly path?: string | undefined;
  readonly bits?: Bits | undefined;
  /** Further maps that the writer consults, by their ids. */
  readonly inputs?: Readonly<Record<string, string>> | undefined;
  /** The writer's options. */
  readonly write?: Readonly<Record<string, unknown>> | undefined;
}

/** The content of a project file. */
export interface Project {
  /** A remark for people. */
  readonly description?: string | undefined;
  readonly version?: number | undefined;
  /** What the studio remembers, such as where nodes lie. A run ignores it. */
  readonly studio?: Readonly<Record<string, unknown>> | undefined;
  /** Local files, folders or npm packages of plugins, or project files. */
  readonly plugins?: readonly string[] | undefined;
  /** Values used as `${name}` in properties, inputs and outputs. */
  readonly params?: Readonly<Record<string, string | number | boolean>> | undefined;
  readonly maps: Readonly<Record<string, ProjectMap>>;
  readonly outputs?: readonly ProjectOutput[] | undefined;
}
