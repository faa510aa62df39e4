// The formulas of W3C "Compositing and Blending Level 1", and the arithmetic modes that paint programs add.
import { type Float, mix, type Vec3, type Vector, vec3 } from "texmill/sdk";

type Mode = (base: Vector, layer: Vector) => Vector;

const TINY = 1e-12;

const each =
  (formula: (base: Float, layer: Float) => Float): Mode =>
  (base, layer) =>
    base.map((part, index) => formula(part, layer.get(index)));

const screen = (base: Float, layer: Float) => base.add(layer).sub(base.mul(layer));

const hardLight = (base: Float, layer: Float) =>
  layer.le(0.5).select(base.mul(layer).mul(2), screen(base, layer.mul(2).sub(1)));

function softLight(base: Float, layer: Float): Float {
  const lifted = base.le(0.25).select(base.mul(16).sub(12).mul(base).add(4).mul(base), base.max(0).sqrt());
  const pull = layer.mul(2).sub(1);
  return base.add(pull.mul(pull.le(0).select(base.mul(base.complement()), lifted.sub(base))));
}

const dodge = (base: Float, layer: Float) => base.div(layer.complement().max(TINY)).min(1);

const lowest = (color: Vec3) => color.x.min(color.y).min(color.z);
const highest = (color: Vec3) => color.x.max(color.y).max(color.z);
const saturationOf = (color: Vec3) => highest(color).sub(lowest(color));
/** The specification's own weights, which are not those of Rec. 709. */
const luminosityOf = (color: Vec3) => color.dot(vec3(0.3, 0.59, 0.11));

/** A colour that would leave 0..1 is drawn toward the grey of its luminosity. */
function withLuminosity(color: Vec3, model: Vec3): Vec3 {
  const grey = luminosityOf(model);
  const tint = color.sub(luminosityOf(color));
  const roomBelow = grey.div(lowest(tint).neg().max(TINY));
  const roomAbove = grey.complement().div(highest(tint).max(TINY));
  return tint.mul(roomBelow.min(roomAbove).clamp()).add(grey);
}

function withSaturation(color: Vec3, model: Vec3): Vec3 {
  const saturation = saturationOf(color);
  // The rounding of earlier steps must not give grey a hue.
  return saturation.lt(1e-6).select(vec3(0), color.sub(lowest(color)).mul(saturationOf(model).div(saturation)));
}

const whole =
  (formula: (base: Vec3, layer: Vec3) => Vec3): Mode =>
  (base, layer) => {
    const color = formula(base.xyz, layer.xyz);
    return base.size === 1 ? color.x : color;
  };

export const modes = {
  normal: (_, layer) => layer,
  darken: (base, layer) => base.min(layer),
  multiply: (base, layer) => base.mul(layer),
  "color-burn": each((base, layer) => dodge(base.complement(), layer.complement()).complement()),
  "linear-burn": (base, layer) => base.add(layer).sub(1),
  lighten: (base, layer) => base.max(layer),
  screen: each(screen),
  "color-dodge": each(dodge),
  add: (base, layer) => base.add(layer),
  overlay: each((base, layer) => hardLight(layer, base)),
  "soft-light": each(softLight),
  "hard-light": each(hardLight),
  "linear-light": (base, layer) => base.add(layer.mul(2).sub(1)),
  difference: (base, layer) => base.sub(layer).abs(),
  exclusion: (base, layer) => mix<number>(base, base.complement(), layer),
  subtract: (base, layer) => base.sub(layer),
  divide: each((base, layer) => base.div(layer.abs().lt(TINY).select(TINY, layer))),
  hue: whole((base, layer) => withLuminosity(withSaturation(layer, base), base)),
  saturation: whole((base, layer) => withLuminosity(withSaturation(base, layer), base)),
  color: whole((base, layer) => withLuminosity(layer, base)),
  luminosity: whole(withLuminosity),
} satisfies Record<string, Mode>;

export type ModeName = keyof typeof modes;

/** The modes that can take two values in 0..1 out of it. */
export const UNBOUNDED: readonly ModeName[] = ["linear-burn", "add", "linear-light", "subtract", "divide"];
