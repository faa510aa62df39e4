// What the plugins that mix two maps of any kind have in common. They take stored values, and declare sRGB.
import {
  type Description,
  type Float,
  linearToSrgb,
  luma,
  type Output,
  type Sampler,
  srgbToLinear,
  unitNormal,
  type Vector,
} from "texmill/sdk";

/** The result is of the base's kind, except that colour laid over a grey height stays colour. */
export function describeLayers(base: Description, layer: Description, readAs: string | undefined): Output {
  const kinds = [base.kind, layer.kind];
  if (kinds.includes("normal") && kinds.includes("height")) {
    throw new Error('A height map cannot be mixed with a normal map. Put "normal" after the height map.');
  }
  return base.kind === "height" && layer.kind === "color" && readAs !== "height" ? { kind: "color" } : {};
}

/** The two values in one form, and the way from that form to linear light and back. */
export function readLayers(base: Sampler, layer: Sampler, output: Description) {
  const becomesColor = output.kind !== base.description.kind;
  const isSrgb = output.kind === "color" && (becomesColor || output.space === "srgb");
  const given = becomesColor && layer.description.space === "linear" ? linearToSrgb(layer.at()) : layer.at();
  const over: Vector = output.kind === "height" ? luma(given) : given;
  const same = (value: Vector) => value;
  return {
    under: (over.size === 3 ? base.at().xyz : base.at()) as Vector,
    over: (base.at().size === 3 ? over.xyz : over) as Vector,
    toLinear: isSrgb ? srgbToLinear<number> : same,
    fromLinear: isSrgb ? linearToSrgb<number> : same,
  };
}

/** `between`, but exactly `from` and `to` at the ends. A stored normal is brought to length 1. */
export function settle(from: Vector, to: Vector, amount: Float, between: Vector, { kind }: Description): Vector {
  const valid = kind === "normal" ? unitNormal(between.xyz.mul(2).sub(1)).mul(0.5).add(0.5) : between;
  return amount.le(0).select<number>(from, amount.ge(1).select<number>(to, valid));
}
