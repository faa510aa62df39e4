// Work for the viewer that is not a map of the document as it stands.
import { useEffect, useEffectEvent, useState } from "react";
import type { PreviewRequest } from "../../protocol.js";
import { preview } from "../api.js";
import { messageOf } from "../document/actions.js";
import { notify, useStudio } from "../document/state.js";
import type { Picture } from "../viewer/picture.js";

/** The pictures of some maps of any project. Throws the first problem, if there is none. */
export async function picturesOf(request: PreviewRequest, signal: AbortSignal): Promise<Map<string, Picture>> {
  const [pictures, problems] = [new Map<string, Picture>(), [] as string[]];
  for await (const event of preview(request, signal)) {
    if (event.type === "map") pictures.set(event.id, { ...event.map, scale: event.scale });
    const found = event.type === "checked" ? event.problems : event.type === "error" ? [event.problem] : [];
    problems.push(
      ...found.map(({ file, message }) => (file && !message.includes(file) ? `${file}: ${message}` : message)),
    );
  }
  if (pictures.size === 0) throw new Error(problems[0] ?? "There is nothing to show.");
  return pictures;
}

/**
 * What `load` gives, run again when `key` or a source changes. It runs only while `allowed`, and the last result
 * stays meanwhile. With no key there is none.
 */
export function useLoaded<Value>(
  key: string | undefined,
  allowed: boolean,
  load: (signal: AbortSignal) => Promise<Value>,
) {
  const opened = useStudio((state) => state.opened);
  const wanted = useStudio(({ filesChanged }) => key && `${opened} ${filesChanged} ${key}`);
  const [loaded, setLoaded] = useState<{ readonly key?: string; readonly opened?: number; readonly value?: Value }>({});
  const start = useEffectEvent(load);
  useEffect(() => {
    if (!wanted || !allowed || wanted === loaded.key) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    start(signal)
      .catch((error: unknown) => void (signal.aborted || notify(messageOf(error), true)))
      .then((value) => signal.aborted || setLoaded({ key: wanted, opened, value }));
    return () => controller.abort();
  }, [wanted, allowed, opened, loaded.key]);
  return wanted && loaded.opened === opened ? loaded.value : undefined;
}
