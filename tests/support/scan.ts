import { lightFile, photograph } from "../../bench/scan-scenes.js";
import { workspace } from "./workspace.js";

/** A workspace with the photos of a scene in `shots`, from `8.png` on so that their order is the natural one, and `shots/a.lp`. */
export async function scanned(scene, hostOptions = {}) {
  const [space, shot] = [await workspace(hostOptions), photograph(scene)];
  const nameOf = (index) => `${index + 8}.png`;
  for (const [index, photo] of shot.photos.entries()) await space.saveImage(`shots/${nameOf(index)}`, photo);
  const lights = space.write("shots/a.lp", lightFile(shot.lights, nameOf));
  const project = (props = { lights }, plugin = "light-scan") => ({ maps: { scan: { plugin, props } } });
  return {
    ...space,
    ...shot,
    nameOf,
    project,
    lightFile: lights,
    async solve(props?, plugin?) {
      const maps = await space.host.compute(project(props, plugin), ["scan.normal", "scan.color"], { bits: 32 });
      return { normal: maps["scan.normal"], color: maps["scan.color"] };
    },
  };
}
