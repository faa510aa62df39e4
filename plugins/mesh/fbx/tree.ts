/** An array in the file. Its numbers are read only when they are asked for. */
export interface List {
  readonly length: number;
  /** Fills an array of its length. */
  readInto(target: Float32Array | Int32Array): Promise<void>;
  /** Adds the place of one of the numbers to an error, where the file has lines. */
  locate(index: number, error: Error): Error;
}

/** Bytes in the file, read only when they are asked for. */
export type Blob = () => Promise<Uint8Array>;

/** An integer too large for a number, as an id may be, is text. */
export type Value = number | string | List | Blob;

/** A record of the file, alike in its binary and ASCII forms. */
export interface Node {
  readonly name: string;
  readonly values: Value[];
  readonly children: Node[];
}

export const MAX_DEPTH = 32;

/** Records that hold most of an animated file, and nothing of its shape. */
export const isSkipped = (name: string) => /^(Takes|Animation\w+|Deformer|Pose)$/.test(name);

export function checkVersion(version: number): void {
  if (version < 7000)
    throw new Error(
      `It is FBX ${(version / 1000).toFixed(1)}, but only FBX 7 is read. Export it as FBX 2011 or later, or convert it with Autodesk's FBX Converter.`,
    );
}

export const child = (node: Node | undefined, name: string) => node?.children.find((each) => each.name === name);

export const children = (node: Node | undefined, name: string) =>
  node?.children.filter((each) => each.name === name) ?? [];

export function textOf(node: Node | undefined, name: string): string {
  const value = child(node, name)?.values[0];
  return typeof value === "string" ? value : "";
}

export function listOf(node: Node | undefined, name: string): List | undefined {
  const value = child(node, name)?.values[0];
  return typeof value === "object" ? value : undefined;
}
