import { Vector3 } from "three";
import { testHost } from "./workspace.js";

/** A grid of quads over s and t in 0..1. `surface` gives a point, or a point and its normal. */
export function grid(steps, surface, uv = (s, t) => [s, t]) {
  const places = Array.from({ length: (steps + 1) ** 2 }, (_, at) => [
    (at % (steps + 1)) / steps,
    Math.floor(at / (steps + 1)) / steps,
  ]);
  const firsts = Array.from({ length: steps ** 2 }, (_, quad) => quad + Math.floor(quad / steps));
  const points = places.map((place) => surface(...place));
  return {
    v: points.map((point) => point.slice(0, 3)),
    vn: points[0].length > 3 ? points.map((point) => point.slice(3)) : [],
    vt: uv ? places.map((place) => uv(...place)) : [],
    faces: firsts.map((first) => [first, first + 1, first + steps + 2, first + steps + 1]),
  };
}

export const flat =
  (z = 0, left = 0, width = 1) =>
  (s, t) => [left + s * width, 0.5 + (t - 0.5) * width, z];

export function ripples(s, t) {
  const slopes = new Vector3(-0.14 * Math.cos(7 * s), 0.12 * Math.sin(6 * t), 1).normalize();
  return [s, t, 0.02 * Math.sin(7 * s) + 0.02 * Math.cos(6 * t), ...slopes];
}

export const sphere =
  (radius, center = [0, 0, 0]) =>
  (s, t) => {
    const out = new Vector3().setFromSphericalCoords(1, Math.PI * (1 - t), 2 * Math.PI * s).toArray();
    return [...out.map((value, axis) => center[axis] + radius * value), ...out];
  };

/** The six sides of a cube from -1 to 1, in a row of UV space. */
export const cube = () =>
  Array.from({ length: 6 }, (_, side) =>
    grid(
      1,
      (s, t) => {
        const sign = side < 3 ? 1 : -1;
        const point = [sign * (2 * s - 1), 2 * t - 1, sign];
        return point.map((_, axis) => point[(axis + side) % 3]);
      },
      (s, t) => [(side + s) / 6, t],
    ),
  );

/** `parts` maps a name, or `name:material`, to one grid or several. */
export function objText(parts) {
  const counts = { v: 1, vt: 1, vn: 1 };
  return Object.entries(parts)
    .flatMap(([key, grids]) =>
      [grids].flat().flatMap((mesh) => {
        const [name, material = ""] = key.split(":");
        const corner = (at) => Object.keys(counts).map((kind) => (mesh[kind].length > 0 ? at + counts[kind] : ""));
        const faces = mesh.faces.map((face) => `f ${face.map((at) => corner(at).join("/")).join(" ")}`);
        for (const kind of Object.keys(counts)) counts[kind] += mesh[kind].length;
        const rows = Object.keys(counts).flatMap((kind) => mesh[kind].map((row) => `${kind} ${row.join(" ")}`));
        return [`o ${name}`, `usemtl ${material}`, ...rows, ...faces];
      }),
    )
    .join("\n");
}

/** Bakes meshes in memory. Each result has `at(x, y)`, and `texels`, which are `{ u, v, value }`. */
export async function baked(meshes, props = {}, results = ["normal"], { files: more, threads, ...options } = {}) {
  const host = await testHost({ threads });
  const text = (parts) => new TextEncoder().encode(`mtllib looks.mtl\n${objText(parts)}`);
  const files = Object.fromEntries(Object.entries(meshes).map(([name, parts]) => [`${name}.obj`, text(parts)]));
  const paths = Object.fromEntries(Object.keys(meshes).map((name) => [name, `${name}.obj`]));
  const said = { warnings: [], notes: [] };
  const maps = await host.compute(
    { maps: { bake: { plugin: "bake", props: { ...paths, size: 32, samples: 1, ...props } } } },
    results.map((name) => `bake.${name}`),
    {
      files: { ...files, ...more },
      bits: 32,
      onWarning: ({ message }) => said.warnings.push(message),
      onNote: ({ message }) => said.notes.push(message),
      ...options,
    },
  );
  const described = ({ width, height, channels, data }) => {
    const at = (x, y) => [...data.subarray(channels * (y * width + x), channels * (y * width + x + 1))];
    const texels = Array.from({ length: width * height }, (_, index) => {
      const [x, y] = [index % width, Math.floor(index / width)];
      return { u: (x + 0.5) / width, v: 1 - (y + 0.5) / height, value: at(x, y) };
    });
    return { at, texels, data };
  };
  return { ...said, ...Object.fromEntries(results.map((name) => [name, described(maps[`bake.${name}`])])) };
}

/** Between a stored normal and a direction. */
export const degreesFrom = (stored, direction) =>
  (new Vector3(...stored).subScalar(0.5).angleTo(new Vector3(...direction)) * 180) / Math.PI;

export const worst = ({ texels }, error) => Math.max(...texels.map(error).map(Math.abs));
