import { invalid } from "../../core/base/errors.js";
import { quote, suggest } from "../../core/base/wording.js";
import type { SetMap } from "./vocabulary.js";
import { AFTER_ROLE, PACKINGS, PAIRS, SET_MAPS, WORDS } from "./vocabulary.js";

/** What a file holds: one map, a map in RGB and another in alpha, or a grey map in each channel. */
export type Role = readonly (SetMap | "none")[];

export const CHANNELS = ["red", "green", "blue", "alpha"] as const;
export type Channel = (typeof CHANNELS)[number];

export const fillsRgb = (map: string | undefined): boolean => SET_MAPS.slice(0, 4).some((name) => name === map);
export const roleText = (role: Role): string => role.join("+");
const split = (text: string) => text.split("+") as Role;

/** The maps of a role, each with its channel unless it is the file's own picture. */
export function mapsIn(role: Role): { map: SetMap; channel: Channel | undefined }[] {
  const channelAt = (index: number) =>
    role.length === 1 ? undefined : fillsRgb(role[0]) ? ([undefined, "alpha"] as const)[index] : CHANNELS[index];
  return role.flatMap((map, index) => (map === "none" ? [] : [{ map, channel: channelAt(index) }]));
}

function isPossible(role: Role): boolean {
  const maps = role.filter((map) => map !== "none");
  const most = fillsRgb(role[0]) ? 2 : 4;
  return role.length <= most && !role.slice(1).some(fillsRgb) && new Set(maps).size === maps.length;
}

const words = new Map(
  SET_MAPS.flatMap((map) =>
    WORDS[map].split(" | ").flatMap((group, rank) => group.split(" ").map((word) => [word, { map, rank }] as const)),
  ),
);
const packings = new Map(
  Object.entries(PACKINGS).flatMap(([names, role]) => names.split(" ").map((name) => [name, split(role)] as const)),
);

/** The maps that a phrase names one after the other. */
function spell(phrase: string): SetMap[] | undefined {
  for (let end = phrase.length; end > 0; end--) {
    const map = words.get(phrase.slice(0, end))?.map;
    const rest = map && (end === phrase.length ? [] : spell(phrase.slice(end)));
    if (map && rest) return [map, ...rest];
  }
  return undefined;
}

/** The role that a phrase such as `normalgl` or `albht` names. The lowest `rank` wins among files of one role. */
export function roleNamed(phrase: string): { role: Role; rank: number } | undefined {
  for (const text of [phrase, phrase.replace(AFTER_ROLE, "")]) {
    const [word, packing] = [words.get(text), packings.get(text)];
    if (word) return { role: [word.map], rank: word.rank };
    if (packing) return { role: packing, rank: 0 };
    const spelt = spell(text);
    if (!spelt || !isPossible(spelt)) continue;
    const pair = PAIRS[roleText(spelt)];
    // Two grey maps could lie in any two channels.
    if (pair || fillsRgb(spelt[0]) || spelt.length > 2) return { role: pair ? split(pair) : spelt, rank: 0 };
  }
  return undefined;
}

/** A role as a user states it: as the report gives it, or in any words that a name may use. */
export function parseRole(text: unknown, file: string): Role {
  const parts = String(text).toLowerCase().replace(/[ _-]/g, "").split("+");
  const role = parts.flatMap((part): Role => {
    const named = part === "none" ? (["none"] as const) : roleNamed(part)?.role;
    if (named) return named;
    throw invalid(`There is no role ${quote(part)}. ${suggest(part, [...SET_MAPS, "orm", "none"])}`, { file });
  });
  if (isPossible(role)) return role;
  const forms = "a map and its alpha, as in basecolor+height, or up to four grey maps, as in metallic+none+roughness";
  throw invalid(`No file can hold ${quote(text)}. Name ${forms}.`, { file });
}
