import { dirname } from "node:path";

/** Where a package is installed. node:module is loaded only here, since that takes a millisecond. */
export const packageFolder = (name: string): string =>
  dirname(
    process
      .getBuiltinModule("node:module")
      .createRequire(import.meta.url)
      .resolve(`${name}/package.json`),
  );
