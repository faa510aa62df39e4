// Edits of JSON with comments that leave every other character alone. jsonc-parser's own `modify` drops the
// comments of a removed entry's neighbours, and spreads a one-line object over many lines.
import { createScanner, findNodeAtLocation, type Node, parseTree } from "jsonc-parser";

export type Path = readonly (string | number)[];

export const treeOf = (text: string) => parseTree(text, [], { allowTrailingComma: true });

const endOf = (node: Node) => node.offset + node.length;
const splice = (text: string, from: number, to: number, content = "") => text.slice(0, from) + content + text.slice(to);

function nodeAt(text: string, path: Path): Node | undefined {
  const tree = treeOf(text);
  return tree && findNodeAtLocation(tree, [...path]);
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return entries.length ? `{ ${entries.map(([key, item]) => `${oneLine(key)}: ${oneLine(item)}`).join(", ")} }` : "{}";
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function append(text: string, parent: Node, entry: string): string {
  const last = parent.children?.at(-1);
  if (!last) {
    const padded = parent.type === "object" ? ` ${entry}${parent.length === 2 ? " " : ""}` : entry;
    return splice(text, parent.offset + 1, parent.offset + 1, padded);
  }
  const newLine = /\r?\n[ \t]*$/.exec(text.slice(parent.offset, last.offset))?.[0];
  if (!newLine) return splice(text, endOf(last), endOf(last), `, ${entry}`);
  const comma = commaAfter(text, last);
  const end = comma === undefined ? endOf(last) : comma + 1;
  // A remark at the end of the line stays with its entry.
  const at = end + (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0].length ?? 0);
  if (comma !== undefined) return splice(text, at, at, `${newLine}${entry},`);
  return splice(splice(text, at, at, newLine + entry), end, end, ",");
}

function remove(text: string, node: Node): string {
  const entry = node.parent?.type === "property" ? node.parent : node;
  const siblings = entry.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const own = commaAfter(text, entry);
  const rest = own === undefined ? text : splice(text, own, own + 1);
  const endsLine = /^[ \t]*\r?\n/.test(rest.slice(endOf(entry)));
  const before = rest.slice(0, entry.offset).replace(endsLine ? /(\r?\n)?[ \t]*$/ : / ?$/, "");
  const without = before + rest.slice(endOf(entry));
  const dangling = own === undefined && previous ? commaAfter(text, previous) : undefined;
  return dangling === undefined ? without : splice(without, dangling, dangling + 1);
}

/** Sets a value, making the objects and lists that lead to it. `undefined` removes it. */
export function setAt(text: string, path: Path, value: unknown): string {
  const node = nodeAt(text, path);
  if (value === undefined) return node ? remove(text, node) : text;
  if (node) return splice(text, node.offset, endOf(node), oneLine(value));
  const [key, above] = [path.at(-1), path.slice(0, -1)];
  if (key === undefined) return `${text}\n${oneLine(value)}\n`;
  const parent = nodeAt(text, above);
  if (typeof key === "number")
    return parent?.type === "array" ? append(text, parent, oneLine(value)) : setAt(text, above, [value]);
  return parent?.type === "object"
    ? append(text, parent, `${oneLine(key)}: ${oneLine(value)}`)
    : setAt(text, above, { [key]: value });
}

export function renameKey(text: string, path: Path, name: string): string {
  const key = nodeAt(text, path)?.parent?.children?.[0];
  return key ? splice(text, key.offset, endOf(key), oneLine(name)) : text;
}

/** Exchanges two values, with the comments inside them. `first` stands earlier in the text. */
export function swap(text: string, first: Path, second: Path): string {
  const [a, b] = [nodeAt(text, first), nodeAt(text, second)];
  if (!a || !b) return text;
  const source = (node: Node) => text.slice(node.offset, endOf(node));
  return splice(splice(text, b.offset, endOf(b), source(a)), a.offset, endOf(a), source(b));
}
