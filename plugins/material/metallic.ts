import { definePlugin, type Float, input, luma, prop, smoothstep, type Vec3, vec3 } from "texmill/sdk";

/** The usual base colours of bare metals, in sRGB. */
const METALS = {
  iron: [0.77, 0.78, 0.78],
  gold: [1, 0.86, 0.57],
  copper: [0.98, 0.82, 0.76],
};

/** Tarnish and shading change a metal's brightness more than its tint, so brightness counts for less. */
const BRIGHTNESS_WEIGHT = 0.5;

function differenceOf(color: Vec3, key: Vec3): Float {
  const tintOf = (rgb: Vec3) => rgb.sub(luma(rgb)).div(luma(rgb).max(0.1));
  const [tint, brightness] = [tintOf(color).sub(tintOf(key)), luma(color).sub(luma(key)).mul(BRIGHTNESS_WEIGHT)];
  return tint.dot(tint).add(brightness.mul(brightness)).sqrt();
}

export default definePlugin({
  id: "metallic",
  version: 1,
  description: "Marks as metal whatever is near a given colour. Pale grey paint or glaze looks the same, so check it.",
  family: "material",
  example: "sprite.png metallic key=#edc254",
  suffix: "_metallic",
  space: "srgb",
  inputs: { color: input.color({ description: "The base colour." }) },
  props: {
    key: prop.color({
      optional: true,
      description: "The colour of the metal in the image. By default, that of bare iron, gold or copper.",
    }),
    tolerance: prop.number({
      default: 0.08,
      min: 0,
      slider: [0, 0.5],
      description: "How far a colour may differ from the key and be all metal. From black to white is 0.5.",
    }),
    softness: prop.number({
      default: 0.04,
      min: 0,
      slider: [0, 0.5],
      description: "How much farther it takes to fade out. Keep it small, as little is half metal.",
    }),
    invert: prop.boolean({ default: false, description: "Marks all else as metal, for a key of paint or rust." }),
  },
  output: { kind: "data" },
  kernel({ inputs, props }) {
    const keys = props.key ? [props.key.slice(0, 3)] : Object.values(METALS);
    const difference = keys.map((key) => differenceOf(inputs.color.at(), vec3(key))).reduce((a, b) => a.min(b));
    // The margin lets a tolerance of 0 match the key itself, whatever rounding did to either.
    const other = smoothstep(props.tolerance, props.tolerance + props.softness, difference.sub(1e-5));
    return props.invert ? other : other.complement();
  },
});
