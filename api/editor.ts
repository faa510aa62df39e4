import { invalid, messageOf } from "../core/base/errors.js";
import { quote } from "../core/base/wording.js";
import { dirname, portable, stem } from "../core/files/paths.js";
import type { Dispatcher } from "../core/host/dispatcher.js";
import type { CallControl, Control } from "../core/host/watchdog.js";
import type { LoadedProject } from "../core/project/load.js";
import { loadProjectText } from "../core/project/load.js";
import type { Project } from "../core/project/project.js";
import { decodeText } from "../core/project/text.js";
import type { Declarations } from "../core/registry/declarations.js";
import type { Bits } from "../sdk/description.js";
import { FileWatcher } from "./file-watcher.js";
import type { Host } from "./host.js";
import { dispatchers } from "./host.js";
import { designMaterial, outputsFor } from "./make/design.js";
import type { Engine } from "./make/engine.js";
import { engines } from "./make/engine.js";
import { leastAlphaOf } from "./make/look.js";
import type { MakeOptions, MakeReport } from "./make/options.js";
import { previewFiles, textureOf } from "./make/preview.js";
import { formatProject } from "./make/project-file.js";
import type { Edit } from "./make/retarget.js";
import { retarget } from "./make/retarget.js";
import type { Settings } from "./make/settings.js";
import { materialName } from "./make/source-kinds.js";
import type { FileContent } from "./options.js";
import { built, compute, declare, requestFor, run } from "./run.js";
import type { Scope } from "./scope.js";
import { openScope, quiet, withAccess, withControl } from "./scope.js";
import { writeChanged } from "./write-changed.js";

/** A project that is being edited: its text, and the absolute path that it has or will have. */
export interface Draft {
  readonly text: string;
  readonly path: string;
}

type EditorControl = Pick<CallControl, keyof Control | "onFiles" | "onPart">;

/** What a project editor needs of a host. It is confined to a folder, and a text cannot choose which code is loaded. */
export class Editor {
  /** The plugins that every draft has in place of its own. */
  plugins: readonly string[] = [];
  /** The files outside the folder that may be read. */
  readonly readable = new Set<string>();
  private readonly dispatcher: Dispatcher;

  constructor(
    host: Host,
    readonly folder: string,
  ) {
    this.dispatcher = dispatchers.get(host) as Dispatcher;
  }

  /** The project in a text, as it is written. Throws if its shape is wrong. */
  parse({ text, path }: Draft): Project {
    return loadProjectText(this.scope().files, text, path).project;
  }

  /** Throws unless a path may be read. */
  checkReadable(path: string): void {
    const refusal = this.scope().files.forbids?.(path, "read");
    if (refusal) throw invalid(refusal);
  }

  /** Throws, with the reason, unless a file can be opened. It may lie anywhere. */
  checkExists(path: string): void {
    openScope(this.dispatcher).files.open(path);
  }

  /** The text of a project file, which may lie anywhere. */
  async readText(path: string): Promise<string> {
    return decodeText(await openScope(this.dispatcher).files.open(path).read()).text;
  }

  /** With `anywhere`, the path may lead out of the folder. */
  async write(path: string, content: FileContent, anywhere = false): Promise<void> {
    await writeChanged((anywhere ? openScope(this.dispatcher) : this.scope()).files, [[path, content]]);
  }

  /** `also` gives files to follow, whose names may change. */
  watcher(also?: () => readonly string[]): FileWatcher {
    return new FileWatcher(openScope(this.dispatcher).files, also);
  }

  /** With `own`, the editor's plugins are included. */
  declare(own: boolean, control: EditorControl = {}): Promise<Declarations> {
    const scope = this.scope(control);
    return declare(scope, own ? built(scope, { plugins: this.plugins, maps: {} }) : undefined);
  }

  /** The absolute paths of the files that a draft's maps name. None of them is opened. */
  async sources(draft: Draft): Promise<readonly string[]> {
    const request = { ...requestFor(this.scope(), this.load(draft)), access: { disk: true } };
    return (await this.dispatcher.call("listSources", request, {})).result;
  }

  /** Checks a draft, and gives `onPart` those of these maps that can be computed, no larger than about `maxSide`. */
  async preview(
    draft: Draft,
    wanted: readonly string[],
    bits: Bits,
    maxSide: number | undefined,
    control: EditorControl,
  ) {
    const request = { ...requestFor(this.scope(), this.load(draft)), wanted, bits, maxSide };
    await this.dispatcher.call("preview", request, control);
  }

  /** Writes a draft's outputs, and the preview scene of an engine that has one. Paths are relative to the folder. */
  async export(
    draft: Draft,
    engine: Engine | undefined,
    name: string,
    control: EditorControl,
  ): Promise<Omit<MakeReport, "roles">> {
    const [scope, loaded] = [this.scope(control), this.load(draft)];
    const { files } = scope;
    const report = await run(scope, loaded, { cache: true });
    const [first] = report.outputs;
    const color = engine?.preview && report.outputs.find(({ map }) => textureOf(map) === "basecolor")?.map;
    const computed = color && (await compute(quiet(scope), loaded, [color], { bits: 8, cache: true })).result[color];
    const leastAlpha = computed ? leastAlphaOf(computed) : 1;
    const scenes =
      engine && first ? previewFiles(files, engine, dirname(files, first.path), name, report.outputs, leastAlpha) : [];
    await writeChanged(files, scenes);
    const outputs = report.outputs.map((output) => ({ ...output, path: portable(files, ".", output.path) }));
    return { ...report, outputs, files: scenes.map(([path]) => portable(files, ".", path)) };
  }

  /** The text of a project that makes a material of an image. `nameFor` is given the name that `make` would choose. */
  async design(
    source: string,
    engine: string,
    nameFor: (name: string) => string,
    options: Pick<MakeOptions, "from" | "cell">,
  ): Promise<{ text: string; name: string; from: Exclude<MakeOptions["from"], "scan"> }> {
    const scope = this.scope();
    const path = scope.files.path.resolve(source);
    this.checkReadable(path);
    const name = nameFor(materialName(stem(path)));
    const settings = { ...(await this.settingsFor(engine)), ...options };
    const { project, from } = await designMaterial(scope, { path, name, outDir: this.folder }, settings);
    const plugins = this.plugins.length > 0 ? { plugins: this.plugins } : {};
    return {
      text: formatProject({ ...project, ...plugins, studio: { engine, name } }),
      name,
      from: from === "set" || from === "scan" ? undefined : from,
    };
  }

  /** The edits that give a draft an engine's outputs and normal axes, and any maps that those need. */
  async retarget(draft: Draft, engine: string, name: string): Promise<Edit[]> {
    const [settings, { maps, params }] = [await this.settingsFor(engine), this.parse(draft)];
    try {
      const { edits, outputs, mapOf } = retarget(maps, params?.relief !== undefined, settings.engine);
      const written = outputsFor(outputs, name, settings).map((output) => ({ ...output, map: mapOf(output.map) }));
      return [...edits, [["outputs"], written], [["studio", "engine"], engine], [["studio", "name"], name]];
    } catch (error) {
      throw invalid(messageOf(error));
    }
  }

  private async settingsFor(id: string): Promise<Settings> {
    const engine = engines.get(id);
    if (!engine) throw invalid(`There is no engine ${quote(id)}.`);
    const declarations = await this.declare(true).catch(() => this.declare(false));
    return { ...declarations, engine, extension: ".png", prefix: "out/" };
  }

  private scope(control: EditorControl = {}): Scope {
    const disk = { folder: this.folder, readable: [...this.readable] };
    return withControl(withAccess(openScope(this.dispatcher), { disk }), control);
  }

  private load({ text, path }: Draft): LoadedProject {
    const loaded = loadProjectText(this.scope().files, text, path);
    return { ...loaded, project: { ...loaded.project, plugins: this.plugins } };
  }
}
