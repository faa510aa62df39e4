import { useMemo } from "react";
import { type Studio, useStudio } from "./state.js";

/**
 * Selects plain data, and renders again only when its content changes. Each edit parses the document anew, so by
 * identity every control would follow every slider.
 */
export function usePlain<Part>(select: (state: Studio) => Part): Part {
  const json = useStudio((state) => JSON.stringify({ part: select(state) }));
  return useMemo(() => JSON.parse(json).part, [json]);
}
