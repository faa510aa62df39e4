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

function remember<T>(table: Map<string, T>, key: string, make: () => T): T {
  if (!table.has(key)) {
    if (table.size >= KEPT_MODULES) table.clear();
    table.set(key, make());
  }
  return table.get(key) as T;
}

/** Compiles each distinct kernel once. */
export class CodeCache {
  /** A batch meets the same graph for every file, and a moving slider the same code with other constants. */
  private readonly byGraph = new Map<string, Compiled>();
  private readonly byBytes = new Map<string, Code>();
  private nextId = 0;

  get(graph: Graph, signature: Signature): Compiled {
    const make = () => {
      const { bytes, words } = compile(graph, signature);
      const text = new TextDecoder("latin1").decode(bytes);
      return {
        words,
        code: remember(this.byBytes, text, () => ({ id: this.nextId++, module: new WebAssembly.Module(bytes) })),
      };
    };
    const key = graphKey(graph);
    return key && key.length <= LONGEST_KEY ? remember(this.byGraph, key + JSON.stringify(signature), make) : make();
  }
}
