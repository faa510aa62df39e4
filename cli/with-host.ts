import type { Command } from "commander";
import type { CallOptions, Host } from "texmill";
import { createHost } from "texmill";
import type { CommonOptions } from "./options.js";
import { Terminal } from "./terminal.js";

/** What a command works with. */
export interface Work {
  readonly host: Host;
  readonly terminal: Terminal;
  /** To pass to the host: it joins a run to Ctrl-C, `--timeout` and the terminal. */
  readonly control: CallOptions & { readonly signal: AbortSignal };
}

/** After Ctrl-C, plugins still get to shut down, but the command must return within a second. */
const HURRIED_SHUTDOWN_SECONDS = 0.2;

/** Runs a command with a host, shuts the host down whatever happens, and ends with the report and the exit code. */
export async function withHost(command: Command, action: (work: Work) => Promise<void>): Promise<void> {
  const options = command.optsWithGlobals<CommonOptions>();
  const terminal = new Terminal(options);
  const cancellation = new AbortController();
  // A second signal finds no handler, and ends the process at once.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => cancellation.abort());
  const control: Work["control"] = {
    signal: cancellation.signal,
    timeout: options.timeout,
    onProgress: ({ fraction, map, plugin }) =>
      terminal.progress(fraction, () => (map === plugin ? map : `${map} (${plugin})`)),
    onWarning: (warning) => terminal.warn(warning),
    onNote: (note) => terminal.note(note),
  };

  let host: Host | undefined;
  const fail = (error: unknown) => {
    const code = terminal.fail(error);
    process.exitCode ||= code;
  };
  try {
    host = await createHost({ ...options, plugins: options.plugin });
    await action({ host, terminal, control });
  } catch (error) {
    fail(error);
  }
  const { signal } = cancellation;
  await host
    ?.shutdown(signal.aborted ? { timeout: HURRIED_SHUTDOWN_SECONDS } : { signal, timeout: options.timeout })
    .catch(fail);
  if (!terminal.finish()) process.exitCode ||= 1;
}
