import type { ImageSource } from "texmill";
import { TexmillError } from "texmill";
import { invalid } from "./errors.js";
import { stdout } from "./output.js";

/** A file that the command line names. `-` is standard input, which is read once however often it is named. */
export async function imageAt(path: string, props: Readonly<Record<string, string>>): Promise<ImageSource> {
  if (path !== "-") return { ...props, path };
  if (process.stdin.isTTY) throw invalid("- reads an image from standard input, but nothing is piped in. Name a file.");
  piped ??= process.stdin.toArray().then((pieces) => Buffer.concat(pieces));
  return { ...props, path: "stdin", bytes: await piped };
}

let piped: Promise<Uint8Array> | undefined;

/** Throws unless an image can go to standard output. */
export function checkPipeOut(json: boolean | undefined): void {
  if (json) throw invalid("-o - and --json would both write to standard output. Leave one out.");
  if (stdout.terminal)
    throw invalid("-o - writes an image to standard output, which is a terminal. Pipe it on, or name a file.");
}

/** Unlike a message, an image that does not get out whole is a failure. */
export async function pipeOut(bytes: Uint8Array): Promise<void> {
  process.stdout.on("error", () => {});
  const error = await new Promise<Error | null | undefined>((resolve) => process.stdout.write(bytes, resolve));
  if (error)
    throw new TexmillError("failed", [{ message: `Standard output took only part of the image: ${error.message}.` }]);
}
