import type { Declaration } from "../controls/basic.js";
import { Field } from "../controls/field.js";
import { titleOf } from "../controls/notation.js";
import { paramOf } from "../document/project.js";
import { pluginNamed, type Studio, useStudio } from "../document/state.js";

/** A param takes the control of the first property that it stands for. */
function useOf(state: Studio, name: string): { declaration: Declaration; map?: string } {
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

export function Params({ except }: { except?: string | undefined }) {
  const state = useStudio((all) => all);
  const names = Object.keys(state.project.params).filter((name) => name !== except);
  if (names.length === 0) return null;
  return (
    <section>
      <h3>Params</h3>
      {names.map((name) => (
        <Field key={name} path={["params", name]} label={titleOf(name)} {...useOf(state, name)} />
      ))}
    </section>
  );
}
