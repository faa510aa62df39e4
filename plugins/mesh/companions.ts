import type { MeshContext, MeshPart, SourceFiles } from "texmill/sdk";

/** A file that the one at `beside` names. A path from another computer is found by its name, in any letter case. */
export function findCompanion(files: SourceFiles, beside: string, written: string): string | undefined {
  const exists = (path: string) => {
    try {
      return files.exists(path);
    } catch {
      // It leads out of the folders that the run may read.
      return false;
    }
  };
  const name = written.slice(Math.max(written.lastIndexOf("/"), written.lastIndexOf("\\")) + 1);
  const sibling = () => files.siblings(beside).find((other) => other.toLowerCase() === name.toLowerCase());
  const stated = files.resolve(beside, written);
  return exists(stated)
    ? stated
    : [sibling() ?? name, `textures/${name}`].map((each) => files.resolve(beside, each)).find(exists);
}

/** A texture in a file of its own. That it is missing is an error only if its colours are asked for. */
export const textureBeside = (
  { files }: Pick<MeshContext, "files">,
  beside: string,
  written: string,
  uvSet = 0,
): NonNullable<MeshPart["texture"]> => ({
  uvSet,
  async open() {
    const path = findCompanion(files, beside, written);
    if (!path) throw new Error(`Its texture ${JSON.stringify(written)} is missing. Put that file beside the model.`);
    return files.openImage(path);
  },
});
