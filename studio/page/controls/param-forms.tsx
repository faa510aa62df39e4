// The line that opens under a field, to make, rename or drop its param.
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import type { Path } from "../../text.js";
import {
  attachParam,
  detachParam,
  faultInName,
  freeParam,
  makeParam,
  type ParamValue,
  removeParam,
  renameParam,
} from "../document/params.js";
import { edit, studio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";

interface NameFormProps {
  readonly initial: string;
  /** Names that are accepted although they are taken. */
  readonly known?: readonly string[];
  readonly action: (name: string) => string;
  /** Why a new name is of no use here. */
  readonly refusal?: string | undefined;
  readonly onSubmit: (name: string) => void;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

export function NameForm({ initial, known = [], action, refusal, onSubmit, onClose, children }: NameFormProps) {
  const [typed, setTyped] = useState(initial);
  const [fault, setFault] = useState<string>();
  const [box, list, name] = [useRef<HTMLInputElement>(null), useId(), typed.trim()];
  useEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, []);
  return (
    <form
      className="param-form"
      onKeyDown={({ key }) => key === "Escape" && onClose()}
      onSubmit={(event) => {
        event.preventDefault();
        const found = known.includes(name) ? undefined : (faultInName(studio.get().project, name) ?? refusal);
        if (found) return setFault(found);
        onSubmit(name);
        onClose();
      }}
    >
      <div className="row">
        <input
          ref={box}
          aria-label="Param name"
          aria-invalid={fault !== undefined}
          list={known.length > 0 ? list : undefined}
          data-typing
          spellCheck={false}
          autoCapitalize="none"
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setFault(undefined);
          }}
        />
        <button type="submit">{action(name)}</button>
        {children}
      </div>
      <datalist id={list}>{known.map((each) => each !== initial && <option key={each} value={each} />)}</datalist>
      {fault && (
        <p className="remark error" role="alert">
          {fault}
        </p>
      )}
    </form>
  );
}

interface FormProps {
  readonly path: Path;
  readonly onClose: () => void;
}

/** For a property with a value of its own, or with none. */
export function MakeParam({ path, value, onClose }: FormProps & { value: ParamValue | undefined }) {
  const known = usePlain(({ project }) => Object.keys(project.params));
  const submit = (name: string) =>
    edit((text) =>
      known.includes(name) || value === undefined ? attachParam(text, path, name) : makeParam(text, path, name, value),
    );
  return (
    <NameForm
      initial={freeParam(studio.get().project, String(path.at(-1)))}
      action={(name) => (known.includes(name) ? "Use param" : "Make param")}
      refusal={value === undefined ? "A param always has a value. Give this property one first." : undefined}
      onSubmit={submit}
      {...{ known, onClose }}
    />
  );
}

/** For a param itself, or a property that stands for one. */
export function ChangeParam({ path, param, onClose }: FormProps & { param: string }) {
  const isOwn = path[0] === "params";
  const drop = () => {
    edit((text) => (isOwn ? removeParam(text, param) : detachParam(text, path)));
    onClose();
  };
  return (
    <NameForm
      initial={param}
      known={[param]}
      action={() => "Rename"}
      onSubmit={(name) => edit((text) => (name === param ? text : renameParam(text, param, name)))}
      onClose={onClose}
    >
      <button type="button" title={`${isOwn ? "Each use" : "This property"} keeps the value`} onClick={drop}>
        {isOwn ? "Remove" : "Detach"}
      </button>
    </NameForm>
  );
}
