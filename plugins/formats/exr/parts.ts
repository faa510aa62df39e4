import type { SourceFile } from "texmill/sdk";
import { channelNames, type Part, readParts } from "./attributes.js";
import { describePart } from "./header.js";
import { chooseChannels, layerOf, listed, offeredBy } from "./layers.js";

const holds = (part: Part, wanted: string) =>
  channelNames(part).some((name) => name === wanted || layerOf(name) === wanted);

/** What `layer` may be in a file of several parts. Many renderers name the parts, and call the channels of each RGB. */
function choicesIn(parts: readonly Part[]): string {
  const choices = parts.flatMap((part) => {
    const names = channelNames(part);
    return part.name && !names.every(layerOf) ? [part.name] : offeredBy(names);
  });
  return listed([...new Set(choices)]);
}

/** The part that `wanted` names, and what is left to choose in it. */
function findPart(parts: readonly [Part, ...Part[]], wanted: string | undefined): [Part, string | undefined] {
  if (!wanted || holds(parts[0], wanted)) return [parts[0], wanted];
  const named = parts.find(({ name }) => name === wanted);
  if (named) return [named, holds(named, wanted) ? wanted : undefined];
  for (const part of parts) {
    const within = wanted.startsWith(`${part.name}.`) ? wanted.slice(part.name.length + 1) : undefined;
    if (holds(part, wanted)) return [part, wanted];
    if (within && holds(part, within)) return [part, within];
  }
  if (parts.length === 1) return [parts[0], wanted];
  throw new Error(
    `It has no part, layer or channel ${JSON.stringify(wanted)}. Set layer to one of ${choicesIn(parts)}.`,
  );
}

/** Finds the part, layer or channel that is `wanted`, or else the main image of the first part. */
export async function openLayer(file: SourceFile, wanted: string | undefined) {
  const parts = await readParts(file);
  const [part, within] = findPart(parts, wanted);
  const header = describePart(part, file.length);
  const { picked, note } = chooseChannels(header.channels, within);
  const notes = note ? [note] : [];
  if (!wanted && parts.length > 1) {
    notes.push(
      `It has ${parts.length} parts, of which the first was read. To choose, set layer to one of ${choicesIn(parts)}.`,
    );
  }
  return { header, picked, notes };
}
