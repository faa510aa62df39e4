import { statSync } from "node:fs";
import { type Declarations, escapeParams, imagePlugin, invalid, parseConstant, quote } from "../texmill.js";
import { splitPair } from "./options.js";

interface Link {
  readonly plugin: string;
  readonly props: Record<string, string>;
  readonly inputs: Record<string, string | number>;
}

const isFile = (word: string) => statSync(word, { throwIfNoEntry: false })?.isFile() === true;
const looksLikePath = (word: string) => /[./\\]/.test(word);

/** Where a word belongs, if it is no property of the plugin before it but is one of the source or the output. */
function homeOf(key: string, id: string, { plugins, formats }: Declarations): string | undefined {
  const propsOf = (wanted: string) => plugins.find((plugin) => plugin.id === wanted)?.props;
  const own = propsOf(id);
  if (!own || Object.hasOwn(own, key)) return undefined;
  if (key === "bits") return "The output's depth is set with --bits.";
  const ofFile = propsOf(imagePlugin) ?? {};
  if (Object.hasOwn(ofFile, key) && !ofFile[key]?.group)
    return "It belongs to a file: put it right after the file's name.";
  const isWritten = formats.some(({ write }) => Object.hasOwn(write?.props ?? {}, key));
  return isWritten ? `It is an option of the output's format: use --write ${key}=….` : undefined;
}

/**
 * Turns the words of `apply` into a project's maps. Each plugin reads the step before it at its first input.
 * A `key=value` word belongs to the file or plugin before it, and `input.key=value` to the file given to that input.
 */
export function parseChain(words: readonly string[], declarations: Declarations) {
  const plugins = new Map(declarations.plugins.map((plugin) => [plugin.id, plugin]));
  const maps: Record<string, Link> = {};
  const add = (name: string, plugin: string, props: Link["props"] = {}) => {
    let id = name;
    for (let count = 2; Object.hasOwn(maps, id); count++) id = `${name}-${count}`;
    maps[id] = { plugin, props, inputs: {} };
    return id;
  };
  const addFile = (name: string, path: string) => add(name, imagePlugin, { path: escapeParams(path) });

  const assign = (link: Link, key: string, value: string): void => {
    const [head = "", rest] = key.split(/\.(.*)/);
    const takesInput = Object.hasOwn(plugins.get(link.plugin)?.inputs ?? {}, head);
    if (takesInput && rest) {
      const file = maps[link.inputs[head] ?? ""];
      if (file?.plugin !== imagePlugin)
        throw invalid(`${quote(key)} is a property of a file. Put ${head}=FILE before it.`);
      assign(file, rest, value);
    } else if (Object.hasOwn(takesInput ? link.inputs : link.props, key)) {
      const fed = takesInput && key === Object.keys(plugins.get(link.plugin)?.inputs ?? {})[0];
      throw invalid(
        `${quote(key)} is given twice to ${link.plugin}${fed ? ", whose first input is the step before it" : ""}. Remove one.`,
      );
    } else if (takesInput) {
      link.inputs[key] = parseConstant(value) && !isFile(value) ? value : addFile(key, value);
    } else {
      const elsewhere = homeOf(key, link.plugin, declarations);
      if (elsewhere) throw invalid(`${link.plugin} has no property ${quote(key)}. ${elsewhere}`);
      Object.defineProperty(link.props, key, { value: escapeParams(value), enumerable: true });
    }
  };

  let last: string | undefined;
  let source: string | undefined;
  for (const word of words) {
    const pair = splitPair(word);
    if (last === undefined && !plugins.has(word) && (isFile(word) || looksLikePath(word))) {
      source = word;
      last = addFile(imagePlugin, word);
    } else if (pair) {
      if (last === undefined) throw invalid(`${quote(word)} has no file or plugin before it to belong to.`);
      assign(maps[last] as Link, ...pair);
    } else {
      if (/\.m?[jt]s$/.test(word))
        throw invalid(`${quote(word)} is code. Name the plugin by its id, and add --plugin ${word}.`);
      if (looksLikePath(word))
        throw invalid(
          `${quote(word)} stands where a plugin should. Give a further file to an input, as in color=${word}.`,
        );
      const plugin = plugins.get(word.toLowerCase());
      const [first] = Object.keys(plugin?.inputs ?? {});
      if (plugin && !first && last !== undefined)
        throw invalid(`${plugin.id} has no input, so it must start the chain.`);
      const id = add(plugin?.id ?? word, word);
      if (first && last !== undefined) (maps[id] as Link).inputs[first] = last;
      last = id;
    }
  }
  if (last === undefined)
    throw invalid("Name a file or a plugin, as in: texmill apply height.png normal -o normal.png");
  return { maps, last, source };
}
