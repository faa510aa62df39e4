import { distance } from "fastest-levenshtein";
import type { Size } from "../../sdk/description.js";

const LONGEST_QUOTE = 80;
const LONGEST_LIST = 12;

/** A user's value as it appears in a message. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** `a, b or c`. */
export function list(items: readonly (string | number)[], last: "or" | "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

export const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

/** Two swapped letters are one slip of the fingers, though the edit distance counts two. */
function stepsBetween(a: string, b: string): number {
  const [steps, letters] = [distance(a, b), (word: string) => [...word].sort().join("")];
  return steps === 2 && letters(a) === letters(b) ? 1 : steps;
}

/** The known word that `word` is probably a misspelling of. */
export function closest(
  word: string,
  known: Iterable<string>,
  mostSteps = Math.max(2, word.length / 3),
): string | undefined {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const scored = [...known].map((candidate) => ({ candidate, steps: stepsBetween(typed, candidate.toLowerCase()) }));
  const [best] = scored.sort((a, b) => a.steps - b.steps);
  return best && best.steps <= mostSteps && best.steps < typed.length ? best.candidate : undefined;
}

/** A sentence that helps with an unknown word: the likely one, or else the choices, or else `otherwise`. */
export function suggest(word: string, known: Iterable<string>, otherwise = ""): string {
  const choices = [...known];
  const likely = closest(word, choices);
  if (likely) return `Did you mean ${quote(likely)}?`;
  if (choices.length === 0) return otherwise || "There are none.";
  if (choices.length > LONGEST_LIST && otherwise) return otherwise;
  return `Use ${list(choices.length > LONGEST_LIST ? [...choices.slice(0, LONGEST_LIST), "another"] : choices, "or")}.`;
}

/** The plugin that stands for a map which the caller gives as an array. */
export const ARRAY_PLUGIN = "array";

/** Names a map and its plugin at the start of a message. */
export function subject(map: string, plugin: string): string {
  if (plugin === ARRAY_PLUGIN) return `The map ${JSON.stringify(map)}`;
  return map === plugin ? `The plugin ${plugin}` : `The map ${JSON.stringify(map)} (plugin ${plugin})`;
}
