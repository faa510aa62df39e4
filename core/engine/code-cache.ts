/** A compiled kernel. Threads share its machine code, and keep their instance under `id`. */
export interface Code {
  readonly id: number;
  readonly module: WebAssembly.Module;
}

/** How many modules, and instances on each thread, are kept. */
export const KEPT_MODULES = 512;

/** Compiles each distinct kernel once. */
export class CodeCache {
  private readonly codes = new Map<string, Code>();
  private readonly decoder = new TextDecoder("latin1");
  private nextId = 0;

  get(bytes: Uint8Array<ArrayBuffer>): Code {
    const key = this.decoder.decode(bytes);
    let code = this.codes.get(key);
    if (!code) {
      if (this.codes.size >= KEPT_MODULES) this.codes.clear();
      code = { id: this.nextId++, module: new WebAssembly.Module(bytes) };
      this.codes.set(key, code);
    }
    return code;
  }
}
