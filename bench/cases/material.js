import { median, sample, seconds, texmill } from "../kit.js";

export const title = "a whole material from a 2048x2048 JPEG photo";

export function run() {
  // Fine grain makes the enlarged sample as hard to compress as a photo.
  const grain = "expression code=a*(0.85+0.3*white(p*2048)) kind=color".split(" ");
  seconds([...texmill("apply"), sample("color"), "resize", "size=2048", ...grain, "-o", "photo.jpg", "--bits", "8"]);
  const times = Array.from({ length: 5 }, () =>
    seconds(texmill("make photo.jpg --engine unity-urp --out-dir out --force")),
  );
  return [`${median(times).toFixed(2)} s; there is no peer`];
}
