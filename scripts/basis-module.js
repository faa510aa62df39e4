import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

let contents;

/** The module `#basis`: the loader of the Basis codec as the body of a function, and its WebAssembly, which packs to a third. */
export function basisModule() {
  const read = (name) => readFileSync(new URL(`../node_modules/ktx2-encoder/dist/basis/${name}`, import.meta.url));
  contents ??= JSON.stringify({
    script: read("basis_encoder.js").toString().replaceAll("import.meta.url", '""').replace("export default", "return"),
    gzipped: gzipSync(read("basis_encoder.wasm")).toString("base64"),
  });
  return `export default ${contents};`;
}
