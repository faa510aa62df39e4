import { writeFileSync } from "node:fs";
import { assertSameImage, nodePeer, onBothHeights, race, texmill } from "../kit.js";

export const title = "cubic resize, 4096x4096 raw to 1536x1536";

export const run = () =>
  onBothHeights(4096, async ({ data }) => {
    writeFileSync("height.r16", data);
    const peer = nodePeer("sharp.js", "resize", "1536", "height.r16", "peer.r16");
    const speed = race("sharp", peer, texmill("apply height.r16 resize size=1536 -o ours.r16"));
    await assertSameImage("ours.r16", "peer.r16", 1 / 255, 2);
    return [speed];
  });
