// What a file's name says of its content, in the styles that publishers and tools use.

/** The words of each role, joined without separators. Longer phrases come before the words that they end with. */
const ROLES = {
  orm: /(occlusionroughnessmetal(lic|ness)?|aoroughmetal)|arm|orm/,
  metallicRoughness: /metal(lic|ness)?rough(ness)?/,
  metallicSmoothness: /metal(lic|ness)?(smoothness|gloss)/,
  mask: /maskmap/,
  emission: /emissi(on|ve)(colou?r)?|emit|glow/,
  specular: /spec(ular)?(colou?r|level)?|refl(ection)?/,
  color: /(base|diffuse)?colou?r|col|albedo|alb|diff(use)?|bc/,
  normal: /(normals?|norm|nor|nrml?|nml)(gl|dx|opengl|directx|ogl)?/,
  height: /height|disp(lacement)?|depth|bump|elevation|dem/,
  occlusion: /(ambient)?occlusion|occ|ao/,
  roughness: /rough(ness)?|rgh/,
  smoothness: /gloss(iness)?|smoothness/,
  metallic: /metal(lic|ness)?|mtl/,
  opacity: /opacity|alpha|transparency/,
} as const;

export type Role = keyof typeof ROLES;

/** Single letters count only at the very end of a name, as in `rock_n`. */
const LETTERS: Readonly<Record<string, Role>> = { n: "normal", h: "height", d: "color", r: "roughness", e: "emission" };
const LONGEST_PHRASE = 3;

/** A name without its folder and extension, cut at separators, capitals and digits, in lower case. */
export function wordsOf(path: string): string[] {
  const name = path.replace(/^.*[\\/]/, "").replace(/\.[^.]*$/, "");
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu) ?? []).map((word) => word.toLowerCase());
}

/** The role that the last telling phrase names, and the words before it. A material may itself be called "rough metal". */
export function findRole(words: readonly string[]): { role: Role; before: readonly string[] } | undefined {
  const letter = words.length > 1 && words.at(-1)?.length === 1 ? LETTERS[words.at(-1) as string] : undefined;
  if (letter) return { role: letter, before: words.slice(0, -1) };
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - LONGEST_PHRASE); start < end; start++) {
      const phrase = words.slice(start, end).join("");
      const isWhole = (pattern: RegExp) =>
        [phrase, phrase.replace(/map$/, "")].some((text) => new RegExp(`^(${pattern.source})$`).test(text));
      const role = (Object.keys(ROLES) as Role[]).find((name) => isWhole(ROLES[name]));
      if (role) return { role, before: words.slice(0, start) };
    }
  }
  return undefined;
}

/** "rough_plaster.jpg" is a picture of a material, not its roughness, so a first word counts only if it is alone. */
export function roleInName(path: string): Role | undefined {
  const words = wordsOf(path);
  const found = findRole(words);
  return found && (found.before.length > 0 || words.length === 1) ? found.role : undefined;
}

const PACKED_ROLES: readonly Role[] = ["orm", "metallicRoughness", "metallicSmoothness", "mask"];
const GREY_ROLES: readonly Role[] = ["occlusion", "roughness", "smoothness", "metallic", "opacity"];
const DATA_WORDS = /\b(flow ?map|splat ?map|du ?dv( ?map)?|rmao?|mrao?|orme|rmo)\b/;
/** These are also in the names of pictures, such as `lava_flow` and `sheet_packed`. */
const DATA_HINTS = /\b(flow|packed|masks?|splat|distort(ion)?|velocity|vectors?|offsets?|ord|ordp|mro|mr|rm)\b/;

/** The kind that a name settles, where the pixels cannot. */
export function kindInName(path: string, isGrey: boolean): "color" | "data" | undefined {
  const role = roleInName(path);
  if (role === "color" || role === "emission") return "color";
  if (role) return PACKED_ROLES.includes(role) || (isGrey && GREY_ROLES.includes(role)) ? "data" : undefined;
  return DATA_WORDS.test(wordsOf(path).join(" ")) ? "data" : undefined;
}

export const hintsAtData = (path: string): boolean => DATA_HINTS.test(wordsOf(path).join(" "));

/** The normal system that a name states, as in `NormalDX` or `nor_gl`. */
export function coordsInName(path: string): "opengl" | "directx" | undefined {
  const words = wordsOf(path).join(" ").replace("direct x", "directx");
  const stated = words.match(/(?<=\b|nor|norm|normal|nrm)(dx|directx|o?gl|opengl)\b/g)?.at(-1);
  return stated === undefined ? undefined : stated.endsWith("x") ? "directx" : "opengl";
}
