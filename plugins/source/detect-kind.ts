import type { Kind } from "texmill/sdk";
import { kindInName, roleInName } from "./names.js";
import type { Pixels } from "./pixels.js";

const SAMPLES = 4096;
/** JPEG leaves a little colour in grey. */
const GREY_SPREAD = 2.5 / 255;

function measure(pixels: Pixels) {
  const sums = {
    count: 0,
    x: 0,
    y: 0,
    z: 0,
    xyxy: 0,
    zz: 0,
    xyz: 0,
    clear: 0,
    plausible: 0,
    unit: 0,
    long: 0,
    grey: 0,
  };
  pixels.visit(SAMPLES, 1, (column, row) => {
    if (pixels.alphaAt(column, row) < 0.5) sums.clear++;
    if (pixels.coverageAt(column, row) < 0.5) return;
    const [x, y, z] = [
      2 * pixels.at(column, row, 0) - 1,
      2 * pixels.at(column, row, 1) - 1,
      2 * pixels.at(column, row, 2) - 1,
    ];
    const length = Math.sqrt(x * x + y * y + z * z);
    sums.count++;
    sums.x += x;
    sums.y += y;
    sums.z += z;
    sums.xyxy += (x + y) ** 2;
    sums.zz += z * z;
    sums.xyz += (x + y) * z;
    // Published normals are often JPEGs, or were shrunk without renormalising, and fall well short of length 1.
    if (z > -0.1 && length > 0.3 && length < 1.25) sums.plausible++;
    if (z > -0.02 && Math.abs(length - 1) < 0.03) sums.unit++;
    if (Math.abs(length - 1) < 0.1) sums.long++;
    if (Math.max(x, y, z) - Math.min(x, y, z) < 2 * GREY_SPREAD) sums.grey++;
  });
  return (name: keyof typeof sums) => sums[name] / sums.count;
}

/**
 * In a normal map, red and green swing about the middle, and blue falls whichever way they go. In a picture, even a blue
 * one, all three rise and fall together with the light.
 */
function looksNormal(mean: ReturnType<typeof measure>): boolean {
  const [tilt, lean] = [Math.hypot(mean("x"), mean("y")), mean("x") + mean("y")];
  const [swing, blueSwing] = [mean("xyxy") - lean ** 2, mean("zz") - mean("z") ** 2];
  if (mean("unit") > 0.98) return mean("z") > 0.3 && (tilt < 0.1 || swing > 1e-3) && mean("grey") < 0.5;
  const together = (mean("xyz") - lean * mean("z")) / Math.sqrt(swing * blueSwing);
  return (
    mean("plausible") > 0.9 && mean("z") > 0.35 && tilt < 0.2 && (mean("z") > 0.85 || (swing > 1e-6 && together < 0.8))
  );
}

/** Why the pixels cannot be of the kind that an input reads them as, with the remedy. `insist` is the property that ends the doubt. */
export function doubtKind(pixels: Pixels, kind: Kind, insist: string): string | undefined {
  if (kind === "normal" && pixels.colors < 3)
    return "It is grey, but is read as a normal map. If it is a height, put `normal` after it.";
  if (pixels.colors < 3 || (kind !== "normal" && kind !== "height")) return undefined;
  const mean = measure(pixels);
  if (kind === "height" && looksNormal(mean))
    return `It looks like a normal map, but is read as a height. Put \`height-from-normal\` after it, or give ${insist}.`;
  if (kind === "normal" && mean("plausible") < 0.5 && mean("long") < 0.9)
    return `It is read as a normal map, but does not look like one. For a photo, put \`height-from-photo normal\` after it; if blue holds another map, give encoding=normal-rg; or give ${insist}.`;
  return undefined;
}

/** The kind of a file that nothing says the kind of. Its name decides only what its pixels cannot. */
export function detectKind(pixels: Pixels, path: string): Kind {
  const mean = pixels.colors === 3 ? measure(pixels) : undefined;
  if (mean && looksNormal(mean)) return "normal";
  const isGrey = !mean || mean("grey") > 0.999;
  const isSprite = mean && mean("clear") !== 0;
  return kindInName(path, isGrey) ?? (isGrey && (!isSprite || roleInName(path) === "height") ? "height" : "color");
}

/** Whether the pixels cannot be of the kind that their file records, as when an editor has kept the record. */
export function contradicts(pixels: Pixels, kind: Kind): boolean {
  if (kind === "height") return pixels.colors === 3 && measure(pixels)("grey") < 0.9;
  return kind === "normal" && doubtKind(pixels, kind, "") !== undefined;
}
