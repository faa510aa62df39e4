import { platform } from "#platform";
import { invalid } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { dirname } from "../../core/files/paths.js";
import { Dispatcher } from "../../core/host/dispatcher.js";
import type { CallControl, Control } from "../../core/host/watchdog.js";
import type { LoadedProject } from "../../core/project/load.js";
import { isProjectFile, loadProjectText, pluginSourcesOf } from "../../core/project/load.js";
import type { Project } from "../../core/project/project.js";
import { decodeText } from "../../core/project/text.js";
import type { Declarations } from "../../core/registry/declarations.js";
import type { Bits } from "../../sdk/description.js";
import { builtInRegistry } from "../built-ins.js";
import { FileWatcher } from "../file-watcher.js";
import type { Host } from "../host.js";
import { dispatchers } from "../host.js";
import type { Engine } from "../make/engine.js";
import type { Edit } from "../make/retarget.js";
import { cornersOf, type MeshRequest } from "../meshes.js";
import type { FileContent, HostOptions } from "../options.js";
import { limitsOf } from "../options.js";
import { declare, requestFor } from "../run.js";
import type { Scope } from "../scope.js";
import { openScope, withAccess, withControl } from "../scope.js";
import { writeChanged } from "../write-changed.js";
import { dataAmong } from "./data-plugins.js";
import { design, engineEdits } from "./design.js";
import { exportProject } from "./export.js";
import type { Origin } from "./find-material.js";

/** A project that is being edited: its text, and the absolute path that it has or will have. */
export interface Draft {
  readonly text: string;
  readonly path: string;
}

type EditorControl = Pick<CallControl, keyof Control | "onFiles" | "onPart">;

/** What a project editor needs of a host. It is confined to a folder, and a text cannot choose which code is loaded. */
export class Editor {
  /** The plugins that may be code. Every draft has them. Of its own, it has only projects, as data. */
  plugins: readonly string[] = [];
  /** The files outside the folder that may be read. */
  readonly readable = new Set<string>();

  private constructor(
    private readonly dispatcher: Dispatcher,
    readonly folder: string,
  ) {}

  static of(host: Host, folder: string): Editor {
    return new Editor(dispatchers.get(host) as Dispatcher, folder);
  }

  /** With a host of its own, on a platform that has no disk but this one. */
  static on(disk: Files, folder: string, options: HostOptions): Editor {
    const own = { ...platform, disk };
    return new Editor(new Dispatcher(own, builtInRegistry(), limitsOf(options, own), []), folder);
  }

  /** The folder's files. Relative paths start there. */
  get files(): Files {
    return this.scope().files;
  }

  /** All files, for what the user has named outside the page. */
  get disk(): Files {
    return openScope(this.dispatcher).files;
  }

  hash(content: string): string {
    return this.dispatcher.platform.hash(content);
  }

  /** The project in a text, as it is written. Throws if its shape is wrong. */
  parse({ text, path }: Draft): Project {
    return loadProjectText(this.files, text, path).project;
  }

  /** Throws unless a path may be read. */
  checkReadable(path: string): void {
    const refusal = this.files.forbids?.(path, "read");
    if (refusal) throw invalid(refusal);
  }

  /** Those of a draft's own plugins that may lead to code. With `early`, a project that is not there yet does not. */
  async codeIn(draft: Draft, early = false): Promise<string[]> {
    const { plugins = [] } = this.parse(draft);
    const data = await dataAmong(this.files, dirname(this.files, draft.path), plugins, early);
    return plugins.filter((name) => !data.includes(name));
  }

  /** The text of a project file, which may lie anywhere. */
  async readText(path: string): Promise<string> {
    return decodeText(await this.disk.open(path).read()).text;
  }

  /** With `anywhere`, the path may lead out of the folder. */
  async write(path: string, content: FileContent, anywhere = false): Promise<void> {
    await writeChanged(anywhere ? this.disk : this.files, [[path, content]]);
  }

  /** `also` gives files to follow, whose names may change. */
  watcher(also?: () => readonly string[]): FileWatcher {
    return new FileWatcher(this.disk, also);
  }

  /** With a draft, its plugins are included. */
  async declare(draft: Draft | undefined, control: EditorControl = {}): Promise<Declarations> {
    return declare(this.scope(control), draft && this.load(draft));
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

  mesh(request: MeshRequest, control: EditorControl): Promise<Float32Array> {
    return cornersOf(this.scope(control), request);
  }

  /** Writes a draft's outputs, and the further files that `make` writes for its engine. */
  async export(draft: Draft, engine: Engine | undefined, name: string, control: EditorControl) {
    return exportProject(this.scope(control), this.load(draft), engine, name);
  }

  /** The project that makes a material of a file, a folder or a zip. `nameFor` is given the name that `make` would choose. */
  design(
    origin: Origin,
    engine: string,
    nameFor: (name: string) => string,
    known: Declarations,
    control: EditorControl,
  ) {
    return design(this.scope(control), { origin, engine, nameFor, plugins: this.plugins }, known);
  }

  /** The edits that give a draft an engine's outputs and normal axes, and any maps that those need. */
  async retarget(draft: Draft, engine: string, name: string, known: Declarations): Promise<Edit[]> {
    return engineEdits(this.scope(), this.load(draft), engine, name, known);
  }

  private scope(control: EditorControl = {}): Scope {
    const disk = { folder: this.folder, readable: [...this.readable] };
    return withControl(withAccess(openScope(this.dispatcher), { disk }), control);
  }

  private load({ text, path }: Draft): LoadedProject {
    const loaded = loadProjectText(this.files, text, path);
    const projects = pluginSourcesOf(loaded).filter(({ name }) => isProjectFile(name) && !this.plugins.includes(name));
    return { ...loaded, projects, project: { ...loaded.project, plugins: this.plugins } };
  }
}
