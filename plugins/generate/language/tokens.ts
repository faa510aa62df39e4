import { Mistake } from "./mistake.js";

export interface Token {
  readonly type: "number" | "color" | "name" | "symbol" | "end";
  readonly text: string;
  /** Its index in the code. */
  readonly at: number;
}

const TOKEN =
  /(?<space>\s+|\/\/[^\r\n]*)|(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<color>#\w*)|(?<name>[a-z_]\w*)|(?<symbol>=>|[<>=!]=|&&|\|\||[-+*/%^<>=!?:;,.()])|./gis;

/** Cuts code into tokens. The last is always of type `end`. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index: at, groups = {} } of code.matchAll(TOKEN)) {
    if (groups.space) continue;
    const type = (["number", "color", "name", "symbol"] as const).find((name) => groups[name]);
    if (!type) throw new Mistake(at, `${JSON.stringify(text)} has no meaning in an expression.`);
    tokens.push({ type, text, at });
  }
  return [...tokens, { type: "end", text: "", at: code.trimEnd().length }];
}
