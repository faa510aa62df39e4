// Tells from a plugin's source which of its values are certain to be kernel expressions. Where it cannot be sure, as
// with `inputs.mask?.at()`, it says no, since testing whether there is an expression at all is sound.
import type { Node, Function as Routine } from "@babel/types";

/** What a name in the source is bound to. */
export type Binding = "traced" | "inputs" | "sampler" | "maker" | "type" | "other";
export type Bindings = ReadonlyMap<string, Binding>;

const COMPARISONS = ["lt", "le", "gt", "ge", "eq", "ne"];
/** Methods that hardly anything but an expression has. */
const TELLING = [...COMPARISONS, "toInt", "toFloat", "complement", "fract"];
const TYPES = ["Float", "Vec2", "Vec3", "Vec4", "Vector", "Int", "Bool"];
const POSITIONS = ["x", "y", "u", "v"];

/** The SDK's functions that always give an expression. */
const MAKERS =
  "float int vec2 vec3 vec4 vector sin cos atan atan2 exp log pow mix smoothstep cross lookup luma noise".split(" ");

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";
export const childrenOf = (node: Node): Node[] => Object.values(node).flat().filter(isNode);

/** What a name is that is imported from the SDK. A `Vec3` from anywhere else is no expression. */
export const importedAs = (name: string): Binding =>
  MAKERS.includes(name) ? "maker" : TYPES.includes(name) ? "type" : "other";

export const nameOf = (node: Node | null | undefined) => (node?.type === "Identifier" ? node.name : undefined);
export const methodOf = (node: Node) =>
  node.type === "MemberExpression" && !node.computed ? nameOf(node.property) : undefined;

export function bindingOf(node: Node | null | undefined, names: Bindings): Binding {
  if (!node) return "other";
  if (node.type === "Identifier") return names.get(node.name) ?? "other";
  if (node.type === "TSAsExpression" || node.type === "TSNonNullExpression") return bindingOf(node.expression, names);
  if (node.type === "MemberExpression") {
    const [owner, key = ""] = [bindingOf(node.object, names), methodOf(node)];
    if (owner === "inputs" || (owner === "sampler" && key === "alpha")) return "sampler";
    return owner === "traced" && /^([xyzw]|xy|xyz)$/.test(key) ? "traced" : "other";
  }
  if (node.type !== "CallExpression") return "other";
  const { callee } = node;
  if (callee.type !== "MemberExpression") return bindingOf(callee, names) === "maker" ? "traced" : "other";
  const [owner, method = ""] = [bindingOf(callee.object, names), methodOf(callee)];
  // With one argument, `at` may be that of a list of inputs.
  const reads = method === "pixel" || method === "sample" || (method === "at" && node.arguments.length !== 1);
  const isTraced = owner === "traced" ? method !== "split" : (owner === "sampler" && reads) || TELLING.includes(method);
  return isTraced ? "traced" : "other";
}

/** Binds the names in a pattern. `value` is what the whole is, or `context` for a kernel's argument. */
export function bind(pattern: Node | null, value: Binding | "context", names: Map<string, Binding>): void {
  if (pattern?.type === "Identifier") {
    const type =
      pattern.typeAnnotation?.type === "TSTypeAnnotation" ? pattern.typeAnnotation.typeAnnotation : undefined;
    const isTyped =
      type?.type === "TSTypeReference" && names.get(nameOf(type.typeName) ?? "") === "type" && !pattern.optional;
    names.set(pattern.name, isTyped ? "traced" : value === "context" ? "other" : value);
  } else if (pattern?.type === "ObjectPattern") {
    for (const property of pattern.properties) {
      const key = property.type === "ObjectProperty" ? (nameOf(property.key) ?? "") : "";
      const ofContext = key === "inputs" ? "inputs" : POSITIONS.includes(key) ? "traced" : "other";
      const part = value === "context" ? ofContext : value === "inputs" ? "sampler" : "other";
      bind(property.type === "ObjectProperty" ? property.value : property, part, names);
    }
  } else if (pattern?.type === "ArrayPattern") for (const element of pattern.elements) bind(element, "other", names);
  else if (pattern?.type === "AssignmentPattern") bind(pattern.left, "other", names);
  else if (pattern?.type === "RestElement") bind(pattern.argument, "other", names);
}

/** Whether a function is a plugin's `kernel`, or the one given to `compute`. */
export function isKernel(routine: Routine, parent: Node | undefined): boolean {
  if (routine.type === "ObjectMethod") return nameOf(routine.key) === "kernel";
  if (parent?.type === "ObjectProperty") return nameOf(parent.key) === "kernel";
  if (parent?.type !== "CallExpression" || parent.arguments[1] !== routine) return false;
  return (nameOf(parent.callee) ?? methodOf(parent.callee)) === "compute";
}
