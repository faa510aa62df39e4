import { type ReactNode, useId } from "react";
import type { Path } from "../../text.js";
import { addFile } from "../document/actions.js";
import { homeOf, valueAt } from "../document/project.js";
import { setValue, useStudio } from "../document/state.js";
import { usePreviews } from "../preview/previews.js";
import { ColorBox, type ControlProps, type Declaration, FileButton, IconButton, Select, TextBox } from "./basic.js";
import { CurveControl } from "./curve.js";
import { GradientControl } from "./gradient.js";
import { LinesControl } from "./lines.js";
import { axesOf, coordsOf, isTrue, titleOf, typed, wordOf } from "./notation.js";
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

function Control({ width, ...props }: ControlProps & { width: number | undefined }): ReactNode {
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
    default:
      return <LinesControl {...props} />;
  }
}

interface RowProps {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly param?: string | undefined;
  /** The control goes under the label, at full width. */
  readonly wide?: boolean | undefined;
  readonly onReset?: (() => void) | undefined;
  readonly children: ReactNode;
}

export function Row({ label, hint, param, wide, onReset, children }: RowProps) {
  return (
    <div className={wide ? "field wide" : "field"} title={hint}>
      <span className="label">
        {label}
        {param && <small title={`Edits the project's param "${param}", wherever it is used`}>${param}</small>}
      </span>
      <div className="row">{children}</div>
      {onReset && <IconButton icon="reset" label={`Reset ${label.toLowerCase()}`} onClick={onReset} />}
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

interface FieldProps {
  readonly path: Path;
  readonly label: string;
  readonly declaration: Declaration;
  /** The map whose width a length is a share of. */
  readonly map?: string | undefined;
}

const NARROW = ["boolean", "choice", "coords", "tile", "size", "color"];

/** The control for the value at a path. Where a param stands there, it edits the param. */
export function Field({ path, label, declaration, map = "" }: FieldProps) {
  const project = useStudio((state) => state.project);
  const width = usePreviews(({ descriptions }) => (descriptions[map]?.cell ?? descriptions[map])?.width);
  const home = homeOf(project, path);
  const written = valueAt(project, home);
  const isParam = home[0] === "params";
  // A param cannot be left out, as others may use it.
  const onChange = (value: unknown) =>
    setValue(home, value ?? (isParam ? (declaration.default ?? written) : undefined));
  const resets = isParam
    ? declaration.default !== undefined && String(declaration.default) !== String(written)
    : written !== undefined && (declaration.optional || declaration.default !== undefined);
  const value = written ?? declaration.default;
  const composed =
    typeof value === "string" && value.includes("${") && !["text", "file", "image"].includes(declaration.type);
  return (
    <Row
      label={label}
      hint={declaration.description}
      param={home === path ? undefined : String(home[1])}
      wide={!NARROW.includes(declaration.type)}
      onReset={resets ? () => onChange(undefined) : undefined}
    >
      {composed ? (
        <TextBox {...{ label, value }} onCommit={(text) => onChange(text || undefined)} />
      ) : (
        <Control {...{ label, declaration, value, onChange, width }} />
      )}
    </Row>
  );
}

/** The controls for a set of properties, with each group under its heading. */
export function Fields({
  path,
  props,
  map,
}: {
  path: Path;
  props: Readonly<Record<string, Declaration>>;
  map?: string;
}) {
  const fieldsOf = (group: string | undefined) =>
    Object.entries(props)
      .filter(([, declaration]) => declaration.group === group)
      .map(([name, declaration]) => (
        <Field key={name} path={[...path, name]} label={titleOf(name)} {...{ declaration, map }} />
      ));
  const groups = new Set(Object.values(props).flatMap(({ group }) => group ?? []));
  const isNeeded = (group: string) => Object.values(props).some((prop) => prop.group === group && !prop.optional);
  return (
    <>
      {fieldsOf(undefined)}
      {[...groups].map((group) => (
        <details key={group} open={isNeeded(group)}>
          <summary>{titleOf(group)}</summary>
          {fieldsOf(group)}
        </details>
      ))}
    </>
  );
}
