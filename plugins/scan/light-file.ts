// Reads the light positions of reflectance transformation imaging: a count, then `photo x y z` on each line.
import type { SourceFiles } from "texmill/sdk";
import { countProblem, type Direction, isCoplanar, nameOf, type Shot } from "./shots.js";

interface Entry {
  readonly line: number;
  readonly written: string;
  readonly light: Direction;
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** A name may hold spaces and digits, so the numbers are taken from the end. */
const ENTRY = /^(.*\S)\s+(\S+)\s+(\S+)\s+(\S+)$/;
const FORM = "Write the photo, then x, y and z, such as: shot1.jpg 0.7 0 0.7";

const mistake = (line: number, message: string) => new Error(`Line ${line}: ${message}`);

function parseEntry(text: string, line: number): Entry {
  const [, name, ...words] = ENTRY.exec(text) ?? [];
  if (!name) throw mistake(line, `It has no photo with three numbers after it. ${FORM}`);
  const odd = words.find((word) => !NUMBER.test(word));
  if (odd) throw mistake(line, `${JSON.stringify(odd)} is no number. ${FORM}`);
  const [x = 0, y = 0, z = 0] = words.map((word) => Number(word.replace(",", ".")));
  const length = Math.hypot(x, y, z);
  if (!(length > 0 && length < Infinity))
    throw mistake(line, `${words.join(" ")} is no direction. Give the light's, or take the photo out.`);
  if (z < 0)
    throw mistake(line, `A z of ${z} puts the light behind the surface. Write z towards the camera, and y up.`);
  return { line, written: name.replace(/^"(.*)"$/, "$1"), light: [x / length, y / length, z / length] };
}

function parseLightFile(text: string): Entry[] {
  const [head, ...rest] = text
    .split(/\r\n?|\n/)
    .map((content, index) => ({ content: content.trim(), line: index + 1 }))
    .filter(({ content }) => content !== "" && !/^#(\s|$)/.test(content));
  if (!head || !/^\d+$/.test(head.content))
    throw mistake(head?.line ?? 1, "A light file starts with the number of photos, on a line of its own. Add it.");
  const entries = rest.map(({ content, line }) => parseEntry(content, line));
  if (Number(head.content) !== entries.length)
    throw mistake(
      head.line,
      `It counts ${head.content} photos, but lists ${entries.length}. Correct the count, or the list.`,
    );
  const problem = countProblem(entries.length);
  if (problem) throw mistake(head.line, problem);
  if (isCoplanar(entries.map(({ light }) => light)))
    throw new Error("Its lights lie in one plane, which leaves the normals open. Add photos lit from another side.");
  return entries;
}

/** The photo where it is said to be; else by its name, in any case, in the folders that the path ends in or beside the file. */
function findPhoto(lightFile: string, { line, written }: Entry, files: SourceFiles): string {
  const parts = written.split(/[\\/]+/);
  const tails = parts.map((_, start) => `./${parts.slice(start).join("/")}`);
  const paths = [written, ...tails].map((tail) => files.resolve(lightFile, tail));
  const exact = paths.find((path) => files.exists(path));
  if (exact) return exact;
  const folded = (name: string) => name.normalize().toLowerCase();
  for (const path of paths) {
    const alike = namesBeside(path, files).filter((name) => folded(name) === folded(nameOf(written)));
    if (alike.length > 1) throw mistake(line, `It may mean ${alike.join(" or ")}. Write the name in its own case.`);
    if (alike[0]) return files.resolve(path, `./${alike[0]}`);
  }
  throw mistake(
    line,
    `There is no photo ${JSON.stringify(nameOf(written))}, where it says or beside the light file. Put it there, or correct the name.`,
  );
}

function namesBeside(path: string, files: SourceFiles): string[] {
  try {
    return files.siblings(path);
  } catch {
    // Most folders of another computer's path are not here.
    return [];
  }
}

export async function openLightFile(path: string, files: SourceFiles): Promise<readonly Shot[]> {
  const [shots, lines] = [[] as Shot[], new Map<string, number>()];
  for (const entry of parseLightFile(await files.readText(path))) {
    const found = findPhoto(path, entry, files);
    if (lines.has(found))
      throw mistake(entry.line, `${nameOf(found)} is on line ${lines.get(found)} too. Give each light its own photo.`);
    lines.set(found, entry.line);
    shots.push({ photo: await files.openImage(found), light: entry.light });
  }
  return shots;
}
