import type { Node } from "@babel/types";
import { childrenOf } from "../../core/registry/traced.js";

/** The globals that only compute. */
const HARMLESS =
  /^(Math|Number|String|Boolean|Object|Array|\w+\d+Array|Map|Set|JSON|\w*Error|undefined|NaN|Infinity|(is|parse)\w+)$/;
/** These declare code that runs on pixels or files, or has something to undo. `process` is a global too. */
const LONG_RUNNING = ["tasks", "initialize", "shutdown", "defineFormat"];

/**
 * Whether a module, by its words, can do nothing but return values at once: it cannot print, exit or leave work behind.
 * Any use of a name counts, so some modules that are pure are not found to be. It guards against mistakes, not malice.
 */
export function isPure(node: Node): boolean {
  if (node.type === "Identifier")
    return !LONG_RUNNING.includes(node.name) && (HARMLESS.test(node.name) || !Object.hasOwn(globalThis, node.name));
  if (node.type === "StringLiteral") return node.value !== "process" && !LONG_RUNNING.includes(node.value);
  if (("async" in node && node.async) || ("kind" in node && node.kind === "get") || node.type.startsWith("Class"))
    return false;
  return childrenOf(node).every(isPure);
}
