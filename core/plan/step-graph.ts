import type { Plugin } from "../../sdk/plugin.js";
import type { Mistakes, Path } from "../base/errors.js";
import { invalid } from "../base/errors.js";
import { MAX_STEPS } from "../base/limits.js";
import { Memos } from "../base/memo.js";
import { quote, suggest } from "../base/wording.js";
import { inputParamOf } from "../project/as-plugin.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams, UNRESOLVED } from "../project/params.js";
import { locator } from "../project/positions.js";
import type { Project, ProjectFilter, ProjectMap } from "../project/project.js";
import type { Constant, ParsedProps } from "../registry/props.js";
import { parseConstant } from "../registry/props.js";
import { BUILT_IN } from "../registry/registry.js";
import { resultsOf } from "../registry/sockets.js";
import type { Site } from "./build-call.js";
import { checkProps, complainAt } from "./build-call.js";
import { connectInputs, findPlugin, noSuchResult } from "./calls.js";
import type { PlanContext } from "./context.js";
import { namesFiles } from "./file-props.js";
import { maskPlugin } from "./mask.js";
import type { Step } from "./step.js";
import { isStep } from "./step.js";

/** What a map or a call gives: its default result, all by name, and the plugin that names its file. */
export interface Built {
  readonly main: Step;
  readonly results: ReadonlyMap<string, Step>;
  readonly plugin: Plugin;
}

type Given = Step | string | number;

/** The place of a project that is used as a plugin: its call, what that is given, and the plugins around it. */
interface Use {
  readonly site: Site;
  readonly inputs: ReadonlyMap<string, Step | Constant>;
  readonly within: readonly Plugin[];
  readonly count: { steps: number };
}

/** The files of a batch share a project, and so the properties of each call that has no param. */
const soundProps = new Memos<ProjectFilter, ReturnType<typeof checkProps>>(64);

/** The steps of a project's maps, checked against the declarations. */
export class StepGraph {
  /** Nothing for a map that is wrong, or comes after one that is. */
  private readonly built = new Map<string, Built | undefined>();
  /** The stack of the walk, so that a long chain needs no recursion. */
  private readonly trail: string[] = [];
  private readonly count: Use["count"];

  constructor(
    private readonly loaded: LoadedProject,
    private readonly maps: Project["maps"],
    supplied: ReadonlyMap<string, Step>,
    private readonly context: PlanContext,
    private readonly mistakes: Mistakes,
    private readonly use?: Use,
  ) {
    const { built, trail } = this;
    this.count = use?.count ?? { steps: 0 };
    for (const [id, main] of supplied) built.set(id, { main, results: new Map(), plugin: main.plugin });
    // Each map is built after those it reads.
    const isWaiting = (id: string | undefined) => id !== undefined && !built.has(id) && !trail.includes(id);
    for (const start of Object.keys(maps)) {
      if (isWaiting(start)) trail.push(start);
      for (let id = trail.at(-1); id !== undefined; id = trail.at(-1)) {
        const written = maps[id] as ProjectMap;
        const read = [...Object.values(written.inputs ?? {}).flat(), written.mask];
        const next = read.map((name) => (typeof name === "string" ? this.mapIn(name) : undefined)).find(isWaiting);
        if (next !== undefined) trail.push(next);
        else {
          built.set(id, this.buildMap(id, written));
          trail.pop();
        }
      }
    }
  }

  /** Every sound map and result, by the name that reads it. */
  all(): Map<string, Step> {
    const named = [...this.built].flatMap(([id, built]) => (built ? [[id, built] as const] : []));
    const results = named.flatMap(([id, { results }]) =>
      [...results].map(([name, step]) => [`${id}.${name}`, step] as const),
    );
    return new Map([...results, ...named.map(([id, { main }]) => [id, main] as const)]);
  }

  /** The step that `ID` or `ID.RESULT` names. If it is the map's default, `plugin` is the one that made the map. */
  find(name: string, complain: (message: string) => void): { step: Step; plugin?: Plugin } | undefined {
    const id = this.mapIn(name);
    if (id === undefined) {
      const hint = suggest(
        name,
        new Set([...Object.keys(this.maps), ...this.built.keys()]),
        "Give a map's id, a number or a colour.",
      );
      return name === UNRESOLVED ? undefined : void complain(`There is no map ${quote(name)}. ${hint}`);
    }
    if (!this.built.has(id)) {
      const cycle = [...this.trail.slice(this.trail.indexOf(id)), id].join(" → ");
      return void complain(
        `These maps form a cycle, in which each reads the next: ${cycle}. Remove one of the connections.`,
      );
    }
    const [built, result] = [this.built.get(id), name.slice(id.length + 1)];
    if (!built || id === name) return built && { step: built.main, plugin: built.plugin };
    const step = built.results.get(result);
    return step ? { step } : void complain(noSuchResult(`The map ${quote(id)}`, result, [...built.results.keys()]));
  }

  /** A map whose whole id matches wins, and else the longest that ends at a dot. */
  private mapIn(name: string): string | undefined {
    for (let id = name; id !== ""; id = id.slice(0, Math.max(0, id.lastIndexOf("."))))
      if (this.built.has(id) || Object.hasOwn(this.maps, id))
        return id === name || !parseConstant(name) ? id : undefined;
    return Object.hasOwn(this.maps, name) ? name : undefined;
  }

  private follow(given: Given, complain: (message: string) => void): Step | Constant | undefined {
    if (typeof given === "object") return given;
    const isMap = typeof given === "string" && this.mapIn(given) !== undefined;
    return (isMap ? undefined : parseConstant(given)) ?? this.find(String(given), complain)?.step;
  }

  private buildMap(id: string, written: ProjectMap): Built | undefined {
    const siteAt = (...within: Path): Site => ({
      ...{ map: id, path: ["maps", id, ...within], base: this.loaded.base },
      ...{ locate: locator(this.loaded.positions), mistakes: this.mistakes },
    });
    const fed = this.use?.inputs.get(inputParamOf(this.loaded.project.maps[id] as ProjectMap) ?? "");
    const own = fed ? this.standIn(fed) : this.buildCall(siteAt(), written, () => written.inputs ?? {});
    let last = own?.main;
    for (const [index, filter] of (written.filters ?? []).entries()) {
      // A wrong map still has its filters checked, against a stand-in.
      const source = last ?? 0;
      const next = this.buildCall(siteAt("filters", index), filter, ({ inputs = {} }) => ({
        [Object.keys(inputs)[0] ?? "source"]: source,
      }));
      last = last && next?.main;
    }
    if (written.mask !== undefined) {
      const mask = this.follow(written.mask, (message) => complainAt(siteAt())(message, ["mask"]));
      const base = own?.first;
      const inputs = last && mask && { result: last, mask, ...(base && { base }) };
      last = inputs && { ...this.placeOf(siteAt("mask")), plugin: maskPlugin, props: { neutral: 0 }, inputs };
    }
    if (!own || !last) return undefined;
    const main = last;
    const results = new Map([...own.results].map(([name, step]) => [name, step === own.main ? main : step]));
    return { main, results, plugin: own.plugin };
  }

  private standIn(input: Step | Constant): (Built & { first?: Step }) | undefined {
    if (isStep(input)) return { main: input, results: new Map(), plugin: input.plugin };
    return void complainAt(this.use?.site as Site)(
      "A project's input takes a map, and no number or colour. Connect a constant map.",
      ["inputs"],
      "key",
    );
  }

  /** The steps of a project that is used as a plugin answer for its call. */
  private placeOf({ map, path, base }: Site) {
    const outer = this.use?.site;
    return outer ? { map: outer.map, path: outer.path, base } : { map, path, base };
  }

  private buildCall(
    site: Site,
    written: ProjectFilter,
    given: (plugin: Plugin) => Readonly<Record<string, Given | readonly Given[]>>,
  ): (Built & { first?: Step | undefined }) | undefined {
    const [complain, { registry }] = [complainAt(site), this.context];
    // Within a project, its own id can only mean the built-in whose place it has taken.
    const isOwn = this.use?.within.some(
      ({ id }) => id === written.plugin && registry.pluginIds.includes(BUILT_IN + id),
    );
    const { plugin, result } = findPlugin((isOwn ? BUILT_IN : "") + written.plugin, registry, complain) ?? {};
    if (!plugin) return undefined;
    const check = () => checkProps(plugin, written, site, this.context);
    // An outside plugin could change what it is given, so each of its steps has properties of its own.
    const isShared = registry.originOf(plugin).builtIn && !plugin.deprecated;
    const checked = isShared ? soundProps.get(this.loaded, written, check, Boolean) : check();
    const resolve = (value: Given, path: Path) => this.follow(value, (message) => complain(message, path));
    const inputs = connectInputs<Given, Step>(plugin, given(plugin), resolve, complain);
    if (!checked || !inputs) return undefined;
    if (++this.count.steps > MAX_STEPS)
      throw invalid(`With the projects that it uses, it has over ${MAX_STEPS} steps. Split it.`);

    const step = {
      ...this.placeOf(site),
      plugin,
      props: checked.props,
      stated: Object.keys(checked.stated),
      inputs,
      call: {},
    };
    const project = registry.originOf(plugin).project as LoadedProject | undefined;
    const results = project
      ? this.expand(project, step, checked.stated, site)
      : new Map(Object.keys(resultsOf(plugin)).map((name): [string, Step] => [name, { ...step, result: name }]));
    const main = result === undefined ? step : results?.get(result);
    return main && results && { main, results, plugin, first: Object.values(inputs).find(isStep) };
  }

  /** The results of a project that is used as a plugin, as steps of this plan. */
  private expand(project: LoadedProject, { plugin, inputs }: Step, stated: ParsedProps, site: Site) {
    const { context, mistakes } = this;
    const within = [...(this.use?.within ?? []), plugin];
    if (this.use?.within.includes(plugin))
      return void complainAt(site)(`A project cannot use itself: ${within.map(({ id }) => id).join(" → ")}.`, [
        "plugin",
      ]);
    // A path that is given to it is relative to the project that gives it.
    const absolute = (path: string) => context.files.path.resolve(site.base, path.replaceAll("\\", "/"));
    const values = Object.entries(stated).map(([name, value]) => [
      name,
      namesFiles(plugin.props?.[name])
        ? Array.isArray(value)
          ? value.map(absolute)
          : absolute(value as string)
        : value,
    ]);
    const params = {
      ...Object.fromEntries(Object.keys(inputs).map((name) => [name, name])),
      ...Object.fromEntries(values),
    };
    const { maps } = applyParams({ ...project, project: { ...project.project, outputs: [] } }, params, mistakes);
    const use = { site: this.use?.site ?? site, inputs: new Map(Object.entries(inputs)), within, count: this.count };
    const graph = new StepGraph(project, maps, new Map(), context, mistakes, use);
    const complain = (message: string) => mistakes.add(message, locator(project.positions)(["outputs"], "key"));
    const results = Object.keys(resultsOf(plugin)).map((name) => [name, graph.find(name, complain)?.step] as const);
    return results.every(([, step]) => step) ? new Map(results as [string, Step][]) : undefined;
  }
}
