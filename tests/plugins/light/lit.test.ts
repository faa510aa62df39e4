import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const facing = (x, y, z, width = 1, height = 1) =>
  makeMap(width, height, () => [x, y, z].map((part) => part / 2 + 0.5));
const plain = { ambient: 0, specular: 0 };
const lit = (inputs, props) => runPlugin("lit", { inputs, props: { ...plain, ...props } });
const grey = (value) => [value, value, value];

test("diffuse light is Lambert's, with azimuth 90 at the top in either system", async () => {
  const props = { azimuth: 90, elevation: 30 };
  const expected = grey(0.6 * Math.cos(Math.PI / 6) + 0.8 * 0.5);
  assertClose(await lit({ normal: facing(0, 0.6, 0.8) }, props), expected);
  assertClose(await lit({ normal: { ...facing(0, -0.6, 0.8), coords: "directx" } }, props), expected);
});

test("colours multiply in linear light, and occlusion dims only the ambient", async () => {
  const inputs = { normal: facing(0, 0, 1), color: "#80ff80", occlusion: 0.5 };
  const result = await lit(inputs, { elevation: 90, intensity: 0.5, lightColor: "#ffff00", ambient: 0.2 });
  assertClose(result, [0.215861 * 0.6, 0.6, 0.215861 * 0.1]);
});

test("the Phong highlight is the mirrored ray's cosine to a power", async () => {
  const result = await lit(
    { normal: facing(0, 0, 1), color: 0 },
    { elevation: 60, specular: 0.5, shininess: 8, specularColor: "#ff0000" },
  );
  assertClose(result, [0.5 * Math.sin(Math.PI / 3) ** 8, 0, 0]);
});

test("GGX peaks at F0 / (4 alpha²) under a light overhead, tinted on a metal", async () => {
  const props = { elevation: 90, specular: 0.25 };
  assertClose(await lit({ normal: facing(0, 0, 1), color: 0, roughness: 0.5 }, props), grey(0.04 / (4 * 0.5 ** 4)));
  assertClose(await lit({ normal: facing(0, 0, 1), color: "#ff0000", roughness: 1, metallic: 1 }, props), [0.25, 0, 0]);
});

test("a point light falls off with the cube of the cosine", async () => {
  const result = await lit({ normal: facing(0, 0, 1, 10, 5) }, { position: [0.05, 0.1, 0.4] });
  expect([pixelAt(result, 0, 0)[0], pixelAt(result, 3, 0)[0], pixelAt(result, 0, 3)[0]]).toEqual(
    [1, 0.512, 0.512].map((value) => expect.closeTo(value, 5)),
  );
});
