// Renders photos of surfaces whose normals and colours are known, for the light scan's tests and its accuracy case.
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (vector) => vector.map((part) => part / Math.hypot(...vector));
const toSrgb = (value) => (value < 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 0) / 2 ** 32;
  };
}

// A shape gives the height at a place. Both are in picture widths, from the middle, with y up.
export const sheet = () => 0;
export const dome = (x, y) => -0.4 * (x * x + y * y);
export const ball = (x, y) => (Math.hypot(x, y) < 0.33 ? Math.sqrt(0.34 ** 2 - x * x - y * y) : NaN);

/** Waves in random directions, whose slope has about this root mean square. */
export function bumps(slope, seed = 1) {
  const next = generator(seed);
  const waves = Array.from({ length: 8 }, () => [2 * Math.PI * next(), 35 + 45 * next(), 2 * Math.PI * next()]).map(
    ([turn, rate, phase]) => [rate * Math.cos(turn), rate * Math.sin(turn), phase, slope / 2 / rate],
  );
  return (x, y) => waves.reduce((sum, [u, v, phase, size]) => sum + size * Math.sin(u * x + v * y + phase), 0);
}

/** Lights evenly around, anticlockwise from the right. They take these elevations in turn. */
export const ring = (count, elevations = [45]) =>
  Array.from({ length: count }, (_, index) => {
    const [around, up] = [(2 * Math.PI * index) / count, (elevations[index % elevations.length] * Math.PI) / 180];
    return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
  });

function pointsOf(shape, width, height) {
  return Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [((at % width) + 0.5 - width / 2) / width, (height / 2 - Math.floor(at / width) - 0.5) / width];
    if (Number.isNaN(shape(x, y) + shape(x + 1e-6, y + 1e-6))) return undefined;
    const normal = unit([shape(x, y) - shape(x + 1e-7, y), shape(x, y) - shape(x, y + 1e-7), 1e-7]);
    const color = [0.45 + 0.2 * Math.sin(17 * x), 0.4 + 0.2 * Math.sin(23 * y), x * y > 0 ? 0.15 : 0.5];
    return { place: [x, y, shape(x, y)], normal, color };
  });
}

function isHidden(shape, [x, y, z], [dx, dy, dz]) {
  for (let step = 0.004; step < 0.06; step += 0.004)
    if (shape(x + step * dx, y + step * dy) > z + step * dz) return true;
  return false;
}

/**
 * 8-bit sRGB photos, and the `points` that they show. Lamps are `distance` picture widths away, and differ from their mean
 * strength by up to about `unequal`. `shine` is the peak of a Blinn-Phong highlight, and `noise` is in 8-bit steps.
 */
export function photograph(scene) {
  const { shape, lights = ring(8), width = 96, height = 72, distance = 1e6, unequal = 0, shine = 0, noise = 0 } = scene;
  const [points, next] = [pointsOf(shape, width, height), generator(scene.seed ?? 1)];
  // Photos cannot tell brighter lamps from a brighter colour, so the strengths have a geometric mean of 1.
  const gains = lights.map(() => unequal * (2 * next() - 1));
  const meanGain = gains.reduce((sum, gain) => sum + gain) / gains.length;
  const photos = lights.map((direction, lamp) => {
    const strength = Math.exp(gains[lamp] - meanGain);
    const samples = points.flatMap((point) => {
      if (!point) return [0, 0, 0];
      const toLamp = direction.map((part, axis) => part - point.place[axis] / distance);
      const light = unit(toLamp);
      const cosine = dot(point.normal, light);
      if (cosine <= 0 || isHidden(shape, point.place, light)) return [0, 0, 0];
      const highlight = shine * Math.max(0, dot(point.normal, unit([light[0], light[1], light[2] + 1]))) ** 60;
      return point.color.map((value) => ((value * cosine + highlight) * strength) / dot(toLamp, toLamp));
    });
    const grain = () => 2 * noise * (next() + next() + next() - 1.5);
    const data = new Uint8Array(Uint8ClampedArray.from(samples, (value) => 255 * toSrgb(value) + grain()));
    return { width, height, channels: 3, data };
  });
  return { points, photos, lights };
}

export const lightFile = (lights, nameOf = (index) => `${index}.png`) =>
  [lights.length, ...lights.map((light, index) => `${nameOf(index)} ${light.join(" ")}`)].join("\n");

/** The mean angle in degrees between a float normal map and the true normals. */
export function meanAngle({ data, channels }, points) {
  const angles = points.flatMap((point, at) => {
    const found = unit([0, 1, 2].map((axis) => 2 * data[channels * at + axis] - 1));
    return point ? [Math.acos(Math.min(1, dot(found, point.normal)))] : [];
  });
  return (angles.reduce((sum, angle) => sum + angle) / angles.length) * (180 / Math.PI);
}

/** The mean difference in 8-bit steps between a float sRGB map and the true colours. */
export function meanColorError({ data, channels }, points) {
  const errors = points.flatMap(
    (point, at) => point?.color.map((value, channel) => Math.abs(data[channels * at + channel] - toSrgb(value))) ?? [],
  );
  return (255 * errors.reduce((sum, error) => sum + error)) / errors.length;
}
