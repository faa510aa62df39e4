// Sun shading stretches a pattern across the light, and makes it lopsided along it. training/light.py does the same.
import { vec3 } from "texmill/sdk";
import type { Cues } from "./cues.js";
import type { PhotoContext } from "./declaration.js";
import type { Reading } from "./network.js";
import { bandsOf, leanAsDepth } from "./physics.js";
import { dense, lightFinder } from "./weights.js";

function meanOf(a: Float32Array, b?: Float32Array): number {
  let sum = 0;
  if (b) for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number);
  else for (let at = 0; at < a.length; at++) sum += a[at] as number;
  return sum / a.length;
}

/** One band and its slopes, each brought to a mean square of 1. */
async function measure({ compute }: PhotoContext, { fine, broad }: Cues, index: number) {
  const size = { width: fine.width, height: fine.height, kind: "data" } as const;
  const raw = await compute(
    { fine, broad },
    ({ inputs }) => {
      const band = bandsOf(inputs.fine, inputs.broad)(index);
      const { x, y } = leanAsDepth(band).neg();
      return vec3(x, y, band(0, 0));
    },
    size,
  );
  const [right = 0, up = 0, energy = 0] = [0, 1, 2].map((at) => meanOf(raw.channel(at), raw.channel(at)));
  const [slopeGain, gain] = [(right + up + 1e-5) ** -0.5, (energy + 1e-5) ** -0.5];
  const unit = await compute({ raw }, ({ inputs }) => inputs.raw.at().mul(vec3(slopeGain, slopeGain, gain)), size);
  const even = await compute(
    { unit },
    ({ inputs }) => {
      const { x, y, z } = inputs.unit.at();
      const steep = x.mul(x).add(y.mul(y)).add(0.01).sqrt();
      return { value: vec3(steep, x.mul(x).sub(y.mul(y)).div(steep), x.mul(y).mul(2).div(steep)), alpha: z.abs() };
    },
    size,
  );
  return { maps: [raw, unit, even], unit, even, energy };
}

async function momentsOf(context: PhotoContext, cues: Cues): Promise<number[]> {
  const bands: Awaited<ReturnType<typeof measure>>[] = [];
  for (let index = 0; index < 6; index++) bands.push(await measure(context, cues, index));
  const [tones, hues] = [bands.slice(0, 3), bands.slice(4)];
  const others = [
    ...[...tones, ...hues].map(({ even }) => even.channel(0)),
    ...tones.map(({ even }) => even.channel(3)),
    ...hues.map(({ unit }) => unit.channel(2)),
  ];
  const against = (channel: number) =>
    tones.flatMap(({ unit }) => others.map((other) => meanOf(unit.channel(channel), other)));
  const along = against(2);
  // A hue has no sign of its own, so it takes that of its likeness to the tone.
  const signed = (moments: number[], gain: number) =>
    moments.map((moment, at) => gain * moment * (at % others.length < 8 ? 1 : (along[at] as number)));
  const means = (channel: number) => bands.map(({ even }) => meanOf(even.channel(channel)));
  const moments = [
    ...[means(1), means(2), signed(against(0), 8), signed(against(1), 8), signed(along, 2), means(0)].flat(),
    ...bands.map(({ energy }) => Math.log(energy + 1e-4) / 3),
  ];
  context.discard(...bands.flatMap(({ maps }) => maps));
  return moments;
}

/** For a sun to the right, and for one to the top right, once the photo has been turned back by so many quarters, and mirrored. */
function evidenceFrom(inputs: readonly number[], quarters: number, mirror: 1 | -1): readonly [number, number] {
  const part = (from: number, to: number, sign = 1) => inputs.slice(from, to).map((value) => sign * value);
  const [stretch, sign] = [quarters % 2 ? -1 : 1, quarters % 4 < 2 ? 1 : -1];
  const slopes =
    quarters % 2
      ? [part(42, 72, sign), part(12, 42, -sign * mirror)]
      : [part(12, 42, sign), part(42, 72, sign * mirror)];
  const seen = [part(0, 6, stretch), part(6, 12, stretch * mirror), ...slopes, part(72, inputs.length)].flat();
  return dense(
    lightFinder.last,
    dense(lightFinder.hidden, seen).map((value) => Math.max(0, value)),
  ) as [number, number];
}

/** The mean of the likely lights: eight ways to the sun, anticlockwise from the right, and even light. */
export async function findLight(context: PhotoContext, cues: Cues): Promise<Reading["light"]> {
  const { middles, gains, prior } = lightFinder;
  const inputs = (await momentsOf(context, cues)).map(
    (moment, at) => Math.asinh((moment - (middles[at] as number)) * (gains[at] as number)) / 2,
  );
  const evidence = [0, 1, 2, 3].flatMap((quarters) => {
    const own = evidenceFrom(inputs, quarters, 1);
    return [own[0] + evidenceFrom(inputs, quarters, -1)[0], own[1] + evidenceFrom(inputs, quarters + 1, -1)[1]];
  });
  const odds = Array.from(prior, (usual, way) => Math.exp(usual + (evidence[way] ?? 0) / 2));
  const total = odds.reduce((sum, each) => sum + each);
  const mean = (turn: (angle: number) => number) =>
    odds.slice(0, 8).reduce((sum, each, way) => sum + each * turn((way * Math.PI) / 4), 0) / total;
  return [mean(Math.cos), mean(Math.sin)];
}
