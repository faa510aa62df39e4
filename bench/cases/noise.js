import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { MissingPeer, peerScript, race, texmill } from "../kit.js";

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

export function run() {
  if (
    spawnSync("g++", ["-O2", "-std=c++17", peerScript("libnoise_perlin.cpp"), "-lnoise", "-o", "peer"]).status !== 0
  ) {
    throw new MissingPeer("libnoise or g++ is not installed (Debian: libnoise-dev g++)");
  }
  const speed = race(
    "libnoise",
    ["./peer", "peer.r16"],
    texmill("apply noise type=perlin size=4096 frequency=8 octaves=6 -o ours.r16"),
    3,
  );
  // The two hash differently, so their images can only be alike in kind.
  const ratio = fineness("ours.r16") / fineness("peer.r16");
  if (!(ratio > 0.6 && ratio < 1.6)) throw new Error(`The fine detail is ${ratio} times libnoise's.`);
  return [speed, `fine detail ${ratio.toFixed(2)} of libnoise's`];
}
