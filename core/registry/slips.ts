// An expression can refuse arithmetic as the kernel runs, but nothing lets it notice `||`, `?:` or `===`, and the
// type checker allows them. So they are looked for in the source.
import { parse } from "@babel/parser";
import type { Node } from "@babel/types";
import type { Problem } from "../base/errors.js";
import { quote } from "../base/wording.js";
import {
  type Binding,
  type Bindings,
  bind,
  bindingOf,
  childrenOf,
  importedAs,
  isKernel,
  methodOf,
  nameOf,
} from "./traced.js";

const SELECT = "condition.select(then, otherwise)";
const METHODS: Readonly<Record<string, string>> = {
  ...{ "||": "a.or(b)", "&&": "a.and(b)", "!": "a.not()", "===": "a.eq(b)", "==": "a.eq(b)", "!==": "a.ne(b)" },
  ...{ "!=": "a.ne(b)", "<": "a.lt(b)", "<=": "a.le(b)", ">": "a.gt(b)", ">=": "a.ge(b)", "+": "a.add(b)" },
  ...{ "-": "a.sub(b)", "*": "a.mul(b)", "/": "a.div(b)", "%": "a.mod(b)", "**": "pow(a, b)" },
  ...{ "&": "a.and(b)", "|": "a.or(b)", "^": "a.xor(b)", "<<": "a.shiftLeft(n)", ">>": "a.shiftRight(n)" },
  ...{ ">>>": "a.shiftRightUnsigned(n)", isNaN: "a.ne(a)", isFinite: "a.abs().lt(Infinity)", is: "a.eq(b)" },
  ...{ isInteger: "a.fract().eq(0)", Boolean: "a.ne(0)" },
};

const isNumber = (node: Node): boolean =>
  node.type === "NumericLiteral" || (node.type === "UnaryExpression" && node.operator === "-");

/** Whether a method of expressions is called on this name: the sign of one in a helper that has no types. */
function hasMethodCalled(node: Node, name: string): boolean {
  const isCall = node.type === "MemberExpression" && /^(mul|add|lt|gt)$/.test(methodOf(node) ?? "");
  return (isCall && nameOf(node.object) === name) || childrenOf(node).some((child) => hasMethodCalled(child, name));
}

/** What to write in place of a node, if it is a slip. `routine` is the function that it stands in. */
function remedyFor(node: Node, names: Bindings, routine: Node): string | undefined {
  const traced = (part: Node | null | undefined) => bindingOf(part, names) === "traced";
  switch (node.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return traced(node.test) ? SELECT : undefined;
    case "SwitchStatement":
      return traced(node.discriminant) ? "a.eq(b).select(then, otherwise)" : undefined;
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
      return traced(node.test) ? `a loop() of a fixed count, with ${SELECT}` : undefined;
    case "LogicalExpression":
      return traced(node.left) ? METHODS[node.operator] : undefined;
    case "UnaryExpression":
      return traced(node.argument) ? { "!": "a.not()", "-": "a.neg()" }[node.operator as string] : undefined;
    case "CallExpression": {
      const owner = node.callee.type === "MemberExpression" ? nameOf(node.callee.object) : undefined;
      const name = (owner === "Number" || owner === "Object" ? methodOf(node.callee) : nameOf(node.callee)) ?? "";
      return traced(node.arguments[0]) && (owner || name !== "is") && Object.hasOwn(METHODS, name)
        ? METHODS[name]
        : undefined;
    }
    case "BinaryExpression": {
      const { left, right, operator } = node;
      if (!/^[=!]==?$/.test(operator)) return traced(left) || traced(right) ? METHODS[operator] : undefined;
      const isUntyped = (part: Node) =>
        routine.type !== "Program" && nameOf(part) !== undefined && hasMethodCalled(routine, nameOf(part) as string);
      const differs = (a: Node, b: Node) =>
        traced(a) ? b.type !== "NullLiteral" && nameOf(b) !== "undefined" : isNumber(b) && isUntyped(a);
      return differs(left, right) || differs(right, left) ? METHODS[operator] : undefined;
    }
    default:
      return undefined;
  }
}

/** The uses of JavaScript's own logic and arithmetic on pixels in a module's source. One that cannot be parsed has none. */
export function findSlips(source: string): Pick<Problem, "message" | "line" | "column">[] {
  const slips: ReturnType<typeof findSlips> = [];
  const visit = (node: Node, parent: Node | undefined, outer: Map<string, Binding>, within: Node): void => {
    const isRoutine = "params" in node && "body" in node;
    const names = isRoutine || /^(Block|For(In|Of)?)Statement$/.test(node.type) ? new Map(outer) : outer;
    if (isRoutine)
      for (const [index, param] of node.params.entries())
        bind(param, index === 0 && isKernel(node, parent) ? "context" : "other", names);
    const remedy = remedyFor(node, names, within);
    if (remedy && node.loc) {
      const text = quote(source.slice(node.start ?? 0, node.end ?? 0).replace(/\s+/g, " "));
      const message = `JavaScript cannot see pixel values, so ${text} does not do what it says. Write ${remedy}.`;
      slips.push({ message, line: node.loc.start.line, column: node.loc.start.column + 1 });
    }
    for (const child of childrenOf(node)) visit(child, node, names, isRoutine ? node : within);
    if (node.type === "VariableDeclarator") {
      const isConstant = parent?.type === "VariableDeclaration" && parent.kind === "const";
      bind(node.id, isConstant ? bindingOf(node.init, names) : "other", names);
    }
    if (
      node.type === "ImportSpecifier" &&
      parent?.type === "ImportDeclaration" &&
      parent.source.value === "texmill/sdk"
    )
      names.set(node.local.name, importedAs(nameOf(node.imported) ?? ""));
  };
  try {
    const { program } = parse(source, { sourceType: "module", plugins: ["typescript"], attachComment: false });
    visit(program, undefined, new Map(), program);
  } catch {
    // Whatever loads it gives the better message.
  }
  return slips;
}

/** The same for a plugin that is given as an object, of which only these functions can be read. */
export function findSlipsIn(plugin: { kernel?: unknown; process?: unknown }): string[] {
  return (["kernel", "process"] as const).flatMap((name) => {
    const text = String(plugin[name]);
    // The text of a method has its name, and that of any other function needs one.
    const member = new RegExp(`^(async\\s+)?${name}\\s*\\(`).test(text) ? text : `${name}: ${text}`;
    return findSlips(`({ ${member} })`).map(({ message }) => message);
  });
}
