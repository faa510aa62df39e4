// How publishers and tools name and pack their maps. Words are in lower case, and joined without separators.

/** The maps that a set may hold. The first four fill red, green and blue. */
export const SET_MAPS = [
  "basecolor",
  "normal",
  "emission",
  "specular",
  "height",
  "occlusion",
  "roughness",
  "smoothness",
  "metallic",
  "opacity",
] as const;
export type SetMap = (typeof SET_MAPS)[number];

/** Where a set has a map twice, a word before the bar wins over one after it. */
export const WORDS: Readonly<Record<SetMap, string>> = {
  basecolor:
    "basecolor basecolour basemap albedo albedocolor alb color colour col bc co | diffuse diffusecolor diff dif diffuseoriginal alphamasked",
  normal: "normal normals norm nor nrm nrml nml nm ddn nohq",
  emission: "emission emissive emissioncolor emissivecolor emit glow glowcolor em",
  specular: "specular specularcolor specularfacecolor spec | reflection refl",
  height: "displacement disp displ displaceheightfield height ht | depth elevation dem bump",
  occlusion: "ambientocclusion occlusion mixedao occ ao",
  roughness: "roughness specularroughness rough rgh",
  smoothness: "smoothness glossiness gloss",
  metallic: "metallic metalness metal met mtl",
  opacity: "opacity alpha transparency presence",
};

/**
 * Packed maps whose names do not spell out their channels. Those that do need no entry: `alb_ht` (Terrain3D),
 * `AlbedoTransparency` and `OcclusionRoughnessMetallic` (Substance), `specularGlossiness` (glTF).
 */
export const PACKINGS: Readonly<Record<string, string>> = {
  // Unreal, Godot, Fab and Poly Haven.
  "orm arm aorm": "occlusion+roughness+metallic",
  "rma rmo rmao": "roughness+metallic+occlusion",
  "mra mro mrao": "metallic+roughness+occlusion",
  // Megascans.
  "ord ordp": "occlusion+roughness+height",
  dpr: "height+roughness",
  // Unity's HDRP.
  maskmap: "metallic+occlusion+none+smoothness",
  // CryEngine.
  ddna: "normal+smoothness",
  // Minecraft Bedrock. Green is the strength of emission, which is no colour.
  "mer mers": "metallic+none+roughness",
  // Arma and DayZ. Green is the strength of highlights.
  smdi: "none+none+smoothness",
  // Skyrim's Community Shaders. Alpha is the specular level.
  rmaos: "roughness+metallic+occlusion",
};

/** Pairs of maps that lie elsewhere than in the first two channels. */
export const PAIRS: Readonly<Record<string, string>> = {
  // glTF, whichever is named first.
  "metallic+roughness": "none+roughness+metallic",
  "roughness+metallic": "none+roughness+metallic",
  // Unity's Standard and URP shaders.
  "metallic+smoothness": "metallic+none+none+smoothness",
};

/** Letters that end a name, as in Unreal's `T_Rock_N`. Of several meanings, the first that is free and fits counts. */
export const LETTERS: Readonly<Record<string, readonly SetMap[]>> = {
  a: ["basecolor", "opacity"],
  b: ["basecolor", "height"],
  c: ["basecolor"],
  d: ["basecolor", "height"],
  e: ["emission"],
  h: ["height"],
  m: ["metallic"],
  n: ["normal"],
  o: ["occlusion"],
  p: ["height"],
  r: ["roughness"],
  s: ["specular"],
};

/** Words that tell copies of one map apart, and are no part of the material's name. */
export const TAGS = {
  resolution: /(\d{1,2})k(?:[-_](?:jpg|png))?|(?:\d{3,5}x)?(256|512|1024|2048|4096|8192|16384)(?:px)?|hires/,
  // Poliigon's variants and Megascans' levels of detail.
  variant: /(?:var|lod)(\d+)/,
  depth: /(8|16|32)[-_]?bits?/,
  // Substance's $colorSpace.
  space: /(?:(?:utility|aces) - )?(?:srgb(?: - texture)?|acescg|raw|linear|non-color)/,
} as const;

/** Words that may follow a role, as in `nor_gl`, `NRM16` and `ColorMap`. */
export const AFTER_ROLE = /(?:map|texture|tex|opengl|directx|ogl|gl|dx|16)+$/;

export const PREVIEW = /^(previews?|thumbs?|thumbnails?)$/;
