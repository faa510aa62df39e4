import { definePlugin, type Float, type Gradient, input, mix, prop, type Vec4, vec4 } from "texmill/sdk";

const RAMPS = {
  terrain:
    "0:#0b2a5b,0.3:#1f6fb0,0.39:#6fc3d6,0.4:#e3d6a0,0.44:#7fae58,0.6:#3f7a3a,0.75:#8a7652,0.88:#8d8a86,0.95:#ffffff,1:#ffffff",
  land: "0:#4f8a55,0.2:#9dba72,0.4:#e2d79a,0.6:#c39a63,0.8:#96786a,1:#ffffff",
  grey: "0:#000000,1:#ffffff",
  fire: "0:#000000,0.3:#7a0c04,0.6:#f0640c,0.85:#ffd84a,1:#ffffff",
  ice: "0:#04122b,0.45:#2f6ea8,0.8:#a9dcef,1:#ffffff",
  diverging: "0:#1f4e9c,0.5:#f5f5f2,1:#b2242b",
};

/** Each stop in turn takes over from those before it. Two at one position make a hard edge. */
function colorAt(stops: Gradient, value: Float): Vec4 {
  return stops.reduce(
    (color, stop, index) => {
      const start = stops[index - 1]?.position ?? stop.position;
      const amount =
        stop.position > start
          ? value
              .sub(start)
              .div(stop.position - start)
              .clamp()
          : value.ge(start).select(1, 0);
      return mix<4>(color, vec4(stop.color), amount);
    },
    vec4(stops[0]?.color ?? 0),
  );
}

export default definePlugin({
  id: "colorize",
  version: 1,
  description: "Colours a height map through a gradient.",
  family: "terrain",
  example: "height.png colorize stops=terrain",
  suffix: "_color",
  inputs: {
    height: input.height({ description: "The values to colour." }),
    background: input.color({
      optional: true,
      description: "Shows where the gradient is clear, or the height has no data.",
    }),
  },
  props: {
    stops: prop.gradient({
      default: "terrain",
      presets: RAMPS,
      description: "The colours, which are mixed as stored, in sRGB.",
    }),
    range: prop.range({
      default: [0, 1],
      description: "The heights at which the stops 0 and 1 lie: metres, for elevations.",
    }),
  },
  space: "srgb",
  output: { kind: "color", space: "srgb", bits: 8 },
  kernel({
    inputs: { height, background },
    props: {
      stops,
      range: [low, high],
    },
  }) {
    const color = colorAt(
      stops,
      height
        .at()
        .sub(low)
        .div(Math.max(high - low, 1e-30)),
    );
    const alpha = color.w.mul(height.alpha.at());
    if (!background) return { value: color.xyz, alpha: stops.some(({ color }) => color[3] < 1) ? alpha : undefined };
    const covered = mix(background.alpha.at(), 1, alpha);
    const value = mix<3>(background.at(), color.xyz, alpha.div(covered.max(1e-30)));
    return { value, alpha: background.hasAlpha || height.hasAlpha ? covered : undefined };
  },
});
