import { statSync } from "node:fs";
import type { ChainStep, FormatDeclaration, ImageSource, PluginDeclaration } from "texmill";
import { quote } from "../api/internal.js";
import { invalid } from "./errors.js";
import { splitPair } from "./options.js";
import { imageAt } from "./pipes.js";

/** A file or a plugin, and the `key=value` words that belong to it. */
interface Link {
  readonly name: string;
  readonly plugin: PluginDeclaration | undefined;
  readonly props: Map<string, string>;
  readonly inputs: Map<string, Link[]>;
}

const isFile = (word: string) => statSync(word, { throwIfNoEntry: false })?.isFile() === true;
const looksLikePath = (word: string) => word === "-" || /[./\\]/.test(word);

/**
 * Turns the words of `apply` into its source and steps. A `key=value` word belongs to the file or plugin before it,
 * and `input.key=value` to the file given to that input.
 */
export async function parseChain(
  words: readonly string[],
  plugins: PluginDeclaration[],
  formats: () => Promise<FormatDeclaration[]>,
) {
  const find = (word: string) => {
    const wanted = word.toLowerCase().split(".")[0];
    return plugins.find(({ id }) => id === wanted) ?? plugins.find(({ id }) => `texmill:${id}` === wanted);
  };
  /** `islands.size` is a result, and `islands.png` a file. A misspelt result is taken for one too, if no file can be meant. */
  const isResult = async (word: string) => {
    const [results, name] = [find(word)?.results, word.slice(word.indexOf(".") + 1)];
    if (!results || !word.includes(".") || /[/\\=]/.test(word)) return false;
    if (Object.hasOwn(results, name)) return true;
    const isImage = (await formats()).some(({ extensions }) =>
      extensions.some((ending) => word.toLowerCase().endsWith(ending)),
    );
    return !isImage && !isFile(word) && !/\.m?[jt]s$/.test(word);
  };
  const image = find("texmill:image");
  const link = (name: string, plugin = image): Link => ({ name, plugin, props: new Map(), inputs: new Map() });

  /** Where a word belongs, if it is no property of the plugin before it but is one of the source or the output. */
  const homeOf = async (key: string) => {
    if (key === "bits") return "The output's depth is set with --bits.";
    if (Object.hasOwn(image?.props ?? {}, key) && !image?.props[key]?.group)
      return "It belongs to a file: put it right after the file's name.";
    const isWritten = (await formats()).some(({ write }) => Object.hasOwn(write?.props ?? {}, key));
    return isWritten ? `It is an option of the output's format: use --write ${key}=….` : undefined;
  };

  const assign = async ({ name, plugin, props, inputs }: Link, key: string, value: string): Promise<void> => {
    const [head = "", rest] = key.split(/\.(.*)/);
    const takesInput = Object.hasOwn(plugin?.inputs ?? {}, head);
    if (takesInput && rest) {
      const file = inputs.get(head)?.at(-1);
      if (!file) throw invalid(`${quote(key)} is a property of a file. Put ${head}=FILE before it.`);
      return assign(file, rest, value);
    }
    if (
      props.has(key) ||
      (inputs.has(key) && !plugin?.inputs[key]?.list) ||
      (key === "path" && plugin === image && !/^(texmill:)?image$/i.test(name))
    )
      throw invalid(`${quote(key)} is given twice to ${plugin?.id ?? name}. Remove one.`);
    if (takesInput) return void inputs.set(key, [...(inputs.get(key) ?? []), link(value)]);
    const elsewhere = plugin && !Object.hasOwn(plugin.props, key) && (await homeOf(key));
    if (elsewhere) throw invalid(`${plugin.id} has no property ${quote(key)}. ${elsewhere}`);
    props.set(key, value);
  };

  let source: Link | undefined;
  const links: Link[] = [];
  for (const word of words) {
    const [pair, last] = [splitPair(word), links.at(-1) ?? source];
    if (await isResult(word)) links.push(link(word, find(word)));
    else if (!last && find(word)?.id !== word && (isFile(word) || looksLikePath(word))) source = link(word);
    else if (pair && last) await assign(last, ...pair);
    else if (pair) throw invalid(`${quote(word)} has no file or plugin before it to belong to.`);
    else if (/\.m?[jt]s$/.test(word))
      throw invalid(`${quote(word)} is code. Name the plugin by its id, and add --plugin ${word}.`);
    else if (looksLikePath(word))
      throw invalid(
        `${quote(word)} stands where a plugin should. Give a further file to an input, as in color=${word}.`,
      );
    else links.push({ ...link(word), plugin: find(word) });
  }

  // A bare word may be a number or a colour, which the host tells from a file.
  const fileOf = ({ name, props }: Link) =>
    props.size > 0 || name === "-" ? imageAt(name, Object.fromEntries(props)) : name;
  const steps: ChainStep[] = [];
  for (const { name, props, inputs } of links) {
    const given: [string, ImageSource | ImageSource[]][] = [];
    for (const [key, items] of inputs) {
      const files = await Promise.all(items.map(fileOf));
      given.push([key, files.length === 1 ? (files[0] as ImageSource) : files]);
    }
    steps.push({ plugin: name, props: Object.fromEntries(props), inputs: Object.fromEntries(given) });
  }
  return { source: source && (await fileOf(source)), steps };
}
