/** The build compiles each `name.as.ts` to `name.wasm`, and bundles it as bytes. */
declare module "*.wasm" {
  const code: Uint8Array<ArrayBuffer>;
  export default code;
}

/** The weights of `material-from-photo`, which are bundled as bytes too. */
declare module "#photo-weights" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** The Basis codec, as `scripts/basis-module.js` makes it. */
declare module "#basis" {
  const code: { readonly script: string; readonly gzipped: string };
  export default code;
}
