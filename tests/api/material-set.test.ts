import { expect, test } from "vitest";
import { recognizeSet } from "../../api/make/material-set.js";

test.each([
  [
    [
      "Metal009.png",
      "Metal009_1K_Color.jpg",
      "Metal009_1K_NormalDX.jpg",
      "Metal009_1K_NormalGL.jpg",
      "Metal009_PREVIEW.jpg",
    ],
    { color: "Metal009_1K_Color.jpg", normal: "Metal009_1K_NormalGL.jpg" },
  ],
  [
    ["albedo.jpg", "AO.jpg", "normal.jpg", "normal.png"],
    { color: "albedo.jpg", occlusion: "AO.jpg", normal: "normal.png" },
  ],
  [
    ["rough_wood_arm_1k.jpg", "rough_wood_nor_gl_1k.exr", "rough_wood_MASK.png"],
    { orm: "rough_wood_arm_1k.jpg", normal: "rough_wood_nor_gl_1k.exr" },
  ],
  [
    ["Old Door Base Color.png", "Old Door Gloss.png"],
    { color: "Old Door Base Color.png", smoothness: "Old Door Gloss.png" },
  ],
  [["T_Rock_D.tga", "T_Rock_N.tga"], { color: "T_Rock_D.tga", normal: "T_Rock_N.tga" }],
  [["rock_height.png"], { height: "rock_height.png" }],
])("the roles in %j", (names, files) => expect(recognizeSet(names).files).toEqual(files));

test("two materials in one folder are refused", () => {
  expect(() => recognizeSet(["a1_color.png", "b2_color.png", "a1_normal.png"])).toThrow(/both color maps/);
});
