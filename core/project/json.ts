import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Path } from "../base/errors.js";
import { invalid, Mistakes } from "../base/errors.js";
import { MAX_PROJECT_NESTING } from "../base/limits.js";
import { quote } from "../base/wording.js";
import { type Offsets, type Positions, placeAt } from "./positions.js";

const SYNTAX: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "This is not a number. Write one such as 0.5.",
  UnexpectedEndOfNumber: "This is not a number. Write one such as 0.5.",
  PropertyNameExpected: "A key in double quotes is missing here.",
  ValueExpected: "A value is missing here.",
  ColonExpected: "A colon is missing here.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A closing } is missing. The file may be cut off.",
  CloseBracketExpected: "A closing ] is missing. The file may be cut off.",
  EndOfFileExpected: "There is more after the closing }. Remove it, or check the brackets.",
  UnexpectedEndOfComment: "This comment has no closing */.",
  UnexpectedEndOfString: "This text has no closing quote.",
  InvalidUnicode: "This text has a lone backslash. In a path, write / or \\\\.",
  InvalidEscapeCharacter: "This text has a lone backslash. In a path, write / or \\\\.",
  InvalidCharacter: "This text holds a tab or another control character. Remove it, or write \\t.",
};

function explainSyntax(text: string, { error, offset, length }: ParseError): string {
  const before = /(-?\d+),$/.exec(text.slice(Math.max(0, offset - 32), offset));
  const after = /^\d+/.exec(text.slice(offset, offset + 32));
  if (before && after) return `${before[0]}${after[0]} has a decimal comma. Write ${before[1]}.${after[0]}.`;
  const letter = text.charAt(offset);
  if (/[“”„‘’']/.test(letter)) return `JSON does not allow the quote ${letter} here. Use straight double quotes: ".`;
  if (letter === "#") return "A comment must start with //, and a colour must be in double quotes.";
  if (printParseErrorCode(error) === "InvalidSymbol") {
    return `${quote(text.slice(offset, offset + length))} is not JSON. Remove it, or put it in double quotes if it is text.`;
  }
  return SYNTAX[printParseErrorCode(error)] ?? "This is not JSON.";
}

/** Pasting from a web page or a chat puts these between tokens, where they can only mean a space. */
function blankOddSpaces(text: string): string {
  const odd = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]|\p{Cc}(?<![\t\r\n])/gu;
  if (!odd.test(text)) return text;
  return text.replace(/"(?:[^"\\\r\n]|\\.)*"|\/\/[^\r\n]*|[^"/]+/g, (part) =>
    part[0] === '"' ? part : part.replace(odd, " "),
  );
}

/** The parser recurses, so depth is checked first, by a scanner that does not. */
function offsetOfDeepNesting(text: string): number | undefined {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length; ) {
    scanner.scan();
    const start = text.charAt(scanner.getTokenOffset());
    depth = Math.max(0, depth + (start === "{" || start === "[" ? 1 : start === "}" || start === "]" ? -1 : 0));
    if (depth > MAX_PROJECT_NESTING) return scanner.getTokenOffset();
  }
  return undefined;
}

/** Parses JSON that may have comments and trailing commas, and refuses duplicate keys. */
export function parseJson(written: string, file: string): { value: unknown; positions: Positions } {
  const text = blankOddSpaces(written);
  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  const positions = { file, lineStarts, offsets: new Map<string, Offsets>() };
  const placeOf = (offset: number) => placeAt(positions, offset);

  const deep = offsetOfDeepNesting(text);
  if (deep !== undefined) throw invalid(`Values may be nested at most ${MAX_PROJECT_NESTING} deep.`, placeOf(deep));
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // What follows a syntax error is mostly its echo, so only the first is reported.
  if (errors[0]) throw invalid(explainSyntax(text, errors[0]), placeOf(errors[0].offset));
  if (!root) throw invalid("The file is empty. `texmill new project NAME` writes one to start from.", placeOf(0));

  const mistakes = new Mistakes();
  const read = ({ type, value, children = [], offset, parent }: Node, path: Path): unknown => {
    positions.offsets.set(JSON.stringify(path), {
      key: parent?.type === "property" ? parent.offset : offset,
      value: offset,
    });
    if (type !== "object")
      return type === "array" ? children.map((item, index) => read(item, [...path, index])) : value;
    const keys = new Map<string, number>();
    const entries = children.map((property) => {
      const [key, content] = property.children as [Node, Node];
      const earlier = keys.get(key.value);
      if (earlier === undefined) keys.set(key.value, key.offset);
      else {
        const message = `The key ${quote(key.value)} is a duplicate of the one on line ${placeOf(earlier).line}. Remove one.`;
        mistakes.add(message, placeOf(key.offset));
      }
      return [key.value, read(content, [...path, key.value])];
    });
    return Object.fromEntries(entries);
  };
  const value = read(root, []);
  mistakes.throwIfAny();
  return { value, positions };
}
