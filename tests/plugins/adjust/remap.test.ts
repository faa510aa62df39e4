import { assertClose, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { apply, row } from "./apply.js";

const metres = () =>
  row(
    [
      [-40, 1],
      [260, 1],
      [1160, 1],
      [-32768, 0],
    ],
    { kind: "height" },
  );

test("the visible range fills 0..1 exactly, and then saves at 16 bits", async () => {
  const result = await apply("remap", metres());
  assertClose(
    result,
    row([
      [0, 1],
      [0.25, 1],
      [1, 1],
      [0, 0],
    ]),
    0,
  );
  expect(result.bits).toBe(16);
});

test("a result that may leave 0..1 saves as float", async () => {
  const free = await apply("remap", metres(), { from: "0,520", clamp: false });
  expect([free.bits, pixelAt(free, 2, 0)[0]]).toEqual([32, Math.fround(1160 / 520)]);
  const raised = await apply("remap", row([0, 0.5, 1], { bits: 16 }), { from: "0,1", to: "3000,1000" });
  assertClose(raised, row([3000, 2000, 1000]));
  expect(raised.bits).toBe(32);
});

test("colour channels share one range", async () => {
  assertClose(await apply("remap", row([[0.2, 0.3, 0.6]], { kind: "color" })), [0, 0.25, 1]);
});

test("a flat map goes to the start of the range, and infinity spoils none", async () => {
  assertClose(await apply("remap", row([7, 7]), { to: "0.25,1" }), 0.25);
  assertClose(await apply("remap", row([2, 4, 6, Infinity])), row([0, 0.5, 1, 1]));
});
