// A recursive-descent parser. Parser libraries such as jsep accept JavaScript's grammar, with no `let` or named
// options, and give no position for a node.
import { Mistake } from "./mistake.js";
import { type Token, tokenize } from "./tokens.js";

export type Syntax = { readonly at: number } & (
  | { readonly type: "numbers"; readonly values: readonly number[] }
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "unary"; readonly operator: string; readonly operand: Syntax }
  /** Operators of one precedence, applied from the left. As a list, a long sum needs no deep recursion. */
  | { readonly type: "chain"; readonly first: Syntax; readonly rest: readonly (readonly [Token, Syntax])[] }
  | { readonly type: "choice"; readonly condition: Syntax; readonly yes: Syntax; readonly no: Syntax }
  | { readonly type: "swizzle"; readonly vector: Syntax; readonly letters: string }
  | { readonly type: "formula"; readonly parameter: string; readonly body: Syntax }
  | {
      readonly type: "call";
      readonly name: string;
      readonly args: readonly Syntax[];
      readonly options: readonly (readonly [Token, Syntax])[];
    }
);

export interface Program {
  readonly lets: readonly (readonly [name: string, value: Syntax])[];
  readonly result: Syntax;
}

const MOST_NESTING = 64;
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
/** Binary operators, the loosest first. */
const LEVELS = [["||"], ["&&"], COMPARISONS, ["+", "-"], ["*", "/", "%"]];

export const parse = (code: string): Program => new Parser(tokenize(code)).program();

class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  program(): Program {
    const lets: [string, Syntax][] = [];
    while (this.accept("let")) {
      const { text } = this.name('a name after "let"');
      this.expect("=");
      lets.push([text, this.expression()]);
      this.expect(";");
    }
    const result = this.expression();
    const closed = this.accept(";");
    if (this.peek().text === "=") {
      throw new Mistake(this.peek().at, 'Name a value with "let name = value;", or compare with "==".');
    }
    if (this.peek().type !== "end") throw this.unexpected(closed ? "the end after the result" : "an operator");
    return { lets, result };
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  private take(): Token {
    return this.tokens[this.index++] as Token;
  }

  private accept(...texts: string[]): Token | undefined {
    return texts.includes(this.peek().text) ? this.take() : undefined;
  }

  private expect(text: string, wanted = `"${text}"`): void {
    if (!this.accept(text)) throw this.unexpected(wanted);
  }

  private name(wanted: string): Token {
    if (this.peek().type !== "name" || this.peek().text === "let") throw this.unexpected(wanted);
    return this.take();
  }

  private unexpected(wanted: string): Mistake {
    const { type, text, at } = this.peek();
    return new Mistake(at, `Expected ${wanted}, but ${type === "end" ? "the code ends" : `found "${text}"`}.`);
  }

  private nested(read: () => Syntax): Syntax {
    if (++this.depth > MOST_NESTING) {
      throw new Mistake(this.peek().at, `This is nested more than ${MOST_NESTING} deep. Name its parts with "let".`);
    }
    const syntax = read();
    this.depth--;
    return syntax;
  }

  private expression(): Syntax {
    return this.nested(() => {
      const condition = this.binary(0);
      const mark = this.accept("?");
      if (!mark) return condition;
      const yes = this.expression();
      this.expect(":");
      return { type: "choice", at: mark.at, condition, yes, no: this.expression() };
    });
  }

  private binary(level: number): Syntax {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    const first = this.binary(level + 1);
    const rest: [Token, Syntax][] = [];
    for (let operator = this.accept(...operators); operator; operator = this.accept(...operators)) {
      if (operators === COMPARISONS && rest.length > 0) {
        throw new Mistake(operator.at, 'Comparisons do not chain. Join them with "&&", as in 0 < u && u < 1.');
      }
      rest.push([operator, this.binary(level + 1)]);
    }
    return rest.length > 0 ? { type: "chain", at: first.at, first, rest } : first;
  }

  /** As in mathematics, `-2 ^ 2` is -4, and `2 ^ 3 ^ 2` is 512. */
  private unary(): Syntax {
    const sign = this.accept("-", "+", "!");
    if (sign) return { type: "unary", at: sign.at, operator: sign.text, operand: this.nested(() => this.unary()) };
    const first = this.swizzles(this.primary());
    const power = this.accept("^");
    return power ? { type: "chain", at: first.at, first, rest: [[power, this.nested(() => this.unary())]] } : first;
  }

  private swizzles(vector: Syntax): Syntax {
    if (!this.accept(".")) return vector;
    const { text, at } = this.name("components such as x, xy or rgb");
    return this.nested(() => this.swizzles({ type: "swizzle", at, vector, letters: text }));
  }

  private primary(): Syntax {
    const { type, text, at } = this.peek();
    if (type === "number" || type === "color") {
      this.take();
      const values = type === "number" ? [Number(text)] : channelsOf(text, at);
      if (!Number.isFinite(Math.fround(values[0] as number))) throw new Mistake(at, "This number is too large.");
      return { type: "numbers", at, values };
    }
    if (this.accept("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    this.name("a value");
    return this.accept("(") ? this.call(text, at) : { type: "name", at, name: text };
  }

  private call(name: string, at: number): Syntax {
    const args: Syntax[] = [];
    const options: [Token, Syntax][] = [];
    while (!this.accept(")")) {
      if (args.length + options.length > 0) this.expect(",", '"," or ")"');
      const after = this.peek().type === "name" ? this.peek(1).text : "";
      if (after === ":" || after === "=>") {
        const [label] = [this.take(), this.take()];
        if (after === ":") options.push([label, this.expression()]);
        else args.push({ type: "formula", at: label.at, parameter: label.text, body: this.expression() });
      } else if (after === "=") {
        throw new Mistake(this.peek(1).at, `An option is written with a colon, as in "${this.peek().text}: 4".`);
      } else {
        args.push(this.expression());
      }
    }
    return { type: "call", at, name, args, options };
  }
}

function channelsOf(color: string, at: number): number[] {
  if (!/^#([\da-f]{2}){3,4}$/i.test(color)) throw new Mistake(at, "A colour is written as #rrggbb or #rrggbbaa.");
  return (color.match(/\w\w/g) as string[]).map((pair) => Number.parseInt(pair, 16) / 255);
}
