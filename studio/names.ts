// The names of files: which are safe, and which the studio takes.
import type { FormatDeclaration } from "texmill";
import { PROJECT_SUFFIX } from "./protocol.js";

const MOST_NAME_BYTES = 200;
/** Files that lead to images or complete a mesh. */
const COMPANIONS = [".zip", ".lp", ".mtl", ".bin", PROJECT_SUFFIX];

export const basename = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? "";

export const isHidden = (name: string): boolean => /^(\.|node_modules$|__MACOSX$)/.test(name);

export const projectName = (path: string): string => basename(path).replace(/(\.texmill)?\.jsonc?$/i, "");

/** A name from the page, as one safe part of a path on every system. */
export function safeName(name: string): string {
  const letters = [...basename(name).replace(/[\p{Cc}\p{Cs}<>:"|?*$]/gu, "_")].slice(-120);
  while (new TextEncoder().encode(letters.join("")).length > MOST_NAME_BYTES) letters.shift();
  const safe = letters.join("").replace(/^[. ]+|[. ]+$/g, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(safe) ? `_${safe}` : safe || "untitled";
}

/** The name itself for 1, and then `rock-2.png`, whose exports do not replace those of the first. */
export const numbered = (name: string, count: number): string =>
  count === 1 ? name : name.replace(/(\.texmill\.json|\.[^.]*)?$/, (ending) => `-${count}${ending}`);

export const endingsOf = (formats: readonly FormatDeclaration[], kind: "read" | "mesh"): string[] =>
  formats.flatMap((format) => (format[kind] ? format.extensions : []));

export const acceptedBy = (formats: readonly FormatDeclaration[]): string[] => [
  ...endingsOf(formats, "read"),
  ...endingsOf(formats, "mesh"),
  ...COMPANIONS,
];

export const endsIn = (name: string, endings: readonly string[]): boolean =>
  endings.some((ending) => name.toLowerCase().endsWith(ending));

/** The folders that hold more than one of these files, but for that of the exports. The top one is `.`. */
export function sharedFolders(paths: readonly string[]): string[] {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const path of paths) {
    const folder = path.slice(0, -basename(path).length - 1) || ".";
    (seen.has(folder) ? shared : seen).add(folder);
  }
  return [...shared].filter((folder) => folder !== "out").sort();
}
