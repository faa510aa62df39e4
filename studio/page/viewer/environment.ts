// The light that surrounds a solid, as a panorama. three.js blurs it for each roughness.
import {
  DataTexture,
  DataUtils,
  EquirectangularReflectionMapping,
  HalfFloatType,
  LinearFilter,
  MathUtils,
  PMREMGenerator,
  RepeatWrapping,
  RGBAFormat,
  type WebGLRenderer,
} from "three";
import { srgbToLinear } from "./light.js";
import { type Picture, samplesAt, unitOf } from "./picture.js";
import type { Surroundings } from "./scene.js";

const { smoothstep, lerp } = MathUtils;
const [WIDTH, HEIGHT] = [1024, 512];
const MOST_HALF_FLOAT = 65504;

/** Linear light, from degrees to the right of the viewer, who is at 0, and above the horizon. */
type Panorama = (around: number, up: number) => readonly number[];

/** Lights, and dark panels: a metal is known by the contrast in it. */
const PANELS = [
  { around: -50, up: 35, width: 40, height: 30, light: 4 },
  { around: 65, up: 10, width: 14, height: 60, light: 2.5 },
  { around: 160, up: 45, width: 36, height: 24, light: 2 },
  { around: 25, up: -42, width: 70, height: 22, light: 0.35 },
  { around: 5, up: 8, width: 50, height: 30, light: 0.6 },
  { around: -100, up: 0, width: 36, height: 110, light: -0.19 },
  { around: 100, up: 0, width: 36, height: 110, light: -0.19 },
  { around: 0, up: -19, width: 160, height: 16, light: -0.16 },
];

const studio: Panorama = (around, up) => {
  const within = (offset: number, span: number) => 1 - smoothstep(Math.abs(offset), span / 2 - 2, span / 2 + 2);
  let light = lerp(0.22, 0.36, smoothstep(up, -14, -10)) + up / 1500;
  for (const box of PANELS)
    light += box.light * within(around - box.around, box.width) * within(up - box.up, box.height);
  return [light, light, light];
};

const [GROUND, HAZE, ZENITH] = [
  [0.16, 0.13, 0.09],
  [0.95, 0.95, 0.95],
  [0.16, 0.32, 0.75],
] as const;

/** It has no sun, since the viewer's own light stands for that. */
const sky: Panorama = (around, up) => {
  const turn = (around * Math.PI) / 180;
  const hills = 2 + 2 * Math.sin(3 * turn + 1) + Math.sin(7 * turn) + 0.4 * Math.sin(17 * turn);
  const [above, clear] = [smoothstep(up - hills, -0.5, 0.5), 1 - Math.exp(-Math.max(0, up) / 22)];
  return GROUND.map((ground, at) => lerp(ground, lerp(HAZE[at] as number, ZENITH[at] as number, clear), above));
};

/** The middle of the picture lies ahead of the viewer. */
function panoramaOf(picture: Picture): Panorama {
  const [unit, isSrgb] = [unitOf(picture), picture.kind === "color" && picture.space === "srgb"];
  return (around, up) => {
    const samples = samplesAt(picture, ((360 - around) % 360) / 360, 0.5 - up / 180);
    const stored = (at: number) => (samples[picture.channels < 3 ? 0 : at] as number) / unit;
    return [0, 1, 2].map((at) => (isSrgb ? srgbToLinear(stored(at)) : stored(at)));
  };
}

/** A cube map, whose six levels are for rising roughness. */
export function blurredEnvironment(renderer: WebGLRenderer, source: Surroundings["source"]) {
  const panorama = typeof source === "string" ? { studio, sky }[source] : panoramaOf(source);
  const data = new Uint16Array(4 * WIDTH * HEIGHT);
  for (let row = 0, at = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++, at += 4) {
      // three.js starts at the bottom, and has +z, where the viewer is, three quarters of the way along.
      const around = ((450 - (360 * (column + 0.5)) / WIDTH) % 360) - 180;
      const light = panorama(around, (180 * (row + 0.5)) / HEIGHT - 90);
      for (let channel = 0; channel < 3; channel++)
        data[at + channel] = DataUtils.toHalfFloat(Math.min(MOST_HALF_FLOAT, Math.max(0, light[channel] || 0)));
    }
  }
  const texture = Object.assign(new DataTexture(data, WIDTH, HEIGHT, RGBAFormat, HalfFloatType), {
    mapping: EquirectangularReflectionMapping,
    wrapS: RepeatWrapping,
    minFilter: LinearFilter,
    magFilter: LinearFilter,
    needsUpdate: true,
  });
  const generator = new PMREMGenerator(renderer);
  const target = generator.fromEquirectangular(texture);
  generator.dispose();
  texture.dispose();
  return target;
}
