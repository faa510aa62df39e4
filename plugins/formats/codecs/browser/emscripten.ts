import { undecodable } from "../codecs.js";
import type { Rgba } from "./picture.js";

export interface Encoder {
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

/** What a codec gave, if anything, and the last line that it printed. */
interface Outcome<Result> {
  readonly result: Result | undefined;
  readonly complaint: string | undefined;
  /** It stopped without a verdict on the file, as when its memory runs out. */
  readonly crashed: boolean;
}

/**
 * Makes a function that calls into a codec that Emscripten built. Each call has an instance of its own, because an
 * instance never gives memory back, and libjpeg exits on an error.
 */
export function emscripten<Module>(factory: (settings: object) => Promise<Module>, code: Uint8Array<ArrayBuffer>) {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return async <Result>(call: (module: Module) => Result | null): Promise<Outcome<Result>> => {
    const wasm = await (compiled ??= WebAssembly.compile(code));
    let complaint: string | undefined;
    const module = await new Promise<Module>((resolve, reject) => {
      factory({
        locateFile: (name: string) => name,
        printErr: (line: string) => (complaint = line),
        instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
          WebAssembly.instantiate(wasm, imports).then(receive).catch(reject);
          return {};
        },
      }).then(resolve, reject);
    });
    try {
      return { result: call(module) ?? undefined, complaint, crashed: false };
    } catch (error) {
      return { result: undefined, complaint, crashed: (error as Partial<Error>).name !== "ExitStatus" };
    }
  };
}

export function decoded({ result, complaint, crashed }: Outcome<Rgba>): Rgba {
  if (result) return result;
  if (crashed)
    throw new Error("It is damaged, or too large to decode in a browser. Save it as PNG, or read it in Node.");
  throw undecodable(complaint ?? "its pixel data is not valid");
}

export function encoded({ result }: Outcome<Uint8Array>): Uint8Array {
  if (!result) throw new Error("It is too large to encode in a browser. Save it as PNG, or write it in Node.");
  return result;
}
