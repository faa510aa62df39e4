// A small rasteriser for the guides' pictures, so that making them needs neither a browser nor Blender.
import { readFileSync } from "node:fs";
import sharp from "sharp";
import { Color, PerspectiveCamera, SRGBColorSpace, Triangle, Vector3 } from "three";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";

const SIDE = 1200;
const camera = new PerspectiveCamera(21, 1, 1, 10);
camera.position.set(2.2, 1.9, 3.1);
camera.lookAt(0, -0.05, 0);
camera.updateMatrixWorld();
const LIGHT = new Vector3(-0.4, 0.8, 0.45).normalize();
const FILL = new Vector3(0.7, 0.4, -0.6).normalize();
const CLAY = new Color(0.45, 0.45, 0.45);

/** Each triangle of an OBJ, with three vectors for each of its attributes. */
function* trianglesOf(path) {
  for (const { geometry } of new OBJLoader().parse(readFileSync(path, "utf8")).children) {
    for (let first = 0; first < geometry.attributes.position.count; first += 3) {
      const corners = ({ array, itemSize }) =>
        [0, 1, 2].map((at) => new Vector3(...array.subarray((first + at) * itemSize, (first + at + 1) * itemSize)));
      yield Object.fromEntries(Object.entries(geometry.attributes).map(([name, values]) => [name, corners(values)]));
    }
  }
}

const mix = ([a, b, c], { x, y, z }) => a.clone().multiplyScalar(x).addScaledVector(b, y).addScaledVector(c, z);

/** For each pixel, the nearest triangle and its corners' weights there. */
function rasterize(path) {
  const pixels = new Array(SIDE * SIDE);
  const [pixel, weights] = [new Vector3(), new Vector3()];
  for (const triangle of trianglesOf(path)) {
    const nearness = new Vector3(
      ...triangle.position.map((at) => -1 / at.clone().applyMatrix4(camera.matrixWorldInverse).z),
    );
    const corners = triangle.position.map((position) => {
      const { x, y } = position.clone().project(camera);
      return new Vector3(1 + x, 1 - y, 0).multiplyScalar(SIDE / 2);
    });
    const [xs, ys] = ["x", "y"].map((axis) => corners.map((corner) => corner[axis]));
    const [left, right, top, bottom] = [xs, ys].flatMap((all) => [Math.ceil(Math.min(...all)), Math.max(...all)]);
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        if (!Triangle.getBarycoord(pixel.set(x, y, 0), ...corners, weights)) continue;
        const near = weights.dot(nearness);
        if (Math.min(weights.x, weights.y, weights.z) < 0 || near <= pixels[y * SIDE + x]?.near) continue;
        pixels[y * SIDE + x] = { triangle, near, weights: weights.clone().multiply(nearness).divideScalar(near) };
      }
    }
  }
  return pixels;
}

/** Gives a function from UVs to the nearest texel, in 0..1. */
async function openTexture(path) {
  const { data, info } = await sharp(path).toColorspace("srgb").raw().toBuffer({ resolveWithObject: true });
  const indexOf = ({ x, y }) => Math.floor((1 - y) * info.height) * info.width + Math.floor(x * info.width);
  return (uv) => new Vector3().fromArray(data, info.channels * indexOf(uv)).divideScalar(255);
}

/** The tangent is the triangle's own. That is MikkTSpace's on flat faces, and near enough on a narrow bevel. */
function bent(normal, texel, { position, uv }) {
  const [[edge, otherEdge], [step, otherStep]] = [position, uv].map(([a, ...rest]) =>
    rest.map((b) => b.clone().sub(a)),
  );
  const tangent = edge
    .multiplyScalar(otherStep.y)
    .addScaledVector(otherEdge, -step.y)
    .projectOnPlane(normal)
    .normalize();
  return mix([tangent, normal.clone().cross(tangent), normal], texel.subScalar(0.5)).normalize();
}

/** Whether a place is within a line's width of its triangle's border. */
function isOnEdge({ position }, weights) {
  const area = new Triangle(...position).getArea();
  const opposite = (corner) => position[(corner + 1) % 3].distanceTo(position[(corner + 2) % 3]);
  return [...weights].some((weight, corner) => (2 * area * weight) / opposite(corner) < 0.002);
}

/** A PNG of a model about a metre across, at the origin. `textures` has the paths of any of `normal`, `color` and `occlusion`. */
export async function renderMesh(path, { textures = {}, wire = false } = {}) {
  const maps = {};
  for (const [name, file] of Object.entries(textures)) maps[name] = await openTexture(file);
  const image = Buffer.alloc(4 * SIDE * SIDE);
  rasterize(path).forEach(({ triangle, weights }, index) => {
    const uv = triangle.uv && mix(triangle.uv, weights);
    const own = mix(triangle.normal, weights).normalize();
    const normal = maps.normal ? bent(own, maps.normal(uv), triangle) : own;
    const color = maps.color ? new Color().setRGB(...maps.color(uv), SRGBColorSpace) : CLAY.clone();
    const light = 0.1 + 1.1 * Math.max(0, normal.dot(LIGHT)) + 0.4 * Math.max(0, normal.dot(FILL));
    const shade = wire && isOnEdge(triangle, weights) ? 0.1 : (maps.occlusion?.(uv).x ?? 1);
    image.writeUInt32BE(color.multiplyScalar(light * shade).getHex() * 256 + 255, 4 * index);
  });
  return sharp(image, { raw: { width: SIDE, height: SIDE, channels: 4 } })
    .png()
    .toBuffer();
}
