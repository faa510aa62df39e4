import { readFileSync } from "node:fs";
import { nativePeer, nodePeer, race, texmill, unlessMissing } from "../kit.js";

export const title = "6-octave Perlin noise, 4096x4096";

/** How much of the variation is in the finest detail. It falls about fourfold for each octave left out. */
function fineness(path) {
  const values = new Uint16Array(new Uint8Array(readFileSync(path)).buffer);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  let [curved, spread] = [0, 0];
  for (let index = 1; index < values.length - 1; index++) {
    if ((index + 1) % 4096 > 1) curved += (values[index - 1] - 2 * values[index] + values[index + 1]) ** 2;
    spread += (values[index] - mean) ** 2;
  }
  return Math.sqrt(curved / spread);
}

function against(name, peer) {
  const ours = texmill("apply noise type=perlin size=4096 frequency=8 octaves=6 -o ours.r16");
  const speed = race(name, peer, ours, 3);
  // Each hashes in its own way, so their images can only be alike in kind.
  const ratio = fineness("ours.r16") / fineness("peer.r16");
  if (!(ratio > 0.6 && ratio < 1.6)) throw new Error(`The fine detail is ${ratio} times that of ${name}.`);
  return [`${speed}; fine detail ${ratio.toFixed(2)} of its`];
}

export const run = async () => [
  ...against("FastNoise Lite", nodePeer("fastnoise-lite.js", "peer.r16")),
  ...(await unlessMissing(() =>
    against("libnoise", [nativePeer("libnoise_perlin.cpp", "-O2 -lnoise", "libnoise-dev"), "peer.r16"]),
  )),
];
