import type { Definition } from "../core/registry/definitions.js";
import * as all from "../plugins/index.js";

/**
 * What gives each built-in, by its id. Each is exported under that id in camel case.
 * In the command, its module is only evaluated then: see scripts/defer-built-ins.js.
 */
export const builtIns = new Map(
  Object.keys(all).map((name): [string, () => Definition] => [
    name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    () => Reflect.get(all, name),
  ]),
);
