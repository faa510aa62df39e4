import { commonProps, definePlugin, input, prop, random, type Size } from "texmill/sdk";
import { flood, modulo, type Span } from "./flood.js";

/** The least and greatest reach of the pixels' squares along a direction. */
function extent(spans: readonly Span[], dx: number, dy: number): readonly [low: number, length: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { left, right, y } of spans) {
    low = Math.min(low, Math.min(left * dx, right * dx) + y * dy + Math.min(dy, 0));
    high = Math.max(high, Math.max(left * dx, right * dx) + y * dy + Math.max(dy, 0));
  }
  return [low, high - low];
}

/** An island that goes right round the map has no ends of its own on that axis, and takes the map's. */
function anchor(spans: Span[], { width, height }: Size): Span[] {
  const [roundX, roundY] = [extent(spans, 1, 0)[1] > width, extent(spans, 0, 1)[1] > height];
  if (!roundX && !roundY) return spans;
  return spans.map(({ left, right, y }) => {
    const shift = roundX ? modulo(left, width) - left : 0;
    return { left: left + shift, right: right + shift, y: roundY ? modulo(y, height) : y };
  });
}

function measure(spans: readonly Span[]) {
  let [area, sumX, sumY] = [0, 0, 0];
  for (const { left, right, y } of spans) {
    area += right - left;
    sumX += ((right - left) * (left + right)) / 2;
    sumY += (right - left) * (y + 0.5);
  }
  return { area, x: sumX / area, y: sumY / area };
}

export default definePlugin({
  id: "islands",
  version: 1,
  description: "Finds the separate regions of a mask, to give each stone or plank its own shade, level or tilt.",
  family: "pattern",
  example: "bricks size=256x256 columns=3 rows=8 mortar=2% feature=mask islands.gradient angleJitter=180",
  inputs: { mask: input.data({ description: "Pixels of 0.5 or more that touch by a side are one island." }) },
  props: {
    seed: commonProps.seed(),
    angle: prop.angle({
      default: 0,
      slider: [0, 360],
      description: "Where the gradient rises toward: 0 is the right, 90 the top.",
    }),
    angleJitter: prop.angle({
      default: 0,
      min: 0,
      max: 180,
      description: "How far each island's gradient may turn from that, either way.",
    }),
  },
  output: { kind: "data", bits: 16, alpha: false },
  results: {
    random: { description: "One value above 0 for each island. Every result is 0 outside them." },
    size: { description: "The square root of the share of the map that it covers." },
    center: { description: "Its centre of area, with u in red and v, which runs down, in green." },
    gradient: { kind: "height", description: "A ramp from 0 to 1 across it." },
  },
  process({ inputs: { mask }, props, wanted, createMap, throwIfCancelled }) {
    const { width, height } = mask;
    const make = (name: "random" | "size" | "center" | "gradient", channels = 1) =>
      wanted.has(name) ? createMap({ channels }) : undefined;
    const maps = { random: make("random"), size: make("size"), center: make("center", 3), gradient: make("gradient") };
    const startOf = ({ left, y }: Span) => modulo(y, height) * width + modulo(left, width);

    let index = 0;
    for (const found of flood(mask)) {
      if (index++ % 1024 === 0) throwIfCancelled();
      const spans = anchor(found, mask);
      const fill = (plane: Float32Array | undefined, value: number) => {
        if (plane) for (const span of spans) plane.fill(value, startOf(span), startOf(span) + span.right - span.left);
      };
      const { area, x, y } = measure(spans);
      // At least 1/255, so that an island still differs from the ground in an 8-bit file.
      fill(maps.random?.channel(0), 1 - (random(props.seed, index, 0) * 254) / 255);
      fill(maps.size?.channel(0), Math.sqrt(area / (width * height)));
      fill(maps.center?.channel(0), modulo(x / width, 1));
      fill(maps.center?.channel(1), modulo(y / height, 1));

      const ramp = maps.gradient?.channel(0);
      if (!ramp) continue;
      const radians = ((props.angle + props.angleJitter * (2 * random(props.seed, index, 1) - 1)) * Math.PI) / 180;
      const [dx, dy] = [Math.cos(radians), -Math.sin(radians)];
      const [low, length] = extent(spans, dx, dy);
      for (const span of spans) {
        for (let column = span.left, at = startOf(span); column < span.right; column++, at++) {
          ramp[at] = ((column + 0.5) * dx + (span.y + 0.5) * dy - low) / length;
        }
      }
    }
    return maps;
  },
});
