import { fstatSync } from "node:fs";
import { writeNow } from "../api/internal.js";

const STREAMS = { 1: "stdout", 2: "stderr" } as const;

function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Standard output or error. Node's stream takes 4 ms to set up, so only a terminal gets one. */
export class Output {
  readonly terminal: NodeJS.WriteStream | undefined;

  constructor(private readonly descriptor: 1 | 2) {
    const stream = isDevice(descriptor) ? process[STREAMS[descriptor]] : undefined;
    this.terminal = stream?.isTTY ? stream.on("error", () => {}) : undefined;
  }

  /** A reader that stops early, such as `head`, is no failure. */
  write(text: string): void {
    if (this.terminal) this.terminal.write(text);
    else writeNow(this.descriptor, Buffer.from(text));
  }

  /** A terminal on Windows writes later. */
  async flush(): Promise<void> {
    await new Promise((resolve) => (this.terminal ? this.terminal.write("", resolve) : resolve(undefined)));
  }
}

export const [stdout, stderr] = [new Output(1), new Output(2)];
