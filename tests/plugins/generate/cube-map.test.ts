import { assertClose, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { failureOf } from "../../support/workspace.js";
import { crop, largest, steps } from "./measures.js";

const SIDE = 32;
const cube = (plugin, props) => runPlugin(plugin, { props: { projection: "cube", ...props } });

/** The face, column and row that a GPU reads for a direction: OpenGL's selection of cube map images. */
function texelOf([x, y, z]) {
  // biome-ignore format: a table
  const faces = [[x, -z, -y], [-x, z, -y], [y, x, z], [-y, x, -z], [z, x, -y], [-z, -x, -y]];
  const face = faces.findIndex(([major]) => major === Math.max(...faces.map(([other]) => other)));
  const [major, s, t] = faces[face];
  return [face, ((s / major + 1) / 2) * SIDE - 0.5, ((t / major + 1) / 2) * SIDE - 0.5];
}

test.each([6, 3, 2, 1])(
  "with %i faces in a row, each texel holds the unit direction that reads it",
  async (columns) => {
    const map = await cube("expression", { size: `${SIDE * columns}x${(SIDE * 6) / columns}`, code: "p" });
    for (let y = 0; y < map.height; y += 3) {
      for (let x = 0; x < map.width; x += 3) {
        const direction = pixelAt(map, x, y);
        const expected = [Math.floor(y / SIDE) * columns + Math.floor(x / SIDE), x % SIDE, y % SIDE];
        expect(texelOf(direction)).toEqual(expected.map((part) => expect.closeTo(part, 3)));
        expect(Math.hypot(...direction)).toBeCloseTo(1, 5);
      }
    }
  },
);

test("turbulent noise steps no more across the twelve edges than within a face", async () => {
  const props = { size: `${SIDE}x${6 * SIDE}`, frequency: 1.5, octaves: 1, turbulencePower: 0.05, phase: 0.3 };
  const map = await cube("noise", props);
  const at = (direction) => {
    const [face, x, y] = texelOf(direction).map(Math.round);
    return pixelAt(map, x, face * SIDE + y)[0];
  };
  const jumps = [0, 1, 2].flatMap((axis) =>
    [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ].flatMap(([a, b]) =>
      Array.from({ length: SIDE }, (_, index) => {
        const on = (p, q) => at([p, q].toSpliced(axis, 0, (2 * index + 1) / SIDE - 1));
        return Math.abs(on(a, b * 0.999) - on(a * 0.999, b));
      }),
    ),
  );
  expect(largest(jumps)).toBeLessThan(largest(steps(map, 1, 0)));
  expect(map.tile).toBe("none");
});

test("a size that a reduced preview has rounded keeps its layout", async () => {
  const map = await cube("expression", { size: "75x13", code: "p" });
  assertClose(crop(map, 31, 6, 1, 1), [0, 1, 0], 0.05);
});

test.each([
  [{ size: 64 }, /six square faces, which do not fill 64x64.*such as 384x64/],
  [{ size: "400x300" }, /six square faces/],
  [{ size: "60x10", tile: "x" }, /cannot tile/],
])("%j is a mistake", async (props, message) => {
  expect(await failureOf(cube("noise", props))).toMatchObject({
    code: "invalid",
    message: expect.stringMatching(message),
  });
});
