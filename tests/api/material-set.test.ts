import { engines } from "texmill";
import { expect, test } from "vitest";
import { png } from "../support/sets.js";
import { testHost } from "../support/workspace.js";

const ORM = "occlusion+roughness+metallic";
const GLTF = "none+roughness+metallic";
const UNITY = "metallic+none+none+smoothness";
const MASK = "metallic+occlusion+none+smoothness";

/** Pixels that suit a role. */
function imageFor(role) {
  const parts = role.split("+");
  const picture = {
    basecolor: [200, 100, 50],
    normal: [128, 128, 255],
    emission: [255, 40, 0],
    specular: [56, 56, 56],
  };
  const colors = picture[parts[0]] ?? (parts.length > 1 ? [20, 120, 220] : [90]);
  return png(parts.length === (picture[parts[0]] ? 2 : 4) ? [...colors, 180] : colors);
}

/** Each scheme is a pattern, and the role of the file that each word gives in it. */
const SCHEMES = [
  [
    "ambientCG",
    "Metal009*.png",
    {
      "": "none",
      _PREVIEW: "none",
      "_1K-JPG_Color": "basecolor",
      "_1K-JPG_NormalDX": "none",
      "_1K-JPG_NormalGL": "normal",
      "_1K-JPG_Metalness": "metallic",
      "_1K-JPG_AmbientOcclusion": "occlusion",
      "_1K-JPG_Displacement": "height",
    },
  ],
  [
    "Poly Haven",
    "rusty_metal_*_1k.png",
    {
      diff: "basecolor",
      nor_gl: "normal",
      nor_dx: "none",
      rough: "roughness",
      arm: ORM,
      disp: "height",
      bump: "none",
      spec: "none",
    },
  ],
  [
    "Poliigon, metalness",
    "Slate004_*_2K_METALNESS.png",
    {
      COL: "basecolor",
      NRM: "none",
      NRM16: "normal",
      ROUGHNESS: "roughness",
      METALNESS: "metallic",
      DISP16: "height",
      BUMP16: "none",
    },
  ],
  [
    "Poliigon, specular",
    "CliffJagged004_*_3K.png",
    { COL_VAR1: "basecolor", COL_VAR2: "none", NRM: "normal", GLOSS: "smoothness", REFL: "specular", AO: "occlusion" },
  ],
  [
    "Megascans",
    "Aset_wood_log_M_qdtdP_4K_*.png",
    {
      Albedo: "basecolor",
      Normal_LOD0: "normal",
      Normal_LOD1: "none",
      Roughness: "roughness",
      Gloss: "none",
      Specular: "none",
      Cavity: "none",
      Bump: "none",
      Displacement: "height",
    },
  ],
  [
    "Megascans for Unreal",
    "T_*.png",
    {
      Fresh_Snow_ugk_2K_D: "basecolor",
      Fresh_Snow_ugk_2K_N: "normal",
      FreshSnow_ugk_2K_ORDp: "occlusion+roughness+height",
    },
  ],
  ["Megascans' models for Unreal", "T_Rock_shopk_2K_*.png", { D: "basecolor", N: "normal", DpR: "height+roughness" }],
  ["Fab", "T_abcd_2K_*.png", { B: "basecolor", N: "normal", ORM, H: "height" }],
  [
    "Textures.com",
    "TexturesCom_Wall_ConcreteBunker3_4x4_B_2K_*.png",
    { albedo: "basecolor", ao: "occlusion", emissive: "emission" },
  ],
  ["Textures.com's photos", "TexturesCom_WoodFine0077_6_seamless_S*.png", { "": "basecolor", _Norm: "normal" }],
  [
    "3dtextures.me",
    "Lava_005_*.png",
    { COLOR: "basecolor", DISP: "height", NORM: "normal", OCC: "occlusion", ROUGH: "roughness", MASK: "none" },
  ],
  [
    "3dtextures.me, with spaces",
    "Leather_008_*.png",
    { "Base Color": "basecolor", "Ambient Occlusion": "occlusion", opacity: "opacity" },
  ],
  [
    "Substance for Unity's URP",
    "Cube_Metal_*.png",
    { AlbedoTransparency: "basecolor+opacity", MetallicSmoothness: UNITY, Normal: "normal", Emission: "emission" },
  ],
  [
    "Substance for Unity's URP, specular",
    "Pot_Clay_*.png",
    { AlbedoTransparency: "basecolor+opacity", SpecularSmoothness: "specular+smoothness" },
  ],
  ["Substance for Unity's HDRP", "Pot_Clay_*.png", { BaseMap: "basecolor", MaskMap: MASK, Emissive: "emission" }],
  [
    "Substance for Unreal",
    "Pot_Clay_*.1001.png",
    { BaseColor_sRGB: "basecolor", OcclusionRoughnessMetallic_Raw: ORM, "Normal_Utility - Raw": "normal" },
  ],
  [
    "Substance's channels",
    "Pot_*.png",
    { Base_color: "basecolor", Mixed_AO: "occlusion", Normal_DirectX: "none", Normal_OpenGL: "normal" },
  ],
  [
    "Substance for Redshift",
    "Pot_*.png",
    { Color: "basecolor", DisplaceHeightField: "height", EmissionColor: "emission" },
  ],
  ["Substance for Roblox", "Pot_*.png", { ALB: "basecolor", NRM: "normal", MET: "metallic", RGH: "roughness" }],
  [
    "Unreal",
    "T_Crate_*.png",
    { D: "basecolor", N: "normal", R: "roughness", M: "metallic", E: "emission", AO: "occlusion", A: "opacity" },
  ],
  ["Unreal, packed", "T_Crate_*.png", { BC: "basecolor", RMA: "roughness+metallic+occlusion" }],
  ["Unity", "Crate_*.png", { Albedo: "basecolor", MetallicGloss: UNITY, NormalMap: "normal" }],
  [
    "glTF's samples",
    "WaterBottle_*.png",
    {
      baseColor: "basecolor",
      diffuse: "none",
      roughnessMetallic: GLTF,
      occlusion: "occlusion",
      specularGlossiness: "none",
    },
  ],
  ["Terrain3D", "rock023_*.png", { alb_ht: "basecolor+height", nrm_rgh: "normal+roughness" }],
  [
    "FreePBR",
    "diamond-metal-siding_*.png",
    {
      albedo: "basecolor",
      ao: "occlusion",
      height: "height",
      "normal-ogl": "normal",
      metallic: "metallic",
      roughness: "roughness",
    },
  ],
  [
    "Mixamo",
    "Ch15_*.png",
    {
      "1001_Diffuse": "basecolor",
      "1001_Specular": "specular",
      "1001_Glossiness": "smoothness",
      "1002_Diffuse": "basecolor",
      "1002_Normal": "normal",
    },
  ],
  ["Doom 3", "imp_*.png", { d: "basecolor", local: "normal", h: "height", s: "none" }],
  [
    "Crytek's Sponza",
    "sponza_column_*.png",
    { a_diff: "basecolor", a_ddn: "normal", a_spec: "none", b_diff: "basecolor", b_ddn: "normal" },
  ],
  [
    "CryEngine",
    "plate_*.png",
    { diff: "basecolor", ddna: "normal+smoothness", spec: "specular", displ: "height", em: "emission" },
  ],
  ["Minecraft Bedrock", "iron_block*.png", { "": "basecolor", _normal: "normal", _mer: "metallic+none+roughness" }],
  [
    "Skyrim's Community Shaders",
    "steel*.png",
    { "": "basecolor", _n: "normal", _rmaos: "roughness+metallic+occlusion", _p: "height", _g: "none" },
  ],
  ["Arma and DayZ", "vest_camo_*.png", { co: "basecolor", nohq: "normal", smdi: "none+none+smoothness" }],
  [
    "Materialize",
    "Mirror_*.png",
    {
      diffuseOriginal: "basecolor",
      normal: "normal",
      height: "height",
      metallic: "metallic",
      smoothness: "smoothness",
      ao: "occlusion",
    },
  ],
  ["PolyPixel", "T_Wall_*.png", { a: "basecolor", n: "normal", c: "none" }],
  ["a plain picture", "rough_metal*.png", { "": "basecolor", _n: "normal" }],
  [
    "a role that ends every name",
    "Slate*.png",
    { "": "none", _COL_2K_METALNESS: "basecolor", _NRM_2K_METALNESS: "normal", _ROUGHNESS_2K_METALNESS: "roughness" },
  ],
  ["words after a role", "wall_*.png", { color_final: "basecolor", normal: "normal" }],
  ["roles alone", "*.png", { albedo: "basecolor", AO: "occlusion", normal: "normal" }],
  ["roles first", "*_metal.png", { diffuse: "basecolor", normal: "normal", rough: "roughness" }],
];

async function rolesOf(files) {
  const report = await (await testHost()).make(["."], { engine: "godot", outDir: "out", dryRun: true, files });
  expect([report.outputs, report.contents]).toEqual([[], {}]);
  return Object.fromEntries(report.roles.map(({ path, role }) => [path, role]));
}

test.each(SCHEMES)("%s", async (_, pattern, words) => {
  const roles = Object.entries(words).map(([word, role]) => [pattern.replace("*", word), role]);
  // A "c" beside an "a" is packed in a way that no name tells.
  const files = Object.fromEntries(roles.map(([name, role]) => [name, imageFor(/_c\./.test(name) ? ORM : role)]));
  expect(await rolesOf(files)).toEqual(Object.fromEntries(roles));
});

test.each([...engines.keys()])("what is made for %s is read back whole", async (engine) => {
  const files = Object.fromEntries(
    ["basecolor", "normal", "emission"].map((role) => [`m/${role}.png`, imageFor(role)]),
  );
  const { outputs, contents } = await (await testHost()).make(["m"], { engine, outDir: ".", files });
  const expected = outputs.map(({ map, path }) => [path, { orm: ORM, mask: MASK }[map] ?? map]);
  expect(await rolesOf(contents)).toEqual(Object.fromEntries(expected));
});
