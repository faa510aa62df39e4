import {
  atan2,
  commonProps,
  cos,
  definePlugin,
  type Float,
  float,
  prop,
  sin,
  smoothstep,
  type Vec2,
  vec2,
} from "texmill/sdk";

/** How deep a point lies inside the outline, in pixels. Points are from the centre, with y up. */
type Depth = (point: Vec2) => Float;

function box(halves: readonly number[], radius: number): Depth {
  const corner = Math.min(radius, ...halves);
  return (point) => {
    const beyond = point.abs().sub(vec2(halves)).add(corner);
    return float(corner).sub(beyond.max(0).length()).sub(beyond.x.max(beyond.y).min(0));
  };
}

/** Tips at `reach` from the centre, the first straight up, and between them corners at `inner` times that. */
function star(reach: number, tips: number, inner: number, radius: number): Depth {
  const wedge = Math.PI / tips;
  // By symmetry, one edge stands for all: that from a tip on the x axis to the next corner.
  const [run, rise] = [1 - inner * Math.cos(wedge), inner * Math.sin(wedge)];
  const [cosine, sine] = [run / Math.hypot(run, rise), rise / Math.hypot(run, rise)];
  const corner = Math.min(radius, reach * sine);
  return (point) => {
    const turn = atan2(point.x, point.y)
      .div(2 * wedge)
      .add(0.5)
      .fract()
      .sub(0.5)
      .abs()
      .mul(2 * wedge);
    const fromArc = vec2(cos(turn), sin(turn))
      .mul(point.length())
      .sub(vec2(reach - corner / sine, 0));
    const onArc = fromArc.dot(vec2(cosine, -sine)).gt(0);
    return float(corner).sub(onArc.select(fromArc.length(), fromArc.dot(vec2(sine, cosine))));
  };
}

const PROFILES = {
  linear: (t: Float) => t,
  smooth: (t: Float) => smoothstep(0, 1, t),
  round: (t: Float) => t.mul(t.neg().add(2)).sqrt(),
};

export default definePlugin({
  id: "shape",
  version: 1,
  description: "Makes one disc, box, polygon or star, flat or raised: a pattern to scatter.",
  family: "pattern",
  example: "shape size=256x256 type=star radius=2% profile=round bevel=10%",
  suffix: "_height",
  props: {
    type: prop.choice({ choices: ["disc", "box", "polygon", "star"], default: "disc", description: "The outline." }),
    size: commonProps.size(),
    scale: prop.vector({
      length: 2,
      default: [1, 1],
      min: 0.001,
      max: 1000,
      slider: [0.05, 1],
      description: "Its width and height before it turns, as shares of the map's.",
    }),
    angle: prop.angle({ default: 0, slider: [0, 360], description: "Turns it anticlockwise." }),
    sides: prop.integer({
      default: 5,
      min: 3,
      max: 256,
      slider: [3, 16],
      description: "A polygon's sides, or a star's points. One corner is at the top.",
    }),
    inner: prop.number({
      default: 0.5,
      min: 0.01,
      max: 1,
      description: "How far out a star's inner corners lie, as a share of its points.",
    }),
    radius: prop.length({ default: 0, min: 0, slider: [0, 256], description: "The radius of its outer corners." }),
    profile: prop.choice({
      choices: ["flat", "linear", "smooth", "round"],
      default: "flat",
      description: "How it rises from 0 to 1: at once; as a cone or pyramid; with a soft edge; or as a dome.",
    }),
    bevel: prop.length({
      optional: true,
      min: 0,
      slider: [0, 256],
      description: "The width of that rise, inside which the top is level. By default it reaches the middle.",
    }),
  },
  output: ({ props }) => ({ ...props.size, kind: "height", bits: 16 }),
  ignores: ({ props: { type, profile } }) => ({
    sides: (type === "disc" || type === "box") && `type=${type}`,
    inner: type !== "star" && `type=${type}`,
    radius: type === "disc" && "type=disc",
    bevel: profile === "flat" && "profile=flat",
  }),
  kernel({ props, u, v }) {
    const { size, scale, sides, radius } = props;
    const halves = [(size.width * scale[0]) / 2, (size.height * scale[1]) / 2];
    const reach = Math.min(...halves);
    // A box keeps an even bevel at any proportions. The others are drawn regular, and stretched.
    const stretched =
      (depth: Depth): Depth =>
      (point) =>
        depth(point.mul(reach).div(vec2(halves)));
    const depthAt = {
      disc: stretched((point) => float(reach).sub(point.length())),
      box: box(halves, radius),
      polygon: stretched(star(reach, sides, Math.cos(Math.PI / sides), radius)),
      star: stretched(star(reach, sides, props.inner, radius)),
    }[props.type];

    const radians = (props.angle * Math.PI) / 180;
    const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
    const offset = vec2(u, v).sub(0.5).mul(vec2(size.width, -size.height));
    const point = vec2(offset.dot(vec2(cosine, sine)), offset.dot(vec2(-sine, cosine)));
    const depth = depthAt(point);

    // Dividing by the slope keeps the outline one pixel soft where it is stretched.
    const change = (step: Vec2) => depthAt(point.add(step)).sub(depthAt(point.sub(step)));
    const slope = vec2(change(vec2(0.5, 0)), change(vec2(0, 0.5))).length();
    const coverage = depth
      .div(slope.max(reach / Math.max(...halves)))
      .add(0.5)
      .clamp();
    if (props.profile === "flat" || props.bevel === 0) return coverage;
    const rise = depth.add(0.5).div(float(props.bevel ?? depthAt(vec2(0, 0))).add(0.5));
    return PROFILES[props.profile](rise.clamp()).mul(coverage);
  },
});
