import {
  definePlugin,
  noise,
  noiseDerivatives,
  type Pixel,
  type PropValues,
  turbulence,
  type Vector,
  vec2,
  voronoiPoint,
  wraps,
} from "texmill/sdk";
import {
  DERIVATIVES_COST,
  limits,
  MOST_COST,
  noiseCost,
  SMOOTH_TYPES,
  STILL_TYPES,
  turbulenceCost,
} from "./noise-options.js";
import { noiseProps } from "./noise-props.js";
import { surfaceOf } from "./projection.js";

type Props = PropValues<typeof noiseProps>;

const octavesOf = ({ type, octaves }: Props) => octaves ?? (SMOOTH_TYPES.includes(type) ? 6 : 1);

function checkCost(props: Props, factor = 1): void {
  const dimensions = props.projection === "plane" ? 2 : 3;
  const swirls = props.turbulencePower > 0 ? turbulenceCost(dimensions, props.turbulenceRoughness, props.phase) : 0;
  if (factor * (noiseCost(dimensions, { ...props, octaves: octavesOf(props) }) + swirls) > MOST_COST) {
    throw new RangeError('This noise is too large for one kernel. Lower "octaves" or "turbulenceRoughness".');
  }
}

/** Where a pixel lies, before and after turbulence, and the options of the noise and of the turbulence there. */
function locate(props: Props, { u, v }: Pixel) {
  const surface = surfaceOf(props, props.size, props.tile);
  const placement = {
    origin: surface.origin,
    period: surface.period,
    phase: props.phase,
    loopLength: props.loopLength,
  };
  const swirl = {
    ...placement,
    seed: props.turbulenceSeed ?? props.seed + 1,
    frequency: props.turbulenceFrequency,
    power: props.turbulencePower,
    roughness: props.turbulenceRoughness,
  };
  const flat = props.projection === "plane";
  const point: Vector<2 | 3> = flat ? surface.pointAt(u, v).xy : surface.pointAt(u, v);
  const options = { ...props, ...placement, octaves: octavesOf(props) };
  return { ...surface, flat, point, moved: turbulence(point, swirl), swirl, options };
}

function heightAt(props: Props, pixel: Pixel): Vector {
  const { type, size, seed, phase } = props;
  const { flat, origin, span, moved, options } = locate(props, pixel);
  if (type !== "white") return noise(moved, options);
  // Pixels are counted from the plane's own 0,0, so that chunks differ and join. Each frame has values of its own.
  const corner = [(origin[0] / span[0]) * size.width, (origin[1] / span[1]) * size.height];
  const placement = { origin: flat ? corner.map(Math.round) : undefined, phase, loopLength: limits.loopLength.max };
  return noise(vec2(pixel.x, pixel.y).add(0.5), { type, seed, ...placement });
}

function pointAt(props: Props, pixel: Pixel): Vector {
  const { flat, origin, span, tile, moved, options } = locate(props, pixel);
  const point = voronoiPoint(
    moved,
    props.type === "voronoi" ? options : { ...options, metric: undefined, jitter: undefined },
  );
  return point.map((part, axis) => {
    if (!flat) {
      const isRing = axis === 1 && wraps(tile, "y");
      return (isRing ? part.mod(span[1]) : part).add(origin[axis] as number);
    }
    const share = part.div(span[axis] as number);
    return wraps(tile, axis === 0 ? "x" : "y") ? share.fract() : share;
  });
}

function derivativesAt(props: Props, pixel: Pixel): Vector {
  checkCost(props, DERIVATIVES_COST);
  const { point, moved, swirl, options } = locate(props, pixel);
  const derivatives = noiseDerivatives(moved, options);
  if (swirl.power === 0) return derivatives;
  // The chain rule, through the noise that moves each axis.
  return derivatives.split().reduce((sum, slope, axis) => {
    const move = noiseDerivatives(point, { ...swirl, seed: swirl.seed + axis, octaves: swirl.roughness });
    return sum.add(move.mul(slope.mul(2 * swirl.power)));
  }, derivatives);
}

export default definePlugin({
  id: "noise",
  version: 1,
  description: "Makes a height map of fractal noise, cells or rings, on a plane, cylinder, sphere or cube map.",
  family: "generate",
  example: "noise size=256x256 type=ridged frequency=3 tile=xy",
  suffix: "_height",
  props: noiseProps,
  output({ props }) {
    checkCost(props);
    return { ...props.size, bits: 16, tile: surfaceOf(props, props.size, props.tile).tile };
  },
  results: {
    height: { kind: "height", description: "The noise." },
    point: {
      kind: "data",
      bits: 32,
      description: "The point of each Voronoi cell: its u and v on a plane, or else its x, y and z.",
    },
    derivatives: {
      kind: "data",
      bits: 32,
      description: "The rise of the noise per unit of space, along x and y on a plane, or else along x, y and z.",
    },
  },
  ignores({ props: { type, turbulencePower, projection, phase } }) {
    const unless = (...types: readonly string[]) => !types.includes(type) && `type=${type}`;
    const still = turbulencePower === 0 && "turbulencePower=0";
    const frozen = still && STILL_TYPES.includes(type) && `type=${type}`;
    return {
      bounds: projection === "cube" && "projection=cube",
      phase: frozen,
      loopLength: frozen || (phase === undefined ? "phase left out" : type === "white" && "type=white"),
      ...{ erosion: unless(...SMOOTH_TYPES), offset: unless("ridged"), gain: unless("ridged") },
      ...{ feature: unless("voronoi"), metric: unless("voronoi"), jitter: unless("voronoi") },
      ...{ turbulenceFrequency: still, turbulenceRoughness: still, turbulenceSeed: still },
    };
  },
  kernel: ({ props, wanted, ...pixel }) => ({
    height: wanted.has("height") ? heightAt(props, pixel) : undefined,
    point: wanted.has("point") ? pointAt(props, pixel) : undefined,
    derivatives: wanted.has("derivatives") ? derivativesAt(props, pixel) : undefined,
  }),
});
