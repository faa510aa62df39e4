import { makeMap, runPlugin } from "texmill/testing";
import { Euler, Vector3 } from "three";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { failureOf } from "../../support/workspace.js";

const LINEAR = { kind: "color", space: "linear" };
const straighten = (source, props) => runPlugin("perspective", { inputs: { source }, props });

test.each([
  ["turned both ways, with a long lens", 0.4, -0.5, 1.4],
  ["turned one way, with a phone's lens", 0, 0.6, 0.8],
  ["square to the camera", 0, 0, 1],
])("a wall %s comes out in its true shape", async (_, pitch, yaw, focal) => {
  const [width, height] = [200, 150];
  /** Where a camera sees the place `s`, `t` of a wall of 3 by 2, in shares of the photo. */
  const seen = (s, t) => {
    const { x, y, z } = new Vector3(3 * s - 1.5, 2 * t - 1, 0)
      .applyEuler(new Euler(pitch, yaw, 0.1))
      .add(new Vector3(0, 0, 5 * focal));
    return [0.5 + (focal * x) / z, 0.5 + (focal * y * width) / height / z];
  };
  const photo = makeMap(width, height, (x, y) => [(x + 0.5) / width, (y + 0.5) / height, 0], LINEAR);
  const got = await straighten(photo, {
    topLeft: seen(0, 0),
    topRight: seen(1, 0),
    bottomRight: seen(1, 1),
    bottomLeft: seen(0, 1),
  });
  expect(got.width / got.height).toBeCloseTo(1.5, 1);
  const wanted = makeMap(got.width, got.height, (x, y) => [...seen((x + 0.5) / got.width, (y + 0.5) / got.height), 0]);
  expect(Math.max(...got.data.map((value, at) => Math.abs(value - wanted.data[at])))).toBeLessThan(1e-4);
});

test("the whole photo is left as it is, and a smaller result is averaged", async () => {
  const photo = randomMap(12, 8, 3, LINEAR);
  const [same, small] = [await straighten(photo), await straighten(photo, { size: "3x2" })];
  expect(Math.max(...same.data.map((value, at) => Math.abs(value - photo.data[at])))).toBeLessThan(1e-4);
  const block = Array.from({ length: 16 }, (_, at) => photo.data[3 * (12 * (at >> 2) + (at % 4))]);
  expect(small.data[0]).toBeCloseTo(block.reduce((sum, value) => sum + value) / 16, 4);
});

test("corners in another order are refused", async () => {
  const error = await failureOf(straighten(randomMap(4, 4, 3, LINEAR), { bottomRight: "0,1", bottomLeft: "1,1" }));
  expect(error.message).toMatch(/clockwise from the top left/);
});
