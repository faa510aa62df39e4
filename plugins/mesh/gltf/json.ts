// glTF's JSON comes from outside, so its types are only a hope until these have looked.
import { damaged } from "../errors.js";

export function item<T>(list: readonly T[] | undefined, index: number | undefined, what: string): T {
  const found = Number.isInteger(index) ? list?.[index as number] : undefined;
  if (!found) throw damaged(`It refers to ${what} ${index}, but has ${list?.length ?? 0}, counted from 0.`);
  return found;
}

/** A count, a length or an offset. */
export function whole(value: number | undefined): number {
  if (!Number.isSafeInteger(value) || (value as number) < 0) throw damaged(`It has a count or offset of ${value}.`);
  return value as number;
}

export const extension = <T>(owner: { extensions?: Record<string, unknown> } | undefined, name: string) =>
  owner?.extensions?.[name] as T | undefined;

export const nameOf = (owner: { name?: unknown } | undefined): string =>
  typeof owner?.name === "string" ? owner.name : "";

/** Runs `work`, and blames the file where a value has turned out to be of the wrong type. */
export async function trusting<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof TypeError ? damaged(`Its JSON is not valid glTF (${error.message}).`) : error;
  }
}
