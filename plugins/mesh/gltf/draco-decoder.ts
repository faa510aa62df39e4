/// <reference path="./draco-modules.d.ts" />
import code from "draco3dgltf/draco_decoder_gltf.wasm";
import factory from "draco3dgltf/draco_decoder_gltf_nodejs.js";

let compiled: Promise<WebAssembly.Module> | undefined;

/** A new instance of the decoder. It is handed its code, and so looks for no file. */
export async function createDracoDecoder(): Promise<object> {
  const wasm = await (compiled ??= WebAssembly.compile(code));
  return new Promise((resolve, reject) => {
    factory({
      printErr: () => {},
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        WebAssembly.instantiate(wasm, imports).then(receive).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}
