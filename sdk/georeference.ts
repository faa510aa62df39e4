/** Where a map lies on the earth. It is plain data. */
export interface Georeference {
  /** The width and height of the whole map, in the units of its coordinate system. */
  readonly extent: readonly [width: number, height: number];
}
