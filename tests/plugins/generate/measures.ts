import { definePlugin } from "texmill/sdk";
import { makeMap, pixelAt, runPlugin } from "texmill/testing";

export const render = (kernel, width = 128, height = width) =>
  runPlugin(definePlugin({ id: "probe", version: 1, description: "Probes.", output: { width, height }, kernel }));

export const largest = (values) => values.reduce((most, value) => Math.max(most, value));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const deviation = (values) => Math.sqrt(mean(values.map((value) => value * value)) - mean(values) ** 2);

export function correlation(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  const product = (p, q, meanP, meanQ) => p.reduce((sum, value, at) => sum + (value - meanP) * (q[at] - meanQ), 0);
  return product(a, b, meanA, meanB) / Math.sqrt(product(a, a, meanA, meanA) * product(b, b, meanB, meanB));
}

/** The absolute change from each pixel to the one at (`dx`, `dy`) from it, within the map. */
export function steps({ width, height, data }, dx, dy) {
  const from = (x, y) => Math.abs(data[(y + dy) * width + x + dx] - data[y * width + x]);
  return makeMap(width - dx, height - dy, from).data;
}

/** The mean step across the wrap, over the largest mean step between two columns or rows within the map. */
export function seam({ width, height, data }) {
  const along = (count, length, at) => {
    const step = (line) => mean(Array.from({ length }, (_, i) => Math.abs(at((line + 1) % count, i) - at(line, i))));
    return step(count - 1) / Math.max(1e-9, ...Array.from({ length: count - 1 }, (_, line) => step(line)));
  };
  const at = (x, y) => data[y * width + x];
  return Math.max(
    along(width, height, at),
    along(height, width, (y, x) => at(x, y)),
  );
}

export const crop = (map, left, top, width, height) =>
  makeMap(width, height, (x, y) => pixelAt(map, left + x, top + y));
