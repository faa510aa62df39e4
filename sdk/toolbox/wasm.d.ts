/** The build compiles each `name.as.ts` to `name.wasm`, and bundles it as bytes. */
declare module "*.wasm" {
  const code: Uint8Array<ArrayBuffer>;
  export default code;
}
