import { useRef, useState } from "react";
import { type Declaration, IconButton } from "../controls/basic.js";
import { Field } from "../controls/field.js";
import { titleOf } from "../controls/notation.js";
import { NameForm } from "../controls/param-forms.js";
import { freeParam } from "../document/params.js";
import { paramOf } from "../document/project.js";
import { pluginNamed, type Studio, setValue, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";

/** A param takes the control of the first property that it stands for. */
function controlFor(state: Studio, name: string): { declaration: Declaration; map?: string } {
  for (const [map, entry] of state.project.maps) {
    for (const { plugin, props } of [entry, ...entry.filters]) {
      const key = Object.keys(props).find((key) => paramOf(state.project, props[key]) === name);
      const declaration = key && pluginNamed(state, plugin)?.props[key];
      if (declaration) return { declaration, map };
    }
  }
  const type = typeof state.project.params[name] === "boolean" ? "boolean" : "text";
  return { declaration: { type, description: "", takes: "" } };
}

function Param({ name }: { name: string }) {
  return <Field path={["params", name]} label={titleOf(name)} {...usePlain((state) => controlFor(state, name))} />;
}

export function Params({ except }: { except?: string | undefined }) {
  const names = usePlain(({ project }) => Object.keys(project.params).filter((name) => name !== except));
  const editable = useStudio(({ mode }) => mode === "graph");
  const [adding, setAdding] = useState(false);
  const adder = useRef<HTMLButtonElement>(null);
  if (names.length === 0 && !editable) return null;
  const close = () => {
    setAdding(false);
    adder.current?.focus();
  };
  return (
    <section>
      <h2>
        Params
        {editable && (
          <IconButton
            icon="add"
            label="Add a param"
            ref={adder}
            aria-expanded={adding}
            onClick={() => setAdding(!adding)}
          />
        )}
      </h2>
      {adding && (
        <NameForm
          initial={freeParam(studio.get().project, "amount")}
          action={() => "Make param"}
          onSubmit={(name) => setValue(["params", name], 1)}
          onClose={close}
        />
      )}
      {/* By place, so that the focus outlives a change of name. */}
      {names.map((name, place) => (
        <Param key={place} name={name} />
      ))}
      {names.length === 0 && <p className="hint">The $ beside a node's property turns it into a param.</p>}
    </section>
  );
}
