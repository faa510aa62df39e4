import fc from "fast-check";
import { expect, test } from "vitest";
import { holds } from "../../support/random.js";
import { failureOf } from "../../support/workspace.js";
import { bmp, dds, hdr, tga, tiff } from "./builders.js";
import { FILES, noise, UNCHECKED } from "./samples.js";
import { formats } from "./support.js";

test.each(FILES)("damage to %s (%s) gives a result, or an error that names it", async (name, _, make) => {
  const space = await formats({ maxPixels: 1 << 18 });
  const good = await make(space);
  await space.decode(name, good);
  // Headers lie at either end, and extreme bytes make the largest claims.
  const near = fc.nat(Math.min(400, good.length - 1));
  const place = fc.oneof(
    fc.nat(good.length - 1),
    near,
    near.map((at) => good.length - 1 - at),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255))), {
    minLength: 1,
    maxLength: 4,
  });
  await holds(
    fc.asyncProperty(edits, async (changes) => {
      const bad = Buffer.from(good);
      for (const [at, value] of changes) bad[at] = value;
      const error = await space.decode(name, bad).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return;
      expect(error).toMatchObject({ code: "failed", message: expect.stringContaining(name) });
      if (!/damaged/.test(error.message)) expect(error.message).not.toMatch(UNCHECKED);
    }),
    120,
  );
});

test.each(FILES)("%s (%s) is refused when it is cut off", async (name, _, make) => {
  const space = await formats();
  const good = await make(space);
  await holds(
    // The last few bytes can be a trailer that holds no pixels.
    fc.asyncProperty(
      fc.nat(good.length - Math.min(name === "a.tga" ? 80 : 30, good.length >> 3) - 1),
      async (length) => {
        const { code, message } = await failureOf(space.decode(name, good.subarray(0, length)));
        expect([code, message]).toEqual(["failed", expect.stringContaining(name)]);
      },
    ),
    20,
  );
});

test.each([
  ["a.tif", tiff({ width: 20000, height: 20000, tags: { 279: 4e8 } }, [0])],
  ["a.tga", tga({ type: 10, width: 20000, height: 20000, depth: 32 }, [255, 0, 0, 0, 0])],
  ["a.bmp", bmp({ width: 20000, height: 20000, depth: 24 }, [0])],
  ["a.hdr", hdr("-Y 20000 +X 20000", [0])],
  ["a.dds", dds(20000, 20000, "DXT1", noise)],
])("%s is too short for the size it claims", async (name, bytes) => {
  await expect((await formats()).decode(name, bytes)).rejects.toThrow(/cut off/);
});
