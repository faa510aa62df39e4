import { statSync } from "node:fs";
import {
  assertSameImage,
  MAIN_JOB,
  nativePeer,
  onBothHeights,
  opencv,
  race,
  saveHeight,
  texmill,
  unlessMissing,
} from "../kit.js";

export const title = "4096x4096 16-bit height PNG to DirectX normal PNG";

const PEERS = {
  OpenCV: () => opencv("opencv_normal.py", "100", "height.png", "peer.png"),
  "C++ with libdeflate": () => [
    nativePeer("native_normal.cpp", "-O3 -march=native -ffast-math -ldeflate", "libdeflate-dev"),
    ...["100", "height.png", "peer.png"],
  ],
};

async function against(name) {
  const speed = race(name, PEERS[name](), texmill(`apply height.png ${MAIN_JOB}`));
  await assertSameImage("ours.png", "peer.png", 1.01 / 255, 1);
  return [`${speed}; file size ${(statSync("ours.png").size / statSync("peer.png").size).toFixed(2)} of its`];
}

export const run = () =>
  onBothHeights(4096, async (height) => {
    saveHeight("height.png", height);
    const lines = [];
    for (const name of Object.keys(PEERS)) lines.push(...(await unlessMissing(() => against(name))));
    return lines;
  });
