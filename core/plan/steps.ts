import type { Description, Kind } from "../../sdk/description.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Mistakes, Path } from "../base/errors.js";
import { quote, suggest } from "../base/wording.js";
import { UNRESOLVED } from "../project/params.js";
import type { Locate } from "../project/positions.js";
import type { Project, ProjectFilter, ProjectMap } from "../project/project.js";
import { type Constant, type ParsedProps, parseConstant, parseProps } from "../registry/props.js";
import { type ComplainAt, connectInputs, findPlugin, migrateProps } from "./calls.js";
import type { PlanContext } from "./context.js";
import { maskPlugin } from "./mask.js";

/** One call of a plugin. A map is one step, followed by one for each filter and one for its mask. */
export interface Step {
  readonly map: string;
  /** Where it stands in the project. */
  readonly path: Path;
  readonly plugin: Plugin;
  readonly inputs: Record<string, Step | Constant>;
  /** As written, once checked. */
  props: ParsedProps;
  /** The names of those that the project sets. */
  readonly stated?: readonly string[];
  /** Set while planning: the same with files opened, the kind its readers want, and what it will make. */
  opened?: ParsedProps;
  readAs?: Kind | undefined;
  description?: Description;
  /** The hash of all that its result depends on, where that is needed and can be known. */
  key?: string | undefined;
}

export const isStep = (input: Step | Constant): input is Step => "plugin" in input;

/** Checks every map of a project. Gives the last step of each, or nothing where it or a map before it is wrong. */
export function buildSteps(
  maps: Project["maps"],
  supplied: ReadonlyMap<string, Step>,
  locate: Locate,
  context: PlanContext,
  mistakes: Mistakes,
): Map<string, Step | undefined> {
  const built = new Map<string, Step | undefined>(supplied);
  const trail: string[] = [];
  const complainAt =
    (map: string, path: Path): ComplainAt =>
    (message, within, at) =>
      mistakes.add(message, { ...locate([...path, ...within], at), map });

  const follow = (id: string | number, complain: (message: string) => void): Step | Constant | undefined => {
    if (typeof id === "number" || !(built.has(id) || Object.hasOwn(maps, id))) {
      const constant = parseConstant(id);
      const hint = () => suggest(String(id), Object.keys(maps), "Give a map's id, a number or a colour.");
      if (!constant && id !== UNRESOLVED) complain(`There is no map ${quote(id)}. ${hint()}`);
      return constant;
    }
    if (built.has(id)) return built.get(id);
    const cycle = [...trail.slice(trail.indexOf(id)), id].join(" → ");
    return void complain(
      `These maps form a cycle, in which each reads the next: ${cycle}. Remove one of the connections.`,
    );
  };

  const buildCall = (
    map: string,
    path: Path,
    written: ProjectFilter,
    given: (plugin: Plugin) => Record<string, Step | string | number>,
  ) => {
    const complain = complainAt(map, path);
    const plugin = findPlugin(written.plugin, context.registry, complain);
    if (!plugin) return undefined;
    const place = { ...locate([...path, "plugin"]), map, plugin: plugin.id };
    if (plugin.deprecated) context.warn({ ...place, message: `${plugin.id} is deprecated. ${plugin.deprecated}` });
    let [props, stated]: [ParsedProps | undefined, string[]] = [undefined, []];
    try {
      context.enter(place);
      const current = migrateProps(plugin, written, place, complain);
      if (current && !Object.values(current).includes(UNRESOLVED)) {
        const complainOfProp = (message: string, name?: string, at?: "key" | "value") =>
          complain(message, name === undefined ? ["props"] : ["props", name], at ?? "key");
        stated = Object.keys(current).filter((name) => (current[name] ?? undefined) !== undefined);
        props = parseProps(plugin.id, context.registry.propsOf(plugin), current, complainOfProp);
      }
    } catch (error) {
      mistakes.addError(error);
    }
    const resolve = (value: Step | string | number, name: string) =>
      typeof value === "object" ? value : follow(value, (message) => complain(message, ["inputs", name]));
    const inputs = connectInputs<Step | string | number, Step>(plugin, given(plugin), resolve, complain);
    return props && inputs && ({ map, path, plugin, props, stated, inputs } satisfies Step);
  };

  const buildMap = (id: string, written: ProjectMap): Step | undefined => {
    const path = ["maps", id];
    const own = buildCall(id, path, written, () => written.inputs ?? {});
    let last: Step | undefined = own;
    for (const [index, filter] of (written.filters ?? []).entries()) {
      // A wrong map still has its filters checked, against a stand-in.
      const source = last ?? 0;
      const next = buildCall(id, [...path, "filters", index], filter, ({ inputs = {} }) => ({
        [Object.keys(inputs)[0] ?? "source"]: source,
      }));
      last = last && next;
    }
    if (written.mask !== undefined) {
      const mask = follow(written.mask, (message) => complainAt(id, path)(message, ["mask"]));
      const base = Object.values(own?.inputs ?? {}).find(isStep);
      const inputs = last && mask && { result: last, mask, ...(base && { base }) };
      last = inputs && { map: id, path: [...path, "mask"], plugin: maskPlugin, props: { neutral: 0 }, inputs };
    }
    return last;
  };

  // Each map is built after those it reads. The trail is the stack of the walk, so a long chain needs no recursion.
  const isWaiting = (id: unknown): id is string =>
    typeof id === "string" && Object.hasOwn(maps, id) && !built.has(id) && !trail.includes(id);
  for (const start of Object.keys(maps)) {
    if (isWaiting(start)) trail.push(start);
    for (let id = trail.at(-1); id !== undefined; id = trail.at(-1)) {
      const written = maps[id] as ProjectMap;
      const next = [...Object.values(written.inputs ?? {}), written.mask].find(isWaiting);
      if (next !== undefined) trail.push(next);
      else {
        built.set(id, buildMap(id, written));
        trail.pop();
      }
    }
  }
  return built;
}

/** The steps that `roots` need, each after those it reads, but for those that are ready and what only they need. */
export function inOrder(roots: Iterable<Step>, isReady?: (step: Step) => boolean): Step[] {
  const ordered = new Set<Step>();
  const visit = (step: Step) => {
    if (ordered.has(step) || isReady?.(step)) return;
    for (const input of Object.values(step.inputs)) if (isStep(input)) visit(input);
    ordered.add(step);
  };
  for (const root of roots) visit(root);
  return [...ordered];
}
