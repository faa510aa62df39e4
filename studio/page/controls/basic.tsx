import { type ComponentProps, type CSSProperties, type KeyboardEvent, useState } from "react";
import type { PluginDeclaration } from "../../protocol.js";
import { clamp, colorOf, hexOf, typed } from "./notation.js";

export type Declaration = PluginDeclaration["props"][string];

export interface ControlProps<Type extends Declaration["type"] = Declaration["type"]> {
  readonly label: string;
  readonly declaration: Declaration & { readonly type: Type };
  /** As the project writes it, or else the default. */
  readonly value: unknown;
  /** `undefined` leaves the value out of the project. */
  readonly onChange: (value: unknown) => void;
}

interface TextBoxProps extends Pick<ComponentProps<"input">, "placeholder" | "className" | "list" | "inputMode"> {
  readonly label: string;
  readonly value: unknown;
  readonly multiline?: boolean | undefined;
  readonly onCommit: (text: string) => void;
}

/** Hands over its text on Enter or on leaving, so that a half-typed value never reaches the project. */
export function TextBox({ label, value, multiline, onCommit, ...rest }: TextBoxProps) {
  const [draft, setDraft] = useState<string>();
  const text = String(value ?? "");
  const commit = () => {
    setDraft(undefined);
    if (draft !== undefined && draft !== text) onCommit(draft);
  };
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    const command = ctrlKey || metaKey;
    if (key === "Escape") setDraft(undefined);
    if ((key === "Enter" && (!multiline || command)) || (key === "s" && command)) commit();
  };
  const Box = multiline ? "textarea" : "input";
  return (
    <Box
      {...rest}
      aria-label={label}
      data-typing={draft !== undefined || undefined}
      spellCheck={false}
      value={draft ?? text}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [number, number];
  readonly whole?: boolean;
  readonly onChange: (value: number) => void;
}

export function Slider({ label, value, range: [min, max], whole, onChange }: SliderProps) {
  const step = whole ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100 || 1));
  const at = Number.isFinite(value) ? clamp(value, min, max) : min;
  return (
    <input
      type="range"
      className={Number.isFinite(value) ? undefined : "unset"}
      aria-label={label}
      {...{ min, max, step }}
      value={at}
      style={{ "--filled": `${(100 * (at - min)) / (max - min)}%` } as CSSProperties}
      onChange={(event) => onChange(event.target.valueAsNumber)}
    />
  );
}

interface SelectProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly string[];
  /** The wording of the empty choice, where there is one. */
  readonly none?: string | undefined;
  readonly onChange: (value: string) => void;
}

/** A value that is not among the options is shown all the same. */
export function Select({ label, value, options, none, onChange }: SelectProps) {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
      {(none !== undefined || value === "") && <option value="">{none}</option>}
      {[...new Set([...options, value])].map((option) => option !== "" && <option key={option}>{option}</option>)}
    </select>
  );
}

export function ColorBox({ label, value, onChange }: Omit<ControlProps, "declaration">) {
  const color = colorOf(value);
  return (
    <>
      <input
        type="color"
        aria-label={`${label} picker`}
        value={hexOf(color).slice(0, 7)}
        onChange={(event) => onChange(event.target.value + hexOf(color).slice(7))}
      />
      <TextBox label={label} value={value} onCommit={(text) => onChange(text ? typed(text) : undefined)} />
    </>
  );
}

const ICONS = {
  undo: "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9",
  reset: "M3 3v3.5h3.5M3.3 6.3A5 5 0 1 1 3.4 10",
  remove: "m4 4 8 8m0-8-8 8",
  add: "M8 3v10M3 8h10",
  param: "M11 5c-.5-2-6-2-6 .6C5 8.5 11 7.4 11 10.4 11 13 5.3 13 4.8 11M8 1.5v13",
  up: "m4 10 4-4 4 4",
  down: "m4 6 4 4 4-4",
};

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: keyof typeof ICONS; label: string } & ComponentProps<"button">) {
  return (
    <button type="button" className="icon" aria-label={label} title={label} {...rest}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

interface FileButtonProps extends Pick<ComponentProps<"input">, "multiple" | "accept"> {
  readonly children: string;
  /** It picks a folder, and gives all the files in it. */
  readonly directory?: boolean;
  readonly onPick: (first: File, all: File[]) => void;
}

/** A button that opens the system's file chooser. */
export function FileButton({ children, directory, onPick, ...rest }: FileButtonProps) {
  return (
    <label className="button">
      {children}
      <input
        type="file"
        className="unseen"
        {...rest}
        {...(directory && { webkitdirectory: "" })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          if (files[0]) onPick(files[0], files);
          target.value = "";
        }}
      />
    </label>
  );
}
