import { atan2, commonProps, definePlugin, type Float, prop, smoothstep, vec2 } from "texmill/sdk";

export default definePlugin({
  id: "gradient",
  version: 1,
  description: "Makes a ramp from 0 to 1: along a line, toward a centre, or around it.",
  family: "generate",
  example: "gradient size=256x256 type=radial profile=smooth",
  props: {
    type: prop.choice({
      choices: ["linear", "radial", "angular"],
      default: "linear",
      description:
        "Linear spans the map. Radial is 1 at the centre and 0 from the radius on. Angular turns anticlockwise.",
    }),
    size: commonProps.size(),
    angle: prop.angle({
      default: 0,
      slider: [0, 360],
      description: "Where a linear ramp rises toward, or an angular one starts: 0 is the right, 90 the top.",
    }),
    center: prop.vector({
      length: 2,
      default: [0.5, 0.5],
      slider: [0, 1],
      description: "The centre, or where a linear ramp is 0.5, as u,v. The map spans 0..1 with v down.",
    }),
    radius: prop.length({
      optional: true,
      min: 0.01,
      slider: [1, 1024],
      description:
        "From the centre to either end. By default a linear ramp ends in the corners, and a radial one just fits.",
    }),
    profile: prop.choice({
      choices: ["linear", "smooth", "round"],
      default: "linear",
      description: "The profile: straight, level at both ends, or a quarter circle, which makes a radial ramp a dome.",
    }),
    invert: prop.boolean({ default: false, description: "Swaps high and low." }),
  },
  output: ({ props }) => ({ ...props.size, kind: "height", bits: 16 }),
  ignores: ({ props: { type } }) => ({
    angle: type === "radial" && "type=radial",
    radius: type === "angular" && "type=angular",
  }),
  kernel({ props, u, v }) {
    const { width, height } = props.size;
    // In pixels with y up, so that circles and angles are true on a map of any shape.
    const offset = vec2(u, v).sub(vec2(props.center)).mul(vec2(width, -height));
    const radians = (props.angle * Math.PI) / 180;
    const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
    const along = offset.dot(vec2(cosine, sine));
    const ramps = {
      linear: () =>
        along.div(props.radius ? 2 * props.radius : width * Math.abs(cosine) + height * Math.abs(sine)).add(0.5),
      radial: () =>
        offset
          .length()
          .div(props.radius ?? Math.min(width, height) / 2)
          .complement(),
      angular: () =>
        atan2(offset.dot(vec2(-sine, cosine)), along)
          .div(2 * Math.PI)
          .fract(),
    };
    const profiles = {
      linear: (t: Float) => t,
      smooth: (t: Float) => smoothstep(0, 1, t),
      round: (t: Float) => t.mul(t.neg().add(2)).sqrt(),
    };
    const shaped = profiles[props.profile](ramps[props.type]().clamp());
    return props.invert ? shaped.complement() : shaped;
  },
});
