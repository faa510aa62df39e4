import {
  float,
  normalFromHeight,
  reorientNormal,
  scaleNormal,
  slopeFromHeight,
  softLimit,
  unitNormal,
  vec3,
} from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { test } from "vitest";
import { kernelOf, row } from "./use.js";

const ramp = makeMap(5, 4, (x, y) => 3 * x + 4 * y);
const gives = async (formula, expected) => assertClose(await kernelOf(row([0]), formula), expected);

test.each(["sobel", "scharr", "central"])("%s finds the slope of a plane, right and upward", async (operator) => {
  assertClose(await kernelOf(ramp, (height) => vec3(slopeFromHeight(height, operator), 0)), [3, -4, 0]);
});

test("a normal leans away from the rise", async () => {
  assertClose(await kernelOf(ramp, (height) => normalFromHeight(height, 1 / 12)), [-3 / 13, 4 / 13, 12 / 13]);
});

test("unitNormal gives length 1, and flat for no direction", async () => {
  await gives(() => unitNormal(vec3(3, 0, 4)), [0.6, 0, 0.8]);
  await gives(() => unitNormal(vec3(0.004, 0.004, 0.004)), [0, 0, 1]);
});

test("scaleNormal multiplies the slope", () => gives(() => scaleNormal(vec3(1, 0, 1), 0.75), [0.6, 0, 0.8]));

test("reorientNormal adds the angles", () =>
  gives(() => reorientNormal(vec3(0.6, 0, 0.8), vec3(0.6, 0, 0.8)), [0.96, 0, 0.28]));

test("softLimit keeps small values, and nears the limit", () =>
  gives(() => vec3(...[0.001, -3, 1e6].map((value) => softLimit(float(value), 4))), [0.001, -2.4, 4]));
