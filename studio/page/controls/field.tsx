import { type ReactNode, useRef, useState } from "react";
import type { Path } from "../../text.js";
import { mentionsParams } from "../document/params.js";
import { homeOf, valueAt } from "../document/project.js";
import { setValue, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";
import { usePreviews } from "../preview/previews.js";
import { type Declaration, IconButton, TextBox } from "./basic.js";
import { Control } from "./control.js";
import "./field.css";
import { scalarOf, titleOf } from "./notation.js";
import { ChangeParam, MakeParam } from "./param-forms.js";

interface RowProps {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly param?: string | undefined;
  /** The control goes under the label, at full width. */
  readonly wide?: boolean | undefined;
  /** `null` keeps room for the button. */
  readonly onReset?: (() => void) | null | undefined;
  /** A further small button. */
  readonly tool?: ReactNode;
  readonly children: ReactNode;
}

export function Row({ label, hint, param, wide, onReset, tool, children }: RowProps) {
  return (
    <div className={wide ? "field wide" : "field"} title={hint}>
      <span className="label">
        {label} {param && <small title={`Edits the project's param "${param}", wherever it is used`}>${param}</small>}
      </span>
      <div className="row">{children}</div>
      <div className="tools">
        {onReset !== undefined && (
          <IconButton
            icon="reset"
            label={`Reset ${label.toLowerCase()}`}
            disabled={!onReset}
            onClick={() => onReset?.()}
          />
        )}
        {tool}
      </div>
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
  const { home, written } = usePlain(({ project }) => {
    const home = homeOf(project, path);
    return { home, written: valueAt(project, home) };
  });
  const width = usePreviews(({ descriptions }) => (descriptions[map]?.cell ?? descriptions[map])?.width);
  const inGraph = useStudio(({ mode }) => mode === "graph");
  const [naming, setNaming] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const onClose = () => {
    setNaming(false);
    toggle.current?.focus();
  };

  const { type } = declaration;
  const param = home[0] === "params" ? String(home[1]) : undefined;
  // A param cannot be left out, as others may use it.
  const onChange = (next: unknown) =>
    setValue(home, param ? (scalarOf(next ?? declaration.default, type) ?? written) : next);
  const resets = param
    ? declaration.default !== undefined && String(scalarOf(declaration.default, type)) !== String(written)
    : written !== undefined && (declaration.optional || declaration.default !== undefined);
  const value = written ?? declaration.default;
  const composed = !param && mentionsParams(value);
  const scalar = scalarOf(value, type);
  const mayBeParam = inGraph && !composed && (value === undefined || scalar !== undefined);
  const tool = mayBeParam && (
    <IconButton
      icon="param"
      ref={toggle}
      label={param ? `Change the param ${param}` : `Make ${label.toLowerCase()} a param`}
      data-set={param}
      aria-expanded={naming}
      onClick={() => setNaming(!naming)}
    />
  );
  return (
    <div>
      <Row
        {...{ label, tool }}
        onReset={resets ? () => onChange(undefined) : null}
        hint={declaration.description}
        param={path[0] === "params" ? undefined : param}
        wide={!NARROW.includes(type)}
      >
        {composed && typeof value === "string" && !["text", "file", "image"].includes(type) ? (
          <TextBox {...{ label, value }} onCommit={(text) => onChange(text || undefined)} />
        ) : (
          <Control {...{ label, declaration, value, onChange, width }} />
        )}
      </Row>
      {naming &&
        mayBeParam &&
        (param ? <ChangeParam {...{ path, param, onClose }} /> : <MakeParam {...{ path, onClose }} value={scalar} />)}
    </div>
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
