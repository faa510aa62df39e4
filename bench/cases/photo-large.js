import { measure, sample, seconds, texmill } from "../kit.js";

export const title = "a normal map, and then a whole material, from a JPEG photo of 24 megapixels";

export function run() {
  const grain = "expression code=a*(0.85+0.3*white(p*6000)) kind=color".split(" ");
  seconds([
    ...texmill("apply"),
    sample("color"),
    "resize",
    "size=6000x4000",
    ...grain,
    "-o",
    "photo.jpg",
    "--bits",
    "8",
  ]);
  return [
    "apply photo.jpg material-from-photo --bits 8 -o normal.png",
    "make photo.jpg --engine unity-urp --out-dir out",
  ]
    .map((words) => measure(texmill(words)))
    .map((each) => `${each.seconds.toFixed(1)} s, in ${each.megabytes} MB`);
}
