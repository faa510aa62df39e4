import { type ReactNode, useEffect, useRef } from "react";
import { IconButton } from "../controls/basic.js";
import { loadFromDisk, save, stopExport } from "../document/actions.js";
import { studio, useStudio } from "../document/state.js";
import { Welcome } from "./welcome.js";

const close = () => studio.set({ dialog: undefined });

function Dialog({ title, children }: { title: string; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const failure = useStudio(({ notice }) => (notice?.failed ? notice.message : undefined));
  return (
    <dialog className="nokey" ref={dialog} aria-label={title} onClose={close}>
      <h2>{title}</h2>
      {children}
      {failure && <p className="remark error">{failure}</p>}
      <IconButton icon="remove" label="Close" onClick={close} />
    </dialog>
  );
}

function NameDialog() {
  const name = useStudio((state) => state.name);
  return (
    <Dialog title="Save the project">
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        <input
          aria-label="Project name"
          required
          value={name}
          onChange={(event) => studio.set({ name: event.target.value })}
        />
        <span>.texmill.json</span>
        <button type="submit" className="primary">
          Save
        </button>
      </form>
    </Dialog>
  );
}

function OverwriteDialog() {
  const { saved, name } = studio.get();
  return (
    <Dialog title="Replace the file on disk?">
      <p>{saved ? `${saved.file} was changed by another program.` : `There is already a project named ${name}.`}</p>
      <div className="row">
        <button type="button" onClick={() => studio.set({ dialog: saved ? undefined : "name" })}>
          {saved ? "Cancel" : "Choose another name"}
        </button>
        <button type="button" className="primary" onClick={() => save(true)}>
          Replace
        </button>
      </div>
    </Dialog>
  );
}

export function Dialogs() {
  const dialog = useStudio((state) => state.dialog);
  if (dialog === "name") return <NameDialog />;
  if (dialog === "overwrite") return <OverwriteDialog />;
  return (
    dialog && (
      <Dialog title="New project">
        <Welcome />
      </Dialog>
    )
  );
}

export function Conflict() {
  const conflict = useStudio((state) => state.conflict);
  if (!conflict) return null;
  return (
    <div className="conflict" role="alert">
      <span>{conflict.file} has changed on disk, and you have unsaved edits.</span>
      <button type="button" onClick={() => loadFromDisk(conflict)}>
        Load the disk's version
      </button>
      <button type="button" onClick={() => studio.set({ conflict: undefined })}>
        Keep mine
      </button>
    </div>
  );
}

const NOTICE_MILLISECONDS = 3000;
const dismiss = () => studio.set({ notice: undefined });

/** A failure stays until it is dismissed, or the next action. */
export function Notice() {
  const notice = useStudio((state) => state.notice);
  const busy = useStudio((state) => state.busy);
  useEffect(() => {
    const timer = notice && !notice.failed ? setTimeout(dismiss, NOTICE_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice && !busy) return null;
  return (
    <div
      className={`notice ${notice?.failed ? "failed" : notice ? "" : "busy"}`}
      role={notice?.failed ? "alert" : "status"}
    >
      <span>{notice?.message ?? busy}</span>
      {!notice && busy === "Exporting…" && (
        <button type="button" onClick={stopExport}>
          Stop
        </button>
      )}
      {notice?.failed && <IconButton icon="remove" label="Dismiss" onClick={dismiss} />}
    </div>
  );
}
