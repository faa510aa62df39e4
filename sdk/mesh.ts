import type { ImageFile, SourceFiles } from "./files.js";

/** Values that the corners of triangles refer to. Attributes and parts may share both arrays. */
export interface MeshAttribute {
  readonly values: Float32Array;
  /** Three for each triangle, anticlockwise seen from outside. */
  readonly indices: Uint32Array;
}

/** The triangles of one object that have one material. Transforms and units have been applied. */
export interface MeshPart {
  /** The object's name, and the material's. Each is empty where the file has none. */
  readonly name: string;
  readonly material: string;
  readonly position: MeshAttribute;
  readonly normal?: MeshAttribute | undefined;
  /** For the first UV set: x, y, z, and the sign by which normal × tangent points toward rising v. */
  readonly tangent?: MeshAttribute | undefined;
  /** Each set of u and v. A map's top row is at v = 1, as in OBJ. */
  readonly uvs: readonly MeshAttribute[];
  /** Linear red, green and blue. The surface's colour is the product of this, `baseColor` and `texture`. */
  readonly color?: MeshAttribute | undefined;
  readonly baseColor?: readonly [r: number, g: number, b: number] | undefined;
  /** An image in sRGB, which repeats. Parts that have the same image share this object. */
  readonly texture?: { readonly uvSet: number; open(): Promise<ImageFile> } | undefined;
  /** Where the reader has split polygons: 1 for each triangle that is of the same polygon as the one before. */
  readonly samePolygon?: Uint8Array | undefined;
}

export interface Mesh {
  readonly parts: readonly MeshPart[];
  /** Where the format has units, positions are in metres, and this is the length of the file's own unit. */
  readonly unit?: number | undefined;
}

/** The value of a `mesh` property. */
export interface MeshFile {
  /** The absolute path. */
  readonly path: string;
  /** The id of the format that reads it. */
  readonly format: string;
  /** Each part has triangles, each index is in range, and each value is finite. */
  read(): Promise<Mesh>;
}

/** What the host gives to the `open` of a file property. */
export interface PropFiles extends SourceFiles {
  openMesh(path: string): Promise<MeshFile>;
}
