// One small network weighs the evidence for each way to the sun, on the moments turned to face it. training/light.py does the same.
import type { Moments } from "./moments.js";
import type { Reading } from "./network.js";
import { dense, lightFinder, rectified } from "./weights.js";

/** For a sun to the right, and for one to the top right, once the photo has been turned back by so many quarters, and mirrored. */
function evidenceFrom({ straight, diagonal, right, up, looks }: Moments, quarters: number, mirror: 1 | -1) {
  const part = (values: readonly number[], sign = 1) => values.map((value) => (sign * value) / 2);
  const [stretch, sign] = [quarters % 2 ? -1 : 1, quarters % 4 < 2 ? 1 : -1];
  const slopes =
    quarters % 2 ? [part(up, sign), part(right, -sign * mirror)] : [part(right, sign), part(up, sign * mirror)];
  const seen = [part(straight, stretch), part(diagonal, stretch * mirror), ...slopes, part(looks)].flat();
  return dense(lightFinder.last, rectified(dense(lightFinder.hidden, seen))) as [number, number];
}

/** The mean of the likely lights: eight ways to the sun, anticlockwise from the right, and even light. */
export function findLight(moments: Moments): Reading["light"] {
  const evidence = [0, 1, 2, 3].flatMap((quarters) => {
    const own = evidenceFrom(moments, quarters, 1);
    return [own[0] + evidenceFrom(moments, quarters, -1)[0], own[1] + evidenceFrom(moments, quarters + 1, -1)[1]];
  });
  const odds = Array.from(lightFinder.prior, (usual, way) => Math.exp(usual + (evidence[way] ?? 0) / 2));
  const total = odds.reduce((sum, each) => sum + each);
  const mean = (turn: (angle: number) => number) =>
    odds.slice(0, 8).reduce((sum, each, way) => sum + each * turn((way * Math.PI) / 4), 0) / total;
  return [mean(Math.cos), mean(Math.sin)];
}
