import { type Command, InvalidArgumentError } from "commander";
import { withHost } from "../with-host.js";

const USUAL_PORT = 8397;

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
  return Number(text);
}

/** The address has been printed, so a machine with no browser needs no message. */
function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program = "xdg-open", ...args] = openers[process.platform] ?? [];
  process
    .getBuiltinModule("node:child_process")
    .spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export function addStudio(program: Command): void {
  program
    .command("studio")
    .description("see and tune an image or a project in the browser")
    .argument("[path]", "an image, a project, or a folder to work in (default: the current one)")
    .option("--port <number>", `0 picks a free one (default: ${USUAL_PORT}, or a free one)`, portNumber)
    .option("--no-open", "only print the address")
    .action((path: string | undefined, { port, open }: { port?: number; open: boolean }, command: Command) =>
      withHost(command, async ({ host, terminal, control: { signal, timeout } }) => {
        const { serveStudio } = await import("../../studio/server/server.js");
        const onListening = (url: string) => {
          terminal.print({ ok: true, url }, () => [url]);
          terminal.say("The studio is running. Ctrl-C stops it.");
          if (open) openBrowser(url);
        };
        await serveStudio(host, {
          path,
          ports: port === undefined ? [USUAL_PORT, 0] : [port],
          timeout,
          signal,
          onListening,
        });
        process.exitCode = 130;
      }),
    );
}
