import type { AlphaMode } from "../gltf-document.js";

/** A made material, as its sidecars see it. */
export interface Described {
  readonly name: string;
  /** The file of each map, relative to the material's folder, with forward slashes. */
  readonly files: ReadonlyMap<string, string>;
  readonly alphaMode: AlphaMode;
  /** In base64url, and different for each material. */
  hash(text: string): string;
}

export interface Sidecar {
  readonly file: string;
  readonly text: string;
  /** What starts a comment in it. With none, it is written only where there is no such file. */
  readonly comment?: string;
}
