// What the names in a folder say, taken together.
import { extname, stem } from "../../core/files/paths.js";
import type { Role } from "./roles.js";
import { roleNamed, roleText } from "./roles.js";
import { LETTERS, PREVIEW, TAGS } from "./vocabulary.js";

/** One way to read a name: some of its words are the role, and the rest name the material. */
interface Reading {
  /** The likeliest first. None, where the whole name is the material's. */
  readonly roles: readonly Role[];
  /** 0 or 1 for a word, 2 for a letter and 3 for nothing. The lowest wins among files of one role. */
  readonly rank: number;
  readonly material: string;
  /** Equal for the files of one material. */
  readonly key: string;
  readonly endsName: boolean;
}

export interface Name extends Reading {
  /** The path from the source. */
  readonly file: string;
  readonly udim: number | undefined;
  readonly isPreview: boolean;
  /** The side in pixels that it states. */
  readonly resolution: number | undefined;
  /** Orders the copies of one map at one resolution, the best first. */
  readonly order: readonly number[];
}

export const [LETTER, UNNAMED] = [2, 3];
const LONGEST_PHRASE = 6;
/** Where a set has one map in several formats, the first of these loses least. */
const BEST_FORMATS = [/\.(exr|tiff?)$/i, /\.(png|tga|psd|bmp)$/i, /(?:)/];
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{N}+|\p{L}+/gu;
const UDIM = /[._-](1(?!000)\d{3})$/;

const alone = ({ source }: RegExp) => new RegExp(`(?:^|[^\\p{L}\\p{N}])(?:${source})(?![\\p{L}\\p{N}])`, "giu");
const [RESOLUTION, VARIANT] = [alone(TAGS.resolution), alone(TAGS.variant)];
const ALL_TAGS = Object.values(TAGS).map(alone);
/** Stands where a tag was. No name has it. */
const GAP = "\0";
const untagged = (text: string) => ALL_TAGS.reduce((rest, tag) => rest.replace(tag, GAP), text);
const keyOf = (text: string) => (text.normalize().match(WORD) ?? []).join("").toLowerCase();
const trim = (text: string) => text.replaceAll(GAP, "").replace(/^[ ._-]+|[ ._-]+$/g, "");

/** Every reading of a name. On a tie the first wins: the role that ends last, then the longest. */
function readingsOf(text: string, folder: string): Reading[] {
  const words = [...text.matchAll(WORD)];
  const readings: Reading[] = [];
  const add = (roles: readonly Role[], rank: number, rest: string[], endsName: boolean) => {
    const own = rest.map(trim).filter(Boolean).join("_");
    const material = own || trim(folder.split("/").findLast(Boolean) ?? "");
    readings.push({ roles, rank, material, key: `${keyOf(folder)}/${keyOf(own)}`, endsName });
  };
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - LONGEST_PHRASE); start < end; start++) {
      const phrase = words.slice(start, end).join("").toLowerCase();
      const rest = [text.slice(0, words[start]?.index), text.slice(words[end]?.index ?? text.length)];
      const [named, isLast] = [roleNamed(phrase), end === words.length];
      const letter = isLast && phrase.length === 1 ? LETTERS[phrase]?.map((map) => [map]) : undefined;
      const hasGap = text.slice(words[start]?.index, words[end - 1]?.index).includes(GAP);
      if (named && !(hasGap && named.role.length > 1)) add([named.role], named.rank, rest, isLast);
      else if (letter) add(letter, LETTER, rest, true);
    }
  }
  add([], UNNAMED, [text], false);
  return readings;
}

export function resolutionIn(path: string): number | undefined {
  const [, thousands, pixels] = [...path.matchAll(RESOLUTION)].at(-1) ?? [];
  return Number(pixels ?? Number(thousands) * 1024) || undefined;
}

function orderOf(file: string, path: string): number[] {
  const variant = Number([...path.matchAll(VARIANT)].at(-1)?.[1] ?? 0);
  const [isDirectX, isDeep] = [/dx|direct_?x/i.test(stem(file)), /(?<!\d)(16|32)(?![\dk])/i.test(stem(file))];
  return [variant, +isDirectX, +!isDeep, BEST_FORMATS.findIndex((format) => format.test(file))];
}

/**
 * Reads each name in the way that gives its material the most maps. So what all names share, at either end, is no
 * role, even in `rusty_metal_rough` and `Slate_COL_METALNESS`.
 */
export function readNames(files: readonly string[]): Name[] {
  // 1024 is a resolution, unless it stands among other tiles or is set off by a dot.
  const hasTiles = files.some((file) => /\.1024$|[._-]10(?!24|00)\d\d$/.test(stem(file)));
  const parsed = files.map((file) => {
    const udim = hasTiles ? UDIM.exec(stem(file)) : null;
    const [folder, own] = [file.slice(0, file.lastIndexOf("/") + 1), stem(file).slice(0, udim?.index)];
    const isPreview = (file.slice(0, -extname(file).length).match(WORD) ?? []).some((word) =>
      PREVIEW.test(word.toLowerCase()),
    );
    const readings = readingsOf(untagged(own), untagged(folder));
    return {
      file,
      udim: udim ? Number(udim[1]) : undefined,
      isPreview,
      resolution: resolutionIn(folder + own),
      order: orderOf(file, folder + own),
      readings,
    };
  });
  const offered = new Map<string, Set<string>>();
  for (const { key, roles } of parsed.flatMap(({ readings }) => readings))
    offered.set(key, (offered.get(key) ?? new Set<string>()).add(roleText(roles[0] ?? [])));
  const support = ({ key }: Reading) => offered.get(key)?.size ?? 0;
  // Where two readings suit the folder equally, the word that only one takes for a map is part of every name.
  const isSimpler = (a: Reading, b: Reading) => support(a) > 1 && a.roles[0]?.length === 1 && b.roles[0]?.length !== 1;
  const isBetter = (a: Reading, b: Reading) => (support(a) === support(b) ? isSimpler(a, b) : support(a) > support(b));
  const allPreviews = parsed.every(({ isPreview }) => isPreview);
  return parsed.map(({ readings, isPreview, ...facts }) => ({
    ...facts,
    ...readings.reduce((best, reading) => (isBetter(reading, best) ? reading : best)),
    isPreview: isPreview && !allPreviews,
  }));
}
