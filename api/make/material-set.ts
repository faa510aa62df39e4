import { coordsInName, findRole, type Role, wordsOf } from "../../plugins/source/names.js";

/** The file that plays each role. */
export type MaterialFiles = Partial<Record<Role, string>>;

const PREVIEW = /^(preview|thumb|thumbnail|render|sphere|cube)$/;
/** Where a set has one map in several formats, the first of these loses least. */
const BEST_FORMATS = [/\.(exr|tiff?)$/i, /\.(png|tga|psd|bmp)$/i, /./];

/** The words that all the names start with. They name the material, and may look like a role: "Metal009". */
function sharedStart(names: readonly (readonly string[])[]): number {
  const [first = []] = names;
  const differing = first.findIndex((word, index) => names.some((words) => words[index] !== word));
  return differing < 0 ? first.length : differing;
}

/** Sorts the images of a downloaded set by role. Throws if they are of several materials. */
export function recognizeSet(names: readonly string[]): { files: MaterialFiles; unused: string[] } {
  const candidates = names
    .map((name) => ({ name, words: wordsOf(name) }))
    .filter(({ words }) => !words.some((word) => PREVIEW.test(word)));
  const telling = candidates.filter(({ words }) => findRole(words));
  const shared = sharedStart(telling.map(({ words }) => words));
  // Where every name has the same role, the role itself is among the shared words.
  const skipped = telling.some(({ words }) => findRole(["", ...words.slice(shared)])) ? shared : 0;

  const byRole = new Map<Role, { name: string; words: readonly string[] }[]>();
  for (const { name, words } of telling) {
    const found = findRole(skipped > 0 ? ["", ...words.slice(skipped)] : words);
    if (found) byRole.set(found.role, [...(byRole.get(found.role) ?? []), { name, words }]);
  }

  const files: MaterialFiles = {};
  for (const [role, rivals] of byRole) {
    const rank = (name: string) =>
      (coordsInName(name) === "directx" ? 10 : 0) + BEST_FORMATS.findIndex((pattern) => pattern.test(name));
    const [best, ...others] = rivals.toSorted((a, b) => rank(a.name) - rank(b.name));
    const materialOf = (words: readonly string[] = []) => findRole(words)?.before.join(" ");
    const stranger = others.find(({ words }) => materialOf(words) !== materialOf(best?.words));
    if (stranger) {
      throw new Error(
        `${JSON.stringify(best?.name)} and ${JSON.stringify(stranger.name)} are both ${role} maps. Keep one material in a folder.`,
      );
    }
    if (role !== "specular") files[role] = best?.name;
  }
  return { files, unused: names.filter((name) => !Object.values(files).includes(name)) };
}
