import type { Coords, Description, Space } from "../../sdk/description.js";
import type { Field } from "../engine/field.js";

/** How the numbers in a field stand for colours and normals. Other kinds have only one way. */
export interface Encoding {
  readonly space: Space;
  readonly coords: Coords;
  /** Whether normals are vectors, and not `n * 0.5 + 0.5`. */
  readonly vectors: boolean;
}

/**
 * A map as it travels down the graph. Its field stays encoded as the last plugin left it, and is converted
 * only by the next reader, so a chain of plugins that work in linear light never leaves it.
 */
export interface MapValue {
  readonly description: Description;
  readonly field: Field;
  readonly encoding: Encoding;
  /** Whether it is a file's own values, which are saved again as they are. */
  readonly verbatim?: boolean | undefined;
}

/** The encoding of a map's values as its file would store them. */
export const storedEncoding = ({ space, coords }: Description): Encoding => ({ space, coords, vectors: false });
