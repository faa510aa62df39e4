import { pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const shape = (props) => runPlugin("shape", { props: { size: 101, ...props } });
const R = 50.5;

test.each([
  [{}, Math.PI * R * R],
  [{ scale: "0.9,0.2", angle: 30 }, Math.PI * R * R * 0.18],
  [{ type: "box", scale: "0.8,0.4", radius: 10 }, 101 * 101 * 0.32 - (4 - Math.PI) * 100],
  [{ type: "polygon", sides: 6 }, 1.5 * Math.sqrt(3) * R * R],
  [{ type: "polygon", sides: 4, radius: 20 }, 2 * R * R - (4 - Math.PI) * 400],
  [{ type: "polygon", sides: 3, radius: 999 }, (Math.PI * R * R) / 4],
  [{ type: "star", inner: 0.4 }, 5 * R * R * 0.4 * Math.sin(Math.PI / 5)],
])("%j has its area", async (props, area) => {
  expect((await shape(props)).data.reduce((a, b) => a + b) / area).toBeCloseTo(1, 2);
});

test.each([
  [{ profile: "linear" }, 1 - 30 / 51],
  [{ profile: "round" }, Math.sqrt(1 - (30 / 51) ** 2)],
  [{ type: "box", profile: "smooth", bevel: 41.5 }, 0.5],
  [{ type: "box", profile: "linear", bevel: 10 }, 1],
])("%j rises to 1 by its profile", async (props, expected) => {
  const map = await shape(props);
  expect(pixelAt(map, 50, 50)[0]).toBeCloseTo(1, 4);
  expect(pixelAt(map, 80, 50)[0]).toBeCloseTo(expected, 4);
});

test("a corner points up, and turns anticlockwise", async () => {
  const [up, left] = [
    await shape({ type: "polygon", sides: 3 }),
    await shape({ type: "polygon", sides: 3, angle: 90 }),
  ];
  expect([pixelAt(up, 50, 5), pixelAt(up, 50, 95), pixelAt(left, 5, 50), pixelAt(left, 95, 50)].flat()).toEqual([
    1, 0, 1, 0,
  ]);
});
