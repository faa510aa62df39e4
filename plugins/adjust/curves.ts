import { type Curve, definePlugin, type Float, float, input, prop } from "texmill/sdk";
import { changeChannel, channelProp, checkChannel, refuseNormal } from "./tone.js";

interface Segment {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly slope: number;
}

function segmentsOf(points: Curve): Segment[] {
  return points.slice(1).map((end, index) => {
    const { x, y } = points[index] as Curve[number];
    if (Math.fround(end.x) === Math.fround(x)) throw new Error(`Two of its points are at ${x}. Move or remove one.`);
    return { x, y, width: end.x - x, slope: (end.y - y) / (end.x - x) };
  });
}

/**
 * The weighted harmonic mean of Fritsch and Butland, "A method for constructing local monotone piecewise cubic
 * interpolants" (1984). With it, no segment leaves the range of its two points.
 */
function innerTangent(before: Segment, after: Segment): number {
  if (before.slope * after.slope <= 0) return 0;
  const [first, second] = [before.width + 2 * after.width, 2 * before.width + after.width];
  return (first + second) / (first / before.slope + second / after.slope);
}

/** The slope of the parabola through the last three points, held to what keeps the segment monotone. */
function endTangent(end: Segment, next: Segment | undefined): number {
  if (!next || end.slope === 0) return end.slope;
  const tangent = end.slope + ((end.slope - next.slope) * end.width) / (end.width + next.width);
  return end.slope * Math.max(0, Math.min(3, tangent / end.slope));
}

function evaluate(points: Curve, value: Float): Float {
  const [first, last] = [points[0], points.at(-1)] as [Curve[number], Curve[number]];
  const within = segmentsOf(points).reduce((result, segment, index, segments) => {
    const [before, after] = [segments[index - 1], segments[index + 1]];
    const { x, y, width, slope } = segment;
    const start = before ? innerTangent(before, segment) : endTangent(segment, after);
    const end = after ? innerTangent(segment, after) : endTangent(segment, before);
    const t = value.sub(x).div(width);
    const cubic = t
      .mul(width * (start + end - 2 * slope))
      .add(width * (3 * slope - 2 * start - end))
      .mul(t)
      .add(width * start);
    return value.ge(x).select(cubic.mul(t).add(y), result);
  }, float(first.y));
  return value.ge(last.x).select(last.y, within);
}

export default definePlugin({
  id: "curves",
  version: 1,
  description: "Passes values through a smooth curve that never overshoots its points.",
  family: "adjust",
  example: "color.png curves points=0:0,0.25:0.15,0.55:0.75,1:1",
  inputs: { source: input.any({ description: "A colour, height or data map. Its stored values are changed." }) },
  props: {
    points: prop.curve({
      default: "0:0,1:1",
      description: "Pairs of old:new values. The curve is level before the first and after the last.",
    }),
    channel: channelProp,
  },
  output({ inputs, props }) {
    if (props.channel !== "alpha") refuseNormal(inputs.source);
    checkChannel(inputs.source, props.channel);
    segmentsOf(props.points);
    return {};
  },
  kernel: ({ inputs, props }) => changeChannel(inputs.source, props.channel, (value) => evaluate(props.points, value)),
});
