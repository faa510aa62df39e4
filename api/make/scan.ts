// Finds the light file or the photos of a light scan.
import { invalid } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { list } from "../../core/base/wording.js";
import { findFiles } from "../../core/files/glob.js";
import { basename, extname, shown } from "../../core/files/paths.js";
import { recordedOutputs } from "../../core/run/manifest.js";
import type { Identity } from "./identify.js";
import type { Material, Settings } from "./settings.js";

type Scan = NonNullable<Identity["scan"]>;

/** They stand in the project, where they can be corrected. */
const EVENLY_AROUND = { azimuth: 0, elevation: 45, clockwise: false };
const ASSUMED =
  "It has no light file, so the lights are taken as evenly around and 45 degrees up: the first at the right, and the rest anticlockwise. If they were not, edit azimuth, elevation and clockwise in the project.";

export const isLightFile = (path: string): boolean => extname(path).toLowerCase() === ".lp";

/** The properties of `light-scan`. Photos are listed, since a glob might later match the results too. */
export const scanProps = (scan: Scan, inProject: (path: string) => string) =>
  "lights" in scan ? { lights: inProject(scan.lights) } : { photos: scan.photos.map(inProject), ...EVENLY_AROUND };

function findScan(files: Files, { path, outDir }: Material, { formats }: Settings): Scan {
  const refuse = (message: string) => invalid(message, { file: shown(files, path) });
  if (files.stat(path)?.type !== "folder") {
    if (isLightFile(path)) return { lights: path };
    throw refuse("A scan is a light file (.lp), or a folder of photos. Name one of those.");
  }
  const isFile = (name: string) => files.stat(files.path.resolve(path, `./${name}`))?.type === "file";
  const all = files.list(path).some((name) => !name.startsWith(".") && isFile(name)) ? findFiles(files, path, "*") : [];
  const [lights, ...others] = all.filter(isLightFile);
  if (lights && others.length > 0) {
    const names = [lights, ...others].map((file) => basename(file));
    throw refuse(`It has the light files ${list(names, "and")}. Name the one to use.`);
  }
  if (lights) return { lights };

  const extensions = formats.flatMap(({ read, extensions }) => (read ? extensions : []));
  const results = new Set(recordedOutputs(files, outDir));
  const photos = all.filter((file) => extensions.includes(extname(file).toLowerCase()) && !results.has(file));
  if (photos.length === 0) throw refuse("It has no light file (.lp) and no photos. Name the folder that holds them.");
  // A stray image would move every light, and so would each photo's copy in a second format.
  const kinds = [...new Set(photos.map((file) => extname(file).toLowerCase()))];
  if (kinds.length > 1)
    throw refuse(`It has ${list(kinds, "and")} images. Keep only the scan's photos in it, or add a light file (.lp).`);
  return { photos };
}

export function identifyScan(files: Files, material: Material, settings: Settings): Identity {
  const file = shown(files, material.path);
  if (settings.cell || (settings.tile ?? "none") !== "none")
    throw invalid(
      "A scan has no cells and does not tile. Leave out --cell and --tile; the seamless plugin makes maps tile.",
      { file },
    );
  const scan = findScan(files, material, settings);
  const [paths, role] = "lights" in scan ? [[scan.lights], "lights"] : [scan.photos, "scan"];
  return {
    from: "scan",
    files: {},
    scan,
    roles: paths.map((path) => ({ path: shown(files, path), role, material: material.name })),
    notes: "photos" in scan ? [{ file, message: ASSUMED }] : [],
    warnings: [],
    leastAlpha: 1,
  };
}
