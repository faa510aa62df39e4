import { axisSigns, type Coords } from "texmill/sdk";
import { coordsInName } from "./names.js";
import type { Pixels } from "./pixels.js";

const SAMPLES = 24_000;
const PATCH = 4;
/** Steeper slopes are mostly noise in Z. */
const LEAST_Z = 0.3;
const CLEAR_CORRELATION = 0.12;
/** In standard errors. Neighbouring patches overlap in a small map, so it is set well above the usual 3. */
const CLEAR_SIGNIFICANCE = 7;
/** Only pixels this clear overrule a record, since a user may have given it against weaker ones. */
const SURE_CORRELATION = 0.5;
const NAMES = { opengl: "OpenGL (green is up)", directx: "DirectX (green is down)" };

/**
 * The slopes of a surface have no curl: the change of the slope across, going down, equals the change of the slope down,
 * going across. With X taken as right, the sign of their correlation says which way Y points. Gives 0 if it is unclear.
 * `pair` names the channels of X and Y in a map that has no Z, with 3 for alpha.
 */
export function curlEvidence(pixels: Pixels, pair?: readonly [number, number]): number {
  if (pixels.colors < 3 && !pair) return 0;
  const [across, down] = (pair ?? [0, 1]).map((channel) => Math.min(channel, pixels.colors)) as [number, number];
  const skipsClear = !pair?.includes(3);
  let [aa, bb, ab, spread] = [0, 0, 0, 0];
  pixels.visit(SAMPLES, PATCH, (left, top) => {
    // Differences between the halves of a patch smooth away the pixel noise.
    let a = 0;
    let b = 0;
    for (let row = 0; row < PATCH; row++) {
      for (let column = 0; column < PATCH; column++) {
        const [x, y] = [left + column, top + row];
        if (skipsClear && pixels.coverageAt(x, y) < 0.5) return;
        const z = pair ? 1 : Math.max(LEAST_Z, 2 * pixels.at(x, y, 2) - 1);
        a += ((row < PATCH / 2 ? 1 : -1) * (pixels.at(x, y, across) - 0.5)) / z;
        b += ((column < PATCH / 2 ? -1 : 1) * (pixels.at(x, y, down) - 0.5)) / z;
      }
    }
    aa += a * a;
    bb += b * b;
    ab += a * b;
    spread += (a * b) ** 2;
  });
  const correlation = ab / Math.sqrt(aa * bb);
  const varies = Math.min(aa, bb) > 1e-9;
  return varies && Math.abs(correlation) > CLEAR_CORRELATION && Math.abs(ab) > CLEAR_SIGNIFICANCE * Math.sqrt(spread)
    ? correlation
    : 0;
}

interface Finding {
  readonly coords: Coords;
  readonly reason: string;
  readonly disputed: boolean;
}

function weighRecord(recorded: Coords, evidence: number, named: Coords | undefined): Finding {
  const [right, up] = axisSigns(recorded);
  const name = NAMES[recorded as keyof typeof NAMES] ?? recorded;
  const against = -evidence * right * up;
  if (against > SURE_CORRELATION) {
    const coords = evidence > 0 ? "opengl" : "directx";
    const reason = `Read as ${NAMES[coords]}, by its pixels, although it is marked as ${name}.`;
    return { coords, reason: `${reason} Set coords=${recorded} if the mark is right.`, disputed: true };
  }
  const rival = against > 0 ? "its pixels suggest" : named && axisSigns(named)[1] !== up ? "its name says" : undefined;
  const doubt = rival ? `, although ${rival} otherwise. Set coords= to settle it` : "";
  return { coords: recorded, reason: `Read as ${name}, as the file records${doubt}.`, disputed: rival !== undefined };
}

/** A normal map's system, with a sentence that says why: by its record, else its pixels if clear, else its name, else OpenGL. */
export function detectCoords(pixels: Pixels, path: string, recorded: Coords | undefined): Finding {
  const [evidence, named] = [curlEvidence(pixels), coordsInName(path)];
  if (recorded) return weighRecord(recorded, evidence, named);
  if (evidence === 0) {
    const why = named ? "by its name; its pixels do not say" : "the usual system; neither its pixels nor its name say";
    return { coords: named ?? "opengl", reason: `Read as ${NAMES[named ?? "opengl"]}, ${why}.`, disputed: false };
  }
  const coords = evidence > 0 ? "opengl" : "directx";
  const reason = `Read as ${NAMES[coords]}, by its pixels (correlation ${Math.abs(evidence).toFixed(2)})`;
  if (!named || named === coords) return { coords, reason: `${reason}.`, disputed: false };
  return {
    coords,
    reason: `${reason}, although its name says ${NAMES[named]}. Set coords=${named} if the name is right.`,
    disputed: true,
  };
}
