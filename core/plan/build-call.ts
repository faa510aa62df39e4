import type { Plugin } from "../../sdk/plugin.js";
import type { Mistakes, Path } from "../base/errors.js";
import { UNRESOLVED } from "../project/params.js";
import type { Locate } from "../project/positions.js";
import type { ProjectFilter } from "../project/project.js";
import { parseProps } from "../registry/props.js";
import type { ComplainAt } from "./calls.js";
import { migrateProps } from "./calls.js";
import type { PlanContext } from "./context.js";

/** Where in a project a call stands, and whom its mistakes are told to. */
export interface Site {
  readonly map: string;
  readonly path: Path;
  readonly base: string;
  readonly locate: Locate;
  readonly mistakes: Mistakes;
}

export const complainAt =
  ({ map, path, locate, mistakes }: Site): ComplainAt =>
  (message, within, at) =>
    mistakes.add(message, { ...locate([...path, ...within], at), map });

/** A call's properties, as written and as checked. Returns nothing if it complained. */
export function checkProps(plugin: Plugin, written: ProjectFilter, site: Site, context: PlanContext) {
  const complain = complainAt(site);
  const place = { ...site.locate([...site.path, "plugin"]), map: site.map, plugin: plugin.id };
  if (plugin.deprecated) context.warn({ ...place, message: `${plugin.id} is deprecated. ${plugin.deprecated}` });
  try {
    context.enter(place);
    const current = migrateProps(plugin, written, place, complain);
    if (!current || Object.values(current).includes(UNRESOLVED)) return undefined;
    const props = parseProps(plugin.id, context.registry.propsOf(plugin), current, (message, name, at) =>
      complain(message, name === undefined ? ["props"] : ["props", name], at ?? "key"),
    );
    const stated = Object.entries(current).filter(([, value]) => (value ?? undefined) !== undefined);
    return props && { props, stated: Object.fromEntries(stated) };
  } catch (error) {
    return site.mistakes.addError(error);
  }
}
