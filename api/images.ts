import { invalid } from "../core/base/errors.js";
import { quote } from "../core/base/wording.js";
import { memoryPaths } from "../core/files/memory.js";
import { escapeParams } from "../core/project/params.js";
import type { ProjectMap } from "../core/project/project.js";
import { BUILT_IN } from "../core/registry/registry.js";
import type { BuiltInProps } from "./built-in-props.js";
import { needText } from "./options.js";
import type { Scope } from "./scope.js";
import { bytesOf, withAccess } from "./scope.js";

/** An image file, with any properties of the `image` plugin and of its format's reader. */
export type ImageSource =
  | string
  | (Omit<BuiltInProps["image"], "path"> & {
      readonly path: string;
      /** The file's content, in place of reading it. Other files of the call still come from where they would. */
      readonly bytes?: Uint8Array | ArrayBuffer | undefined;
    } & Readonly<Record<string, unknown>>);

/** The plugin that reads a file which a call names, whatever outside plugin has its id. */
export const IMAGE = `${BUILT_IN}image`;

/** Values that stay as they are when a project's params are put in. */
export const literally = (values: Readonly<Record<string, unknown>> = {}): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, typeof value === "string" ? escapeParams(value) : value]),
  );

const isDescribed = (source: ImageSource): source is Exclude<ImageSource, string> =>
  typeof source === "object" && source !== null && "path" in source;

/** The map that reads a source. Bytes that come with it are added to `memory`. */
export function imageMap(source: ImageSource, memory: Map<string, Uint8Array>): ProjectMap {
  const {
    path: written,
    bytes,
    ...props
  } = isDescribed(source) ? source : { path: typeof source === "string" ? source : undefined };
  let path = needText("A file's path", written, '"rock.png" or { path: "rock.png", bytes }');
  if (bytes !== undefined) {
    path = memoryPaths.resolve(path);
    const [known, content] = [memory.get(path), bytesOf(bytes, path)];
    if (known && (known.buffer !== content.buffer || known.byteOffset !== content.byteOffset))
      throw invalid(`Two files with bytes have the path ${quote(written)}. Give each its own.`);
    memory.set(path, content);
  }
  return { plugin: IMAGE, props: literally({ ...props, path }) };
}

/** A scope that has these files in memory, and can write to memory too. */
export const withMemory = (scope: Scope, memory: ReadonlyMap<string, Uint8Array>): Scope =>
  withAccess(scope, { ...scope.access, memory: new Map([...(scope.access.memory ?? []), ...memory]) });
