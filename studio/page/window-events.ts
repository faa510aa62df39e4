import { askToSave } from "./document/actions.js";
import { droppedFiles, startFromFiles } from "./document/dropping.js";
import { beginGesture, hasUnsavedWork, redo, studio, undo } from "./document/state.js";

function onKeyDown(event: KeyboardEvent) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || studio.get().text === undefined) return;
  const key = event.key.toLowerCase();
  // Text that is being typed has its own undo.
  const typing = event.target instanceof Element && event.target.matches("[data-typing], dialog *, [type=search]");
  if (key === "s") askToSave();
  else if (typing || (key !== "z" && key !== "y")) return;
  else if (key === "y" || event.shiftKey) redo();
  else undo();
  event.preventDefault();
}

/** Keys, dropped files, and the warning on closing. */
export function listenToWindow() {
  addEventListener("pointerdown", beginGesture, true);
  addEventListener("keydown", (event) => event.repeat || beginGesture(), true);
  addEventListener("keydown", onKeyDown);
  addEventListener("beforeunload", (event) => {
    if (hasUnsavedWork(studio.get()) && !studio.get().kept) event.preventDefault();
  });

  const highlight = (on: boolean) => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || highlight(false));
  addEventListener("drop", (event) => {
    highlight(false);
    // The graph takes a file that is dropped on it as a new node.
    if (!event.dataTransfer?.files.length || event.defaultPrevented) return;
    event.preventDefault();
    startFromFiles(droppedFiles(event.dataTransfer));
  });
}
