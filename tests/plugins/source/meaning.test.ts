import sharp from "sharp";
import { expect, test } from "vitest";
import { formats, paint, worst } from "../formats/support.js";

const SIDE = 48;
const byte = (value) => Math.round(255 * value);
const wave = (x, y, across, down) => Math.sin((2 * Math.PI * (across * x + down * y)) / SIDE);

/** The stored OpenGL normal of two crossing waves. */
function normalAt(x, y) {
  const [first, second] = [0.3 * wave(x, y, 1, 2), 0.2 * wave(x, y, 3, -1)];
  const vector = [-(first + 3 * second), 2 * first - second, 1];
  return vector.map((part) => 0.5 + (0.5 * part) / Math.hypot(...vector));
}
const image = (at, Type = Uint8Array) => paint(SIDE, SIDE, at, Type);
const stored = (layout) => image((x, y) => layout(...normalAt(x, y).map(byte)));
const NORMAL = stored((x, y, z) => [x, y, z]);
const PACKED = image((x, y) => [byte(0.7 + 0.3 * wave(x, y, 1, 0)), byte(0.5 + 0.4 * wave(x, y, 0, 1)), 0]);
const PICTURE = image((x, y) => [0.9, 0.6, 0.3].map((tint) => byte(tint * (0.6 + 0.4 * wave(x, y, 1, 1)))));

async function reader() {
  const space = await formats();
  /** Reads a file, and gives it to `plugin` if there is one. */
  const read = async (name, props = {}, plugin = undefined, input = undefined) => {
    const warnings = [];
    const maps = { file: { plugin: "image", props: { path: space.path(name), ...props } } };
    if (plugin) maps.next = { plugin, inputs: { [input]: "file" } };
    const onWarning = ({ message }) => warnings.push(message);
    const { file, next } = await space.host.compute({ maps }, Object.keys(maps), { bits: 8, onWarning });
    return { ...file, next, warnings: warnings.join("\n") };
  };
  return { ...space, read };
}

test.each([
  ["normal-rg", "a.png", stored((x, y) => [x, y, 0])],
  ["normal-rg", "a.png", stored((x, y) => [x, y, 128])],
  ["normal-rg", "a.png", stored((x, y) => [x, y, 255])],
  ["normal-ag", "a.png", stored((x, y) => [255, y, 0, x])],
  ["normal-ag", "a.png", stored((x, y, z) => [0, y, z, x])],
  ["normal-ag", "a.png", stored((x, y) => [y, x])],
  ["normal-ra", "a.png", stored((x, y) => [x, x, x, y])],
  ["normal-signed", "a.tif", image((x, y) => normalAt(x, y).map((part) => 2 * part - 1), Float32Array)],
])("%s is found and undone (%#)", async (encoding, name, raster) => {
  const { saveImage, read } = await reader();
  await saveImage(name, raster);
  for (const found of [await read(name, { kind: "normal" }), await read(name, {}, "normal-strength", "normal")]) {
    expect(worst(found.data, NORMAL.data)).toBeLessThanOrEqual(1);
    expect(found).toMatchObject({ coords: "opengl", warnings: expect.stringContaining(`encoding=${encoding}`) });
  }
  const told = await read(name, { encoding });
  expect([told.kind, told.warnings, worst(told.data, NORMAL.data) <= 1]).toEqual(["normal", "", true]);
  expect(await read(name)).toMatchObject({ kind: "data", warnings: expect.stringContaining("kind=normal") });
  if (name !== "a.png") return;
  expect((await read(name)).data).toEqual(raster.data);
  if (raster.channels > 2) expect((await read(name, { kind: "normal", encoding: "plain" })).data).toEqual(raster.data);
});

test("a map in alpha hides no normal, and can be left out", async () => {
  const { saveImage, read } = await reader();
  await saveImage(
    "a.png",
    stored((x, y, z) => [x, 255 - y, z, 40]),
  );
  const warnings = expect.stringContaining("encoding=normal-rgb");
  expect(await read("a.png")).toMatchObject({ kind: "normal", coords: "directx", channels: 4, warnings });
  expect(await read("a.png", { encoding: "normal-rgb" })).toMatchObject({ channels: 3, warnings: "" });
  await saveImage(
    "cut.png",
    stored((x, y, z) => [x, y, z, x < 128 ? 0 : 255]),
  );
  expect(await read("cut.png")).toMatchObject({ kind: "normal", warnings: "" });
});

test("a normal map called bump is doubted even as a stated height", async () => {
  const { saveImage, read } = await reader();
  await saveImage("wall_bump.png", NORMAL);
  expect(await read("wall_bump.png")).toMatchObject({ kind: "normal", warnings: "" });
  expect((await read("wall_bump.png", { kind: "height" })).warnings).toMatch(/looks like a normal map/);
  expect((await read("wall_bump.png", { kind: "height", encoding: "plain" })).warnings).toBe("");
});

test("a height in red alone keeps its scale", async () => {
  const { saveImage, read } = await reader();
  await saveImage(
    "a.png",
    image((x) => [5 * x, 0, 0]),
  );
  const found = await read("a.png", {}, "normal", "height");
  expect([found.data, found.warnings]).toEqual([image((x) => 5 * x).data, expect.stringContaining("red alone")]);
  expect((await read("a.png", { kind: "height", encoding: "plain" })).data[40]).toBe(Math.round(0.2126 * 200));
});

test("an encoding that the file cannot have is refused", async () => {
  const { saveImage, read } = await reader();
  await saveImage("a.png", NORMAL);
  await expect(read("a.png", { encoding: "normal-ag" })).rejects.toThrow(/a\.png: It has no alpha/);
  await expect(read("a.png", { encoding: "normal-signed" })).rejects.toThrow(/a\.png: It holds unsigned integers/);
});

test.each([
  ["a.png", PACKED, "data", /packed, flow or DuDv/],
  ["river_flowmap.png", PICTURE, "data", /^$/],
  ["lava_flow.png", PICTURE, "color", /^$/],
  ["a_albedo.png", PACKED, "color", /^$/],
  ["fire.png", image((x) => [Math.min(255, 9 * x), Math.max(0, 9 * x - 200), 0]), "color", /^$/],
])("%s is read as its pixels and name say (%#)", async (name, raster, kind, warnings) => {
  const { saveImage, read } = await reader();
  await saveImage(name, raster);
  expect(await read(name)).toMatchObject({ kind, warnings: expect.stringMatching(warnings) });
});

test.each(["png", "jpg", "webp", "tga", "dds"])("a .%s records its kind and axes, but no guess", async (extension) => {
  const { saveImage, read } = await reader();
  const name = `a.${extension}`;
  await saveImage(name, { ...PICTURE, kind: "data" });
  expect(await read(name)).toMatchObject({ kind: "data", warnings: "" });
  await saveImage(name, { ...image(() => [128, 128, 255]), kind: "normal", coords: "left,down,near" });
  expect(await read(name)).toMatchObject({ kind: "normal", coords: "left,down,near", warnings: "" });
  await saveImage(name, PICTURE);
  expect((await read(name)).kind).toBe("color");
});

test("a copy keeps a record, and another program's edit drops it", async () => {
  const { saveImage, read, host, path, write } = await reader();
  await saveImage("a.png", { ...PICTURE, kind: "data" });
  const maps = { file: { plugin: "image", props: { path: path("a.png") } } };
  await host.run({ maps, outputs: [{ map: "file", path: path("b.jpg") }] });
  expect((await read("b.jpg")).kind).toBe("data");
  write("c.png", await sharp(path("a.png")).keepMetadata().flip().toBuffer());
  expect((await read("c.png")).kind).toBe("color");
});

test("a record yields to pixels that contradict it, and a vague one to a name", async () => {
  const { saveImage, read } = await reader();
  await saveImage("a.png", { ...image((x) => [x, x >> 1, 9]), kind: "normal" });
  expect(await read("a.png")).toMatchObject({ kind: "color", warnings: expect.stringContaining("marked as") });
  await saveImage("a.png", { ...NORMAL, kind: "normal", coords: "directx" });
  expect(await read("a.png")).toMatchObject({ coords: "opengl", warnings: expect.stringContaining("marked as") });
  await saveImage("rock_orm.png", { ...PACKED, kind: "color" });
  expect((await read("rock_orm.png")).kind).toBe("data");
});

test("BC5 that holds data gets no Z", async () => {
  const { saveImage, read } = await reader();
  await saveImage("a.dds", { ...PACKED, kind: "data" }, { write: { compression: "bc5" } });
  expect(worst((await read("a.dds")).data, PACKED.data)).toBeLessThan(8);
});
