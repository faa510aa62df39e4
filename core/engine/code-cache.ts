import { Memo, Memos } from "../base/memo.js";
import { compile, type Signature, type Word } from "../kernel/compile.js";
import { type Graph, graphKey } from "../kernel/graph.js";

/** A compiled kernel. Threads share its machine code, and keep their instance under `id`. */
export interface Code {
  readonly id: number;
  readonly module: WebAssembly.Module;
}

interface Compiled {
  readonly code: Code;
  readonly words: readonly Word[];
}

/** How many modules, and instances on each thread, are kept. */
export const KEPT_MODULES = 512;
const LONGEST_KEY = 1 << 16;

/** Compiles each distinct kernel once. */
export class CodeCache {
  /** A batch meets the same graph for every file, and a moving slider the same code with other constants. */
  private readonly byGraph = new Memo<string, Compiled>(KEPT_MODULES);
  private readonly byBytes = new Memo<string, Code>(KEPT_MODULES);
  private readonly recent = new Memos<string, Compiled>(4);
  private nextId = 0;

  get(graph: Graph, signature: Signature): Compiled {
    const make = () => {
      const { bytes, words } = compile(graph, signature);
      const text = new TextDecoder("latin1").decode(bytes);
      return {
        words,
        code: this.byBytes.get(text, () => ({ id: this.nextId++, module: new WebAssembly.Module(bytes) })),
      };
    };
    const memory = JSON.stringify(signature);
    return this.recent.get(graph, memory, () => {
      const key = graphKey(graph);
      return key && key.length <= LONGEST_KEY ? this.byGraph.get(key + memory, make) : make();
    });
  }
}
