// What texmill records of a map in a file that has room for text, so that reading it back needs no guess.
import type { Description, Header } from "texmill/sdk";

const RECORD =
  /^texmill kind=(color|height|normal|data)(?: coords=(opengl|directx|(?:right|left),(?:up|down),(?:near|far)))?/;

/** Nobody has said what the values of a `verbatim` copy mean, and a record would pass a guess off as a fact. */
export const recordOf = ({ kind, coords, verbatim }: Description & { readonly verbatim?: boolean | undefined }) =>
  verbatim ? "texmill" : `texmill kind=${kind}${kind === "normal" ? ` coords=${coords}` : ""}`;

/** Any other text says nothing. */
export function readRecord(text: string | undefined): Pick<Header, "kind" | "coords"> {
  const [, kind, coords] = RECORD.exec(text ?? "") ?? [];
  return kind ? ({ kind, coords } as Pick<Header, "kind" | "coords">) : {};
}
