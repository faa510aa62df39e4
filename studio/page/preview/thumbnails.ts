// Pictures of maps other than those in view, which are computed only while a component shows them.
import { useEffect } from "react";
import type { Picture } from "../viewer/picture.js";
import { request, type Shelf, usePreviews } from "./previews.js";

export function useRequested(shelf: Shelf, name: string | undefined): Picture | undefined {
  useEffect(() => (name === undefined ? undefined : request(shelf, name)), [shelf, name]);
  return usePreviews((state) => (name === undefined ? undefined : state[shelf].get(name)));
}

/** A small picture of `ID` or `ID.RESULT`. It is computed after the main picture, and any edit cancels that. */
export const useThumbnail = (name: string) => useRequested("thumbnails", name);
