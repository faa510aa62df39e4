import { type ReactNode, useId } from "react";
import { addFile } from "../document/actions.js";
import { useStudio } from "../document/state.js";
import { ColorBox, type ControlProps, FileButton, Select, TextBox } from "./basic.js";
import { CurveControl } from "./curve.js";
import { GradientControl } from "./gradient.js";
import { LinesControl } from "./lines.js";
import { axesOf, coordsOf, isTrue, typed, wordOf } from "./notation.js";
import { LengthControl, NumberControl, SizeControl, VectorControl } from "./numbers.js";

function WordControl({ label, declaration, value, onChange }: ControlProps) {
  const options = declaration.type === "boolean" ? ["true", "false"] : (declaration.words ?? []);
  const word = declaration.type === "coords" ? coordsOf(axesOf(value)) : wordOf(value);
  const chosen = (option: string) =>
    declaration.type === "choice" ? declaration.choices.find((choice) => String(choice) === option) : option;
  return (
    <Select
      {...{ label, options }}
      value={options.find((option) => wordOf(option) === word) ?? word}
      none={declaration.optional ? "not set" : undefined}
      onChange={(option) => onChange(option ? chosen(option) : undefined)}
    />
  );
}

function PathControl({ label, declaration, value, onChange }: ControlProps) {
  const images = useStudio((state) => state.images);
  const list = useId();
  return (
    <>
      <TextBox {...{ label, value, list }} onCommit={(text) => onChange(text || undefined)} />
      {declaration.type === "image" && (
        <>
          <datalist id={list}>
            {images.map((image) => (
              <option key={image} value={image} />
            ))}
          </datalist>
          <FileButton onPick={(file) => addFile(file).then((path) => path && onChange(path))}>Pick…</FileButton>
        </>
      )}
    </>
  );
}

/** The control that suits a declaration. */
export function Control({ width, ...props }: ControlProps & { width: number | undefined }): ReactNode {
  const { label, declaration, value, onChange } = props;
  switch (declaration.type) {
    case "number":
    case "integer":
    case "angle":
      return <NumberControl {...props} declaration={declaration} />;
    case "length":
      return <LengthControl {...props} declaration={declaration} width={width} />;
    case "vector":
    case "range":
      return <VectorControl {...props} declaration={declaration} />;
    case "size":
      return <SizeControl {...props} declaration={declaration} />;
    case "gradient":
      return <GradientControl {...props} declaration={declaration} />;
    case "curve":
      return <CurveControl {...props} declaration={declaration} />;
    case "boolean":
      if (declaration.optional) return <WordControl {...props} />;
      return (
        <input
          type="checkbox"
          aria-label={label}
          checked={isTrue(value)}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case "choice":
    case "coords":
    case "tile":
      return <WordControl {...props} />;
    case "color":
      return <ColorBox {...props} />;
    case "file":
    case "image":
      return <PathControl {...props} />;
    case "images":
      return (
        <TextBox
          {...{ label }}
          value={Array.isArray(value) ? value.join("; ") : value}
          onCommit={(text) => onChange(text.includes(";") ? text.split(/\s*;\s*/) : text || undefined)}
        />
      );
    case "text":
      return (
        <TextBox
          {...{ label, value }}
          multiline={declaration.multiline}
          onCommit={(text) => onChange(text === "" ? undefined : typeof value === "number" ? typed(text) : text)}
        />
      );
    case "lines":
      return <LinesControl {...props} />;
    default:
      return declaration satisfies never;
  }
}
