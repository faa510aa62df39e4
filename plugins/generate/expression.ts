import {
  axisSigns,
  commonProps,
  type Description,
  definePlugin,
  float,
  input,
  linearToSrgb,
  luma,
  type PropValues,
  prop,
  type Vector,
  vec3,
} from "texmill/sdk";
import { compile, type Input, type Setting } from "./language/compile.js";
import { Mistake } from "./language/mistake.js";
import { parse } from "./language/parse.js";
import { animationProps } from "./noise-options.js";
import { projectionProps, surfaceOf } from "./projection.js";

const map = (name: string) =>
  input.data({
    components: "all",
    optional: true,
    description: `The map that the code calls ${name}: grey or RGB, as stored.`,
  });

const props = {
  code: prop.text({
    maxLength: 16384,
    multiline: true,
    description:
      "The formula, such as mix(a, b, perlin(p * 8)). It sees the inputs, u and v (0..1, v down), x and y (pixels) " +
      "and the point p. It gives a number, a vec3, or a vec4 with alpha, unclamped. The manual has the language, under Procedural maps.",
  }),
  kind: prop.choice({
    choices: ["auto", "height", "color", "normal", "data"],
    default: "auto",
    description: "What the result's stored values mean. Auto: data if it has an input, or else a height or a colour.",
  }),
  size: commonProps.size("The size of the map, where no input is an image."),
  tile: prop.tile({
    auto: true,
    default: "auto",
    description: "The axes on which the result repeats, and so each noise in it. Auto: as the first input does.",
  }),
  seed: commonProps.seed("Is added to each noise's seed."),
  ...projectionProps,
  ...animationProps,
};

function settingOf(given: PropValues<typeof props>, first: Description | undefined) {
  const { width, height } = first ?? given.size;
  const inherited = given.projection === "plane" ? first?.tile : undefined;
  const surface = surfaceOf(given, { width, height }, given.tile === "auto" ? (inherited ?? "none") : given.tile);
  return {
    size: { width, height },
    surface,
    seed: given.seed,
    animation: { phase: given.phase, loopLength: given.loopLength },
    mustTile: given.tile !== "auto" && given.tile !== "none",
  };
}

function explained<T>(code: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Mistake ? new SyntaxError(error.explain(code)) : error;
  }
}

/**
 * Compiles the code against stand-ins, to find its mistakes before any pixel is read. Descriptions do not say
 * whether an input is grey or RGB, so code passes if it suits any mixture, and the mistake told is the furthest in.
 */
function rehearse(code: string, connected: [string, unknown][], setting: Omit<Setting, "pixel" | "inputs">): Vector {
  const program = parse(code);
  const zero = float(0);
  const standIn = (value: Vector) => ({ at: () => value, sample: () => value });
  const present = connected.filter(([, given]) => given).map(([name]) => name);
  const mistakes: Mistake[] = [];
  for (let mixture = 0; mixture < 2 ** present.length; mixture++) {
    const inputs = new Map<string, Input | undefined>(connected.map(([name]) => [name, undefined]));
    for (const [bit, name] of present.entries()) {
      inputs.set(name, { ...standIn((mixture >> bit) & 1 ? vec3(zero) : zero), alpha: standIn(zero) });
    }
    try {
      return compile(program, { ...setting, inputs, pixel: { x: zero, y: zero, u: zero, v: zero } });
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      mistakes.push(error);
    }
  }
  throw mistakes.reduce((furthest, mistake) => (mistake.at > furthest.at ? mistake : furthest));
}

/** The host takes colours in sRGB and normals as OpenGL vectors. This undoes what it then does to store them. */
function fromStored(value: Vector, { kind, space, coords }: Description): Vector {
  if (kind === "height") return luma(value);
  if (kind === "normal")
    return vec3(value)
      .mul(2)
      .sub(1)
      .mul(vec3(axisSigns(coords)));
  return kind === "color" && space === "linear" ? linearToSrgb(value) : value;
}

export default definePlugin({
  id: "expression",
  version: 1,
  description: "Computes each pixel by a formula over up to four maps, its position, and noise.",
  family: "generate",
  example: 'expression size=256x256 tile=xy "code=mix(#123a5c, #ffe2a8, ridged(turbulence(p * 3), octaves: 3) ^ 2)"',
  inputs: { a: map("a"), b: map("b"), c: map("c"), d: map("d") },
  props,
  space: "srgb",
  output({ inputs: { a, b, c, d }, props: given }) {
    const first = a ?? b ?? c ?? d;
    const setting = settingOf(given, first);
    const result = explained(given.code, () => rehearse(given.code, Object.entries({ a, b, c, d }), setting));
    const plain = result.size === 1 ? "height" : "color";
    const kind = given.kind !== "auto" ? given.kind : first ? "data" : plain;
    return { ...setting.size, kind, tile: setting.surface.tile, space: first?.space, coords: first?.coords };
  },
  ignores: ({ props: { projection } }) => ({ bounds: projection === "cube" && "projection=cube" }),
  kernel({ inputs: { a, b, c, d }, props: given, output, ...pixel }) {
    const setting = settingOf(given, (a ?? b ?? c ?? d)?.description);
    const inputs = new Map(Object.entries({ a, b, c, d }));
    const result = explained(given.code, () => compile(parse(given.code), { ...setting, inputs, pixel }));
    const hasAlpha = result.size === 4;
    return { value: fromStored(hasAlpha ? result.xyz : result, output), alpha: hasAlpha ? result.w : undefined };
  },
});
