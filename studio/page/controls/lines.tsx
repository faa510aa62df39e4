import { useState } from "react";
import { type ControlProps, TextBox } from "./basic.js";

const linesOf = (value: unknown): string[] =>
  (Array.isArray(value) ? value.map(String) : String(value ?? "").split(/[\n;]/)).filter((line) => line.trim());

/** A list that may be very long, as a brush's strokes are. Its text is laid out only when it is asked for. */
export function LinesControl({ label, value, onChange }: ControlProps) {
  const [open, setOpen] = useState(false);
  const lines = linesOf(value);
  const name = label.toLowerCase();
  return (
    <div className="stack">
      <div className="row">
        <span className="count">{lines.length === 1 ? "1 item" : `${lines.length} items`}</span>
        <button type="button" aria-label={`Edit ${name}`} aria-expanded={open} onClick={() => setOpen(!open)}>
          Edit
        </button>
        <button type="button" aria-label={`Clear ${name}`} disabled={lines.length === 0} onClick={() => onChange([])}>
          Clear
        </button>
      </div>
      {open && (
        <TextBox
          multiline
          className="lines"
          label={label}
          value={lines.join("\n")}
          onCommit={(text) => onChange(linesOf(text))}
        />
      )}
    </div>
  );
}
