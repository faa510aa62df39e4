// Turns parsed code into a kernel expression. Names are only ever looked up in Maps, so that code cannot reach
// anything of JavaScript's.
import { type Pixel, type Size, type Vector, wraps } from "texmill/sdk";
import { MOST_COST } from "../noise-options.js";
import type { Surface } from "../projection.js";
import { type Builtin, Call, type Scope } from "./call.js";
import { choices } from "./choices.js";
import { fields } from "./fields.js";
import { maths, SERIES } from "./maths.js";
import { Mistake, suggest } from "./mistake.js";
import type { Program, Syntax } from "./parse.js";
import {
  constant,
  describe,
  driftOf,
  fromTruth,
  multiply,
  operators,
  type Part,
  REPEATS,
  toValue,
  toVector,
  truthOf,
  type Value,
  zip,
} from "./values.js";

export type Input = ReturnType<Scope["input"]>;

/** Everything that code is compiled against. */
export interface Setting {
  readonly pixel: Pixel;
  readonly size: Size;
  readonly surface: Surface;
  /** Every input by name, with nothing for those that are not connected. */
  readonly inputs: ReadonlyMap<string, Input | undefined>;
  readonly seed: number;
  readonly mustTile: boolean;
  readonly animation: Scope["animation"];
}

/** The program's result: a number, a vec3 or a vec4. Throws a {@link Mistake} if it has none. */
export function compile({ lets, result }: Program, setting: Setting): Vector {
  const shared = { ...setting, functions: new Map([...maths(), ...choices(), ...fields()]), spent: 0 };
  const names = positionNames(setting);
  const scope = new Compiler(shared, names, setting.seed);
  for (const [name, value] of lets) names.set(name, scope.evaluate(value));
  const value = scope.evaluate(result);
  if (value.length !== 2) return toVector(value);
  throw new Mistake(result.at, "The result is a vec2. Give a number for grey, a vec3 for RGB, or a vec4 with alpha.");
}

function positionNames({ pixel: { x, y, u, v }, size, surface, animation }: Setting): Map<string, Value> {
  const across = (float: Part["float"], span: number): Part => ({
    float,
    drift: [wraps(surface.tile, "x") ? span : 0, 0],
  });
  const down = (float: Part["float"], span: number): Part => ({
    float,
    drift: [0, wraps(surface.tile, "y") ? span : 0],
  });
  const p = surface.pointAt(u, v).map((part, axis) => part.add(surface.origin[axis] as number));
  return new Map([
    ["u", [across(u, 1)]],
    ["v", [down(v, 1)]],
    ["uv", [across(u, 1), down(v, 1)]],
    ["x", [across(x, size.width)]],
    ["y", [down(y, size.height)]],
    ["p", [across(p.x, surface.span[0]), down(p.y, surface.span[1]), across(p.z, 0)]],
    ["width", [constant(size.width)]],
    ["height", [constant(size.height)]],
    ["phase", [constant(animation.phase ?? 0)]],
    ["pi", [constant(Math.PI)]],
    ["tau", [constant(2 * Math.PI)]],
  ]);
}

function swizzle(value: Value, letters: string, at: number): Value {
  const alphabet = ["xyzw", "rgba"].find((set) => [...letters].every((letter) => set.includes(letter)));
  if (!alphabet || letters.length > 4) throw new Mistake(at, "Pick up to four components, from xyzw or from rgba.");
  return [...letters].map((letter, offset) => {
    const index = alphabet.indexOf(letter);
    // Grey is its own red, green and blue.
    const part = value[value.length === 1 && index < 3 ? 0 : index];
    const hint = index === 3 ? " An input's alpha is alpha(a)." : "";
    if (!part) throw new Mistake(at + offset, `This is ${describe(value)}, which has no ${letter}.${hint}`);
    return part;
  });
}

class Compiler implements Scope {
  constructor(
    private readonly shared: Setting & { readonly functions: ReadonlyMap<string, Builtin>; spent: number },
    private readonly names: ReadonlyMap<string, Value>,
    readonly seed: number,
  ) {}

  get mustTile(): boolean {
    return this.shared.mustTile;
  }

  get animation(): Scope["animation"] {
    return this.shared.animation;
  }

  with(name: string, value: Value, seed = this.seed): Scope {
    return new Compiler(this.shared, new Map(this.names).set(name, value), seed);
  }

  spend(operations: number, at: number): void {
    this.shared.spent += operations;
    if (this.shared.spent <= MOST_COST) return;
    throw new Mistake(at, "By here the code is too large for one kernel. Use fewer octaves, or split it between maps.");
  }

  input(syntax: Syntax): Input {
    const { inputs } = this.shared;
    if (syntax.type !== "name" || !inputs.has(syntax.name) || this.names.has(syntax.name)) {
      throw new Mistake(syntax.at, `Expected one of the inputs ${[...inputs.keys()].join(", ")}.`);
    }
    const input = inputs.get(syntax.name);
    if (!input) throw new Mistake(syntax.at, `Nothing is connected to the input "${syntax.name}".`);
    return input;
  }

  evaluate(syntax: Syntax): Value {
    const { at } = syntax;
    this.spend(1, at);
    switch (syntax.type) {
      case "numbers":
        return syntax.values.map(constant);
      case "name":
        return this.names.get(syntax.name) ?? this.lookUp(syntax);
      case "swizzle":
        return swizzle(this.evaluate(syntax.vector), syntax.letters, at);
      case "unary": {
        const operand = this.evaluate(syntax.operand);
        this.spend(3 * operand.length, at);
        if (syntax.operator === "!") return operand.map((part) => fromTruth(truthOf(part).not(), part));
        return syntax.operator === "-" ? operand.map((part) => multiply(part, constant(-1))) : operand;
      }
      case "chain":
        return syntax.rest.reduce((left, [{ text, at: where }, operand]) => {
          const value = zip([left, this.evaluate(operand)], where, operators.get(text) as (...parts: Part[]) => Part);
          this.spend(value.length * (text === "^" ? SERIES : "+-*/".includes(text) ? 1 : 4), where);
          return value;
        }, this.evaluate(syntax.first));
      case "choice": {
        const values = [syntax.condition, syntax.yes, syntax.no].map((part) => this.evaluate(part));
        this.spend(8, at);
        return zip(values, at, (condition, yes, no) => ({
          float: truthOf(condition).select(yes.float, no.float),
          drift: driftOf([condition, yes, no]),
        }));
      }
      case "formula":
        throw new Mistake(at, 'Only fractal takes a formula with "=>", as its second argument.');
      case "call": {
        const { functions } = this.shared;
        const builtin = functions.get(syntax.name);
        if (builtin) return builtin.apply(new Call(syntax, builtin, this));
        throw new Mistake(at, `There is no function "${syntax.name}". ${suggest(syntax.name, functions.keys())}`);
      }
    }
  }

  private lookUp(syntax: Syntax & { type: "name" }): Value {
    const { inputs, functions } = this.shared;
    const { name, at } = syntax;
    if (inputs.has(name)) return toValue(this.input(syntax).at(), REPEATS);
    const parameters = functions.get(name)?.parameters.join(", ");
    if (parameters) throw new Mistake(at, `"${name}" is a function. Write it as ${name}(${parameters}).`);
    throw new Mistake(at, `There is no value "${name}". ${suggest(name, [...inputs.keys(), ...this.names.keys()])}`);
  }
}
