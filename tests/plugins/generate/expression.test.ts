import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { describe, expect, test } from "vitest";
import { choices } from "../../../plugins/generate/language/choices.js";
import { fields } from "../../../plugins/generate/language/fields.js";
import { maths } from "../../../plugins/generate/language/maths.js";
import { randomMap } from "../../support/random.js";
import { failureOf, root, workspace } from "../../support/workspace.js";
import { crop, seam } from "./measures.js";

const run = (code, props = {}, inputs = {}) =>
  runPlugin("expression", { props: { code, size: "7x5", ...props }, inputs });
const clamp = (x) => Math.max(0, Math.min(1, x));

test.each([
  ["1 + 2 * 3 - 4 / 8 - 1", () => 5.5],
  ["-2 ^ 2 + 2 ^ 3 ^ 2 + (u - 2) ^ 3 + 4 ^ -u", (u) => 508 + (u - 2) ** 3 + 4 ** -u],
  ["-u % 0.3 + mod(-1, 3)", (u) => 0.3 - (u % 0.3) + 2],
  ["x + 10 * y + width / height", (_, __, x, y) => x + 10 * y + 7 / 5],
  ["u < 0.3 ? 1 : v >= 0.5 && !(x == 3) || y != y ? 2 : 3", (u, v, x) => (u < 0.3 ? 1 : v >= 0.5 && x !== 3 ? 2 : 3)],
  ["(u > 0.5) + (v <= 0.5) * 2", (u, v) => Number(u > 0.5) + 2 * Number(v <= 0.5)],
  ["let t = u * 2; // doubled\n let unused = t < 1; let t = t + 1; t * t;", (u) => (2 * u + 1) ** 2],
  ["vec3(uv.yx, 1e1).zxy * vec3(1, 2, .5)", (u, v) => [10, 2 * v, u / 2]],
  ["vec3(u, v, 0) > 0.4 ? #ff0080 : u.rgb", (u, v) => [u > 0.4 ? 1 : u, v > 0.4 ? 0 : u, u]],
  ["vec4(p, 0.5)", (u, v) => [u, (v * 5) / 7, 0, 0.5]],
  ["min(u, v, 0.4) + max(u, v) + clamp(u * 3 - 1)", (u, v) => Math.min(u, v, 0.4) + Math.max(u, v) + clamp(u * 3 - 1)],
  [
    "vec3(floor(u * 3), ceil(u * 3), round(x / 2))",
    (u, _, x) => [Math.floor(u * 3), Math.ceil(u * 3), Math.round(x / 2)],
  ],
  ["vec3(abs(x - 3), sign(x - 3), fract(-u))", (u, _, x) => [Math.abs(x - 3), Math.sign(x - 3), 1 - u]],
  [
    "vec3(fade(0.8, 0.2, u), step(3, x), smoothstep(0, 1, v))",
    (u, v, x) => [clamp((0.8 - u) / 0.6), Number(x >= 3), v * v * (3 - 2 * v)],
  ],
  ["vec3(sqrt(u), exp(-v) + log(u), pow(u, v))", (u, v) => [Math.sqrt(u), Math.exp(-v) + Math.log(u), u ** v]],
  [
    "vec3(sin(u * tau), cos(v * pi), tan(u))",
    (u, v) => [Math.sin(2 * Math.PI * u), Math.cos(v * Math.PI), Math.tan(u)],
  ],
  [
    "vec4(asin(u), acos(-v), atan(u * 9), atan(v, -u) / 4)",
    (u, v) => [Math.asin(u), Math.acos(-v), Math.atan(9 * u), Math.atan2(v, -u) / 4],
  ],
  [
    "vec3(dot(uv, vec2(2, 3)), length(uv), distance(uv, 1))",
    (u, v) => [2 * u + 3 * v, Math.hypot(u, v), Math.hypot(1 - u, 1 - v)],
  ],
  ["normalize(cross(vec3(u, 0, 0), vec3(0, v, 0))) + luma(#00ff00)", () => [0.7152, 0.7152, 1.7152]],
  [
    "ifnan(sqrt(x - 3), -1) + 10 * isnan(log(y - 1.5))",
    (_, __, x, y) => (x < 3 ? -1 : Math.sqrt(x - 3)) + (y < 2 ? 10 : 0),
  ],
  [
    "fractal(u, q => sin(q), frequency: 2, octaves: 3, lacunarity: 3, persistence: 1 / 4)",
    (u) => (Math.sin(2 * u) + Math.sin(6 * u) / 4 + Math.sin(18 * u) / 16) / (21 / 16),
  ],
  ["log10(u * 50)", (u) => Math.log10(u * 50)],
  ["isinf(vec3(1 / (x - 3), log10(x), sqrt(-x)))", (_, __, x) => [Number(x === 3), Number(x === 0), 0]],
  ["select(x < 2, u, y < 2, 5, x < 5, 1 / 0 > 0, -v)", (u, v, x, y) => (x < 2 ? u : y < 2 ? 5 : x < 5 ? 1 : -v)],
  ["select(x > 0, 1 / x, vec3(1, 2, 3))", (_, __, x) => (x > 0 ? [1 / x, 1 / x, 1 / x] : [1, 2, 3])],
  ["choose(x - 1.5, 10, v, 30)", (_, v, x) => [10, 10, 10, v, 30, 30, 30][x]],
  // Names that later became functions or constants are still the user's to take.
  ["let select = u; let log10 = 2; let isinf = 3; let choose = 4; select * log10 + isinf + choose", (u) => 2 * u + 7],
  ["let phase = v; phase + fractal(u, phase => phase, octaves: 1)", (u, v) => u + v],
  [`0${" + u".repeat(2000)} > 0`, () => 1],
])("$0 agrees with JavaScript", async (code, expected) => {
  assertClose(await run(code), (x, y) => expected((x + 0.5) / 7, (y + 0.5) / 5, x, y), 1e-4);
});

test("log10 is exact at powers of ten", async () => {
  const exponents = Array.from({ length: 61 }, (_, index) => index - 30);
  const a = makeMap(61, 1, (x) => 10 ** exponents[x], { bits: 32 });
  expect([...(await run("log10(a) + 100", {}, { a })).data]).toEqual(exponents.map((exponent) => exponent + 100));
  expect([...(await run("floor(log10(a)) + 100", {}, { a })).data]).toEqual(
    exponents.map((exponent) => exponent + 100),
  );
});

test("the phase of the map is a name, and that of each noise unless it states its own", async () => {
  assertClose(await run("phase", { phase: 0.25 }), 0.25);
  const frame = await run("perlin(p * 3, phase: 0.25, loopLength: 5)");
  assertClose(await run("perlin(p * 3)", { phase: 0.25, loopLength: 5 }), frame);
  assertClose(await run("perlin(p * 3, phase: phase / 2, loopLength: 5)", { phase: 0.5 }), frame);
});

describe("inputs", () => {
  const [grey, rgba] = [
    randomMap(6, 4, 1, { kind: "height" }),
    randomMap(6, 4, 4, { kind: "color", space: "srgb" }, 2),
  ];

  test("come as stored, grey or RGB, and the first image gives the size and alpha", async () => {
    const map = await run("b.bgr * c + a * alpha(b) + alpha(c)", {}, { a: 2, b: rgba, c: grey });
    assertClose(map, (x, y) => {
      const [[r, g, b, alpha], [c]] = [pixelAt(rgba, x, y), pixelAt(grey, x, y)];
      return [...[b, g, r].map((part) => part * c + 2 * alpha + 1), alpha];
    });
    expect([map.width, map.kind]).toEqual([6, "data"]);
    expect((await run("a", {}, { a: 0.5 })).width).toBe(7);
    assertClose(await run("vec4(a, 1).a", {}, { a: crop(rgba, 0, 0, 1, 1) }), [1, rgba.data[3]]);
  });

  test.each([
    ["nearest", 4],
    ["bilinear", 5.25],
    ["cosine", 6.5 - 2.5 * Math.SQRT1_2],
    ["cubic", 2.25 ** 2],
  ])("are sampled by %s", async (filter, expected) => {
    const a = makeMap(5, 1, (x) => x * x, { tile: "x" });
    assertClose(await run(`sample(a, vec2(2.75 / 5 - 1, v), filter: ${filter})`, {}, { a }), expected, 1e-4);
  });

  test.each([
    { kind: "color", space: "srgb" },
    { kind: "color", space: "linear", bits: 32 },
    { kind: "normal", coords: "directx" },
  ])("of %j come out as they went in", async (description) => {
    const a = randomMap(6, 4, 3, description);
    const map = await run("a", { kind: description.kind }, { a });
    expect(map).toMatchObject(description);
    assertClose(map, a);
  });
});

test("with no input, a number is a height and a vector a colour", async () => {
  expect(await run("u")).toMatchObject({ kind: "height", bits: 16 });
  expect(await run("#102030")).toMatchObject({ kind: "color", bits: 8 });
});

test.each([
  ["perlin(p.xy, frequency: 4, octaves: 6)", {}, {}],
  [
    "voronoi(p.xy * 5, feature: f2-f1, metric: manhattan, jitter: 0.5, seed: 2)",
    { tile: "xy" },
    { type: "voronoi", frequency: 5, feature: "f2-f1", metric: "manhattan", jitter: 0.5, seed: 2 },
  ],
  [
    "ridged(turbulence(p, power: 0.1, frequency: 4), octaves: 2, gain: 1)",
    { projection: "sphere", seed: 3 },
    { type: "ridged", frequency: 1, octaves: 2, gain: 1, turbulencePower: 0.1 },
  ],
  ["simplex(p, frequency: 4, octaves: 6)", { projection: "cube", size: "24x16", phase: 0.3 }, { type: "simplex" }],
])("%s is what the noise plugin makes", async (code, shared, props) => {
  const expected = await runPlugin("noise", { props: { size: "32x16", ...shared, ...props } });
  assertClose(await run(code, { size: "32x16", ...shared }), expected, 1e-4);
});

test.each([
  "perlin(p * 4.3)",
  "simplex(p.yx * vec2(3, 9) - 7, octaves: 2)",
  "value(vec2(x, y) / 20 + perlin(uv * 2))",
  "billow(vec2(u + 2 * v, v) * 3)",
  "spheres(turbulence(p * 3, power: 0.3))",
  "perlin(vec3(uv * 3, 9 * white(vec2(floor(u * 4 + 0.5), 0))))",
  "perlin(u * 3) + perlin(v * 5, seed: 2)",
  "simplex(vec4(p * 4, u * 2))",
  "length(perlin(uv * 3, result: derivatives)) / 9",
  "perlin(voronoi(uv * 24, result: point) / 8)",
  "fractal(p * 2, q => abs(simplex(q) - 0.5), lacunarity: 1.7)",
])("%s tiles, with no repeat inside the map", async (code) => {
  const map = await run(code, { size: "120x80", tile: "xy" });
  expect(seam(map)).toBeLessThan(1.2);
  expect(() => assertClose(crop(map, 0, 0, 30, 80), crop(map, 30, 0, 30, 80), 0.01)).toThrow();
  expect(seam(await run(code, { size: "120x80" }))).toBeGreaterThan(code.includes("white") ? 0 : 1.5);
});

describe("a mistake", () => {
  test.each([
    ["", 1, /Expected a value, but the code ends/],
    ["1 +", 4, /Expected a value/],
    ["(u", 3, /Expected "\)"/],
    ["2 u", 3, /Expected an operator/],
    ["u @ v", 3, /"@" has no meaning/],
    ["1e99", 1, /too large/],
    ["#12345", 1, /#rrggbb/],
    ["t = 1; t", 3, /let name = value/],
    ["0 < u < 1", 7, /do not chain/],
    ["process.exit(0)", 13, /Expected an operator/],
    ["constructor", 1, /no value "constructor"/],
    ["__proto__(1)", 1, /no function "__proto__"/],
    ["perlin(p, toString: 1)", 11, /no option "toString"/],
    ["u.length", 3, /from xyzw or from rgba/],
    ["1 + smothstep(0, 1, u)", 5, /Did you mean "smoothstep"\?/],
    ["sin", 1, /Write it as sin\(x\)/],
    ["mix(u, v)", 1, /mix\(from, to, amount\)/],
    ["uv.xz", 5, /a vec2, which has no z/],
    ["uv * p", 4, /combines a vec2 with a vec3/],
    ["vec3(u, v)", 1, /needs 1 or 3 components/],
    ["uv", 1, /result is a vec2/],
    ["u + b", 5, /Nothing is connected to the input "b"/],
    ["sample(u, uv)", 8, /one of the inputs/],
    ["perlin(vec4(p, 1), phase: 0)", 1, /no axis left/],
    ["perlin(p, result: point)", 19, /no such result/],
    ["spheres(p, phase: 0)", 12, /no option "phase"/],
    ["select(u, 1, v, 2)", 1, /a last one for where none holds/],
    ["choose(u, 1)", 1, /choose\(index, first, second, \.\.\.\)/],
    ["perlin(p, 4)", 11, /options go by name/],
    ["perlin(p, octaves = 4)", 19, /with a colon/],
    ["perlin(p, octaves: u)", 20, /plain number/],
    ["perlin(p, octaves: 2.5)", 20, /whole number from 1 to 16/],
    ["perlin(p, seed: 1, seed: 2)", 20, /given twice/],
    ["voronoi(p, feature: edge)", 21, /Did you mean "edges"\?/],
    ["fractal(p, perlin(p))", 12, /Expected a formula/],
    ["sin(q => q)", 5, /Only fractal/],
    ["perlin(p * u)", 8, /cannot tile/],
    [`${"(".repeat(5000)}u${")".repeat(5000)}`, 65, /nested more than 64/],
    [`${"-".repeat(5000)}u`, 65, /nested more than 64/],
    [`u${".x".repeat(5000)}`, 130, /nested more than 64/],
  ])("in $0 is at column $1", async (code, column, message) => {
    const error = await failureOf(run(code, { tile: "xy" }));
    expect(error).toMatchObject({ code: "invalid", message: expect.stringMatching(message) });
    expect(error.message).toMatch(new RegExp(`at column ${column}\\b`));
  });

  test.each([
    `${"fractal(u, q => ".repeat(20)}q${", octaves: 16)".repeat(20)}`,
    "fractal(p, q => voronoi(q, octaves: 16), octaves: 16)",
  ])("of size stops code before it is built (%#)", async (code) => {
    expect(await failureOf(run(code))).toMatchObject({ code: "invalid", message: expect.stringMatching(/too large/) });
  });

  test("names its line, with exit code 2", async () => {
    const { texmill } = await workspace();
    const { code, stderr } = await texmill(["apply", "expression", "code=let t = u;\nt * sine(v)", "-o", "out.png"]);
    expect(code).toBe(2);
    expect(stderr).toContain('at line 2, column 5 (`sine(v)`). There is no function "sine". Did you mean "sin"?');
  });
});
test("the manual lists every function", () => {
  const manual = readFileSync(join(root, "docs/procedural.md"), "utf8");
  expect(
    [...maths(), ...choices(), ...fields()]
      .map(([name]) => name)
      .filter((name) => !new RegExp(`\`${name}[(\`]`).test(manual)),
  ).toEqual([]);
});
