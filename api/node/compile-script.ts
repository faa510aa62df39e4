import { parse } from "@babel/parser";
import type { Identifier, Statement, StringLiteral } from "@babel/types";
import { transform } from "esbuild";
import { isPure } from "./pure-code.js";

/** An ES module as a function of `module` and `require`. */
export interface Script {
  readonly code: string;
  /** Each specifier, and the names taken from it. */
  readonly imports: readonly (readonly [specifier: string, names: readonly string[]])[];
  readonly isPure: boolean;
}

const nameOf = (node: Identifier | StringLiteral) => (node.type === "Identifier" ? node.name : node.value);

function importsOf(statement: Statement): Script["imports"] {
  if (!("source" in statement) || !statement.source) return [];
  const names = ("specifiers" in statement ? (statement.specifiers ?? []) : []).flatMap((each) => {
    if (each.type === "ImportDefaultSpecifier") return ["default"];
    if (each.type === "ImportSpecifier") return [nameOf(each.imported)];
    return each.type === "ExportSpecifier" ? [nameOf(each.local)] : [];
  });
  return [[statement.source.value, names]];
}

/** Gives `null` for what only a true module can do, such as `await` at the top level, and for what is wrong. */
export async function compileScript(text: string, path: string): Promise<Script | null> {
  const options = {
    loader: /\.m?ts$/.test(path) ? "ts" : "js",
    sourcefile: path,
    target: `node${process.versions.node}`,
  } as const;
  try {
    // Imports of types are gone from this.
    const plain = (await transform(text, options)).code;
    if (/\bimport\s*[.(]|\b(require|module|exports)\b\s*[.(]/.test(plain)) return null;
    const { program } = parse(plain, { sourceType: "module", attachComment: false });
    const { code } = await transform(text, {
      ...options,
      format: "cjs",
      banner: '(function (module, require) { "use strict";',
      footer: "})",
      sourcemap: "inline",
      sourcesContent: false,
    });
    return { code, imports: program.body.flatMap(importsOf), isPure: isPure(program) };
  } catch {
    return null;
  }
}
