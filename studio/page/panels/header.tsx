import { useEffect } from "react";
import { IconButton } from "../controls/basic.js";
import { askToSave } from "../document/actions.js";
import { hasUnsavedWork, redo, studio, undo, useStudio } from "../document/state.js";

function Tools() {
  const name = useStudio(({ saved, name }) => saved?.file ?? name);
  const folder = useStudio(({ session }) => session?.folder);
  const status = useStudio((state) => (hasUnsavedWork(state) ? "Edited" : state.saved ? "Saved" : "Not saved"));
  const mode = useStudio((state) => state.mode);
  const canUndo = useStudio(({ past }) => past.length > 0);
  const canRedo = useStudio(({ future }) => future.length > 0);
  useEffect(() => {
    document.title = `${status === "Edited" ? "• " : ""}${name} – texmill studio`;
  }, [name, status]);
  return (
    <>
      <span className="document" title={folder}>
        <b>{name}</b> <small>{status}</small>
      </span>
      <nav className="segments" aria-label="Mode">
        <button type="button" aria-pressed={mode === "adjust"} onClick={() => studio.set({ mode: "adjust" })}>
          Adjust
        </button>
        <button type="button" aria-pressed={mode === "graph"} onClick={() => studio.set({ mode: "graph" })}>
          Graph
        </button>
      </nav>
      <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
      <button type="button" onClick={() => studio.set({ dialog: "open" })}>
        New
      </button>
      <button type="button" disabled={status === "Saved"} onClick={askToSave}>
        Save
      </button>
    </>
  );
}

export function Header() {
  const open = useStudio(({ text }) => text !== undefined);
  return (
    <header className="masthead">
      <span className="brand">texmill</span>
      {open && <Tools />}
    </header>
  );
}
