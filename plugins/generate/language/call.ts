import type { Filter, Float, Vector } from "texmill/sdk";
import { limits } from "../noise-options.js";
import { Mistake, suggest } from "./mistake.js";
import type { Syntax } from "./parse.js";
import { describe, type Value } from "./values.js";

/** An input, read at this pixel or at a position. */
export interface Source {
  at(): Vector;
  sample(u: Float, v: Float, filter: Filter): Vector;
}

/** What a piece of code can see and do. */
export interface Scope {
  /** Added to the seed of each noise. */
  readonly seed: number;
  /** Whether the user asked for tiling, so that a noise that cannot tile is a mistake. */
  readonly mustTile: boolean;
  /** The frame that each noise shows, unless it states its own. */
  readonly animation: { readonly phase: number | undefined; readonly loopLength: number };
  evaluate(syntax: Syntax): Value;
  /** The scope with one more name, and perhaps another seed. */
  with(name: string, value: Value, seed?: number): Scope;
  /** The input that `syntax` names. */
  input(syntax: Syntax): Source & { readonly alpha: Source };
  /** Counts operations against the size of a kernel. */
  spend(operations: number, at: number): void;
}

/** A function of the language. */
export interface Builtin {
  /** Its arguments, as a message shows them. One in brackets may be left out, and `...` stands for any more. */
  readonly parameters: readonly string[];
  readonly options?: readonly string[];
  apply(call: Call): Value;
}

/** One use of a function, with ways to read its arguments that point at whichever is wrong. */
export class Call {
  readonly name: string;
  readonly at: number;
  readonly args: readonly Syntax[];
  private readonly options = new Map<string, Syntax>();

  constructor(
    { name, at, args, options }: Syntax & { type: "call" },
    { parameters, options: known = [] }: Builtin,
    readonly scope: Scope,
  ) {
    [this.name, this.at, this.args] = [name, at, args];
    const least = parameters.filter((parameter) => /^\w/.test(parameter)).length;
    const most = parameters.includes("...") ? Infinity : parameters.length;
    if (args.length < least || args.length > most) {
      const named = known.length > 0 ? ` Its options go by name, as in "${known[0]}: ...".` : "";
      throw new Mistake(args[most]?.at ?? at, `Write it as ${name}(${parameters.join(", ")}).${named}`);
    }
    for (const [{ text, at: where }, value] of options) {
      if (known.length === 0) throw new Mistake(where, `${name} takes no options.`);
      if (!known.includes(text)) throw new Mistake(where, `${name} has no option "${text}". ${suggest(text, known)}`);
      if (this.options.has(text)) throw new Mistake(where, `"${text}" is given twice. Remove one.`);
      this.options.set(text, value);
    }
  }

  values(): Value[] {
    return this.args.map((arg) => this.scope.evaluate(arg));
  }

  /** The argument at `index`, which must have one of these sizes. */
  vector(index: number, ...sizes: number[]): Value {
    const syntax = this.args[index] as Syntax;
    const value = this.scope.evaluate(syntax);
    if (sizes.includes(value.length)) return value;
    const wanted = sizes.map((size) => (size === 1 ? "a number" : `a vec${size}`)).join(" or ");
    throw new Mistake(syntax.at, `${this.name} needs ${wanted} here, but this is ${describe(value)}.`);
  }

  /** An option that is a constant number, or a constant vector of `size`. */
  constants(name: string, size: number): number[] | undefined {
    const syntax = this.options.get(name);
    if (!syntax) return undefined;
    const value = this.scope.evaluate(syntax);
    if (value.length !== 1 && value.length !== size) {
      throw new Mistake(syntax.at, `"${name}" must be a number${size > 1 ? ` or a vec${size}` : ""}.`);
    }
    if (!value.every(({ constant }) => Number.isFinite(constant))) {
      throw new Mistake(syntax.at, `"${name}" must be a plain number, or arithmetic on plain numbers.`);
    }
    return Array.from({ length: size }, (_, index) => value[index % value.length]?.constant as number);
  }

  number(name: string, rule: keyof typeof limits = name as keyof typeof limits): number | undefined {
    const [value] = this.constants(name, 1) ?? [];
    const { min, max } = limits[rule];
    const whole = rule === "seed" || rule === "octaves" || rule === "loopLength";
    if (value === undefined || (value >= min && value <= max && (!whole || Number.isInteger(value)))) return value;
    const message = `"${name}" must be a ${whole ? "whole " : ""}number from ${min} to ${max}.`;
    throw new Mistake((this.options.get(name) as Syntax).at, message);
  }

  word<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const syntax = this.options.get(name);
    if (!syntax) return undefined;
    const spelled = spell(syntax);
    const word = words.find((candidate) => candidate === spelled.toLowerCase());
    if (!word) throw new Mistake(syntax.at, `There is no such ${name}. ${suggest(spelled, words)}`);
    return word;
  }
}

/** The text of a word. One with a hyphen, such as f2-f1, has been parsed as a subtraction. */
function spell(syntax: Syntax): string {
  if (syntax.type === "name") return syntax.name;
  if (syntax.type !== "chain") return "";
  return spell(syntax.first) + syntax.rest.map(([operator, operand]) => operator.text + spell(operand)).join("");
}
