/** Where a map lies on the earth, and what its values measure. It is plain data. */
export interface Georeference {
  /** The grid that `transform` counts pixels in. A map of another size covers the same ground. */
  readonly width: number;
  readonly height: number;
  /**
   * As GDAL's geotransform. The point `column` pixels right of the top left corner, and `row` below it,
   * is at `x + column * xPerColumn + row * xPerRow`, and likewise in y.
   */
  readonly transform: readonly [
    x: number,
    xPerColumn: number,
    xPerRow: number,
    y: number,
    yPerColumn: number,
    yPerRow: number,
  ];
  /** How x and y measure the ground. Absent where that is not known. */
  readonly ground?:
    | {
        /** `planar` has one scale everywhere. `geographic` is longitude and latitude in degrees. */
        readonly projection: "planar" | "geographic" | "web-mercator";
        /** The metres in one unit of x, at the equator. */
        readonly unit: number;
      }
    | undefined;
  /**
   * A value `v` of the map stands `offset + scale * v` high, in a unit of `unit` metres.
   * Absent where the values are no elevations, or a step has changed them.
   */
  readonly elevation?: { readonly scale: number; readonly offset: number; readonly unit: number } | undefined;
  /** The coordinate system, as the three tags of GeoTIFF's key directory hold it. */
  readonly geoKeys?:
    | { readonly directory: readonly number[]; readonly doubles: readonly number[]; readonly text: string }
    | undefined;
}
