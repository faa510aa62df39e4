import { wasmModule } from "texmill/sdk";
import { expect, test } from "vitest";

/** `(module (memory (export "memory") 0))` */
const code = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 5, 3, 1, 0, 0, 7, 10, 1, 6, ...Buffer.from("memory"), 2, 0);

test("a module is compiled on first use", () => {
  const load = wasmModule(Uint8Array.of(1));
  expect(() => load(0)).toThrow(WebAssembly.CompileError);
});

test("its memory grows to what is asked for, and keeps its contents", () => {
  const load = wasmModule(code);
  new Uint8Array(load(1).buffer)[0] = 7;
  const memory = new Uint8Array(load(65537).buffer);
  expect([memory.length, memory[0]]).toEqual([131072, 7]);
});
