import { expect, test } from "vitest";
import { Block, blocksAcross } from "../../../plugins/mesh/rasterize.js";
import { createLayout } from "../../../plugins/mesh/uv-layout.js";
import { grid } from "../../support/bake.js";
import { generator } from "../../support/random.js";

test.each([
  [40, 40, 1, 0],
  [70, 33, 3, 0.4],
  [1, 1, 2, 0.4],
  [16, 16, 1, 0],
])(
  "at %ix%i with %i samples, a tessellation covers each once, and its weights lead back to it",
  (width, height, samples, jitter) => {
    const next = generator();
    // With no jitter, edges and corners fall exactly on samples.
    const moved = (value) => (value * 34 - 1 + jitter * (next() - 0.5)) / 32;
    const { vt, faces } = grid(
      34,
      (s, t) => [s, t, 0],
      (s, t) => [moved(s), moved(t)],
    );
    const uvs = Float32Array.from(
      faces.flatMap(([a, b, c, d], at) => (at % 2 ? [a, b, c, a, c, d] : [a, d, b, b, c, d])).flatMap((at) => vt[at]),
    );
    const block = new Block(createLayout(uvs, { width, height, samples, tile: { u: 0, v: 0 } }));
    let [covered, error] = [0, 0];
    for (let index = 0; index < blocksAcross(width) * blocksAcross(height); index++) {
      expect(block.load(index).overlapped).toBe(0);
      covered += block.covered;
      for (const [at, triangle] of block.triangles.entries()) {
        if (triangle < 0) continue;
        const [v, w] = block.weights.subarray(2 * at);
        const mixed = (axis) =>
          (1 - v - w) * uvs[6 * triangle + axis] + v * uvs[6 * triangle + 2 + axis] + w * uvs[6 * triangle + 4 + axis];
        const [x, y] = [
          block.left + ((at % block.side) + 0.5) / samples,
          block.top + (Math.floor(at / block.side) + 0.5) / samples,
        ];
        error = Math.max(error, Math.abs(mixed(0) * width - x), Math.abs((1 - mixed(1)) * height - y));
      }
    }
    expect(covered).toBe(width * height * samples ** 2);
    expect(error).toBeLessThan(1 / 500);
  },
);
