import { tiff } from "../formats/builders.js";

export const SIDE = 16;

/** A directory of GeoTIFF keys, each with a short number. */
export const geoKeys = (keys) => ({
  34735: [1, 1, 0, Object.keys(keys).length, ...Object.entries(keys).flatMap(([key, value]) => [+key, 0, 1, value])],
});
export const placed = (x, y, dx, dy, keys) => ({
  33550: Float64Array.of(dx, dy, 0),
  33922: Float64Array.of(0, 0, 0, x, y, 0),
  ...geoKeys(keys),
});
export const projected = (code, dx = 30, dy = dx, more = {}) =>
  placed(5e5, 5e6, dx, dy, { 1024: 1, 3072: code, ...more });
export const UTM = projected(32632);
export const metadata = (role, value) => ({
  42112: `<GDALMetadata><Item name="${role.toUpperCase()}" sample="0" role="${role}">${value}</Item></GDALMetadata>`,
});

export function geotiff(at, tags, Type = Float32Array) {
  const data = Type.from({ length: SIDE * SIDE }, (_, index) => at(index % SIDE, Math.floor(index / SIDE)));
  const format = Type.name.startsWith("Float") ? 3 : Type.name.startsWith("Int") ? 2 : 1;
  const layout = { width: SIDE, height: SIDE, depth: 8 * Type.BYTES_PER_ELEMENT, tags: { 339: format, ...tags } };
  return tiff(layout, new Uint8Array(data.buffer));
}

/** A project that takes a file through steps, each a plugin's id and its properties. */
export const chain = (path, ...steps) => ({
  maps: { made: { plugin: "image", props: { path }, filters: steps.map(([plugin, props]) => ({ plugin, props })) } },
});
