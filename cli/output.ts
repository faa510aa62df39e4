import { fstatSync } from "node:fs";
import { writeNow } from "../api/internal.js";

const STREAMS = { 1: "stdout", 2: "stderr" } as const;

const GATHERING_MILLISECONDS = 50;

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

  private waiting = "";

  constructor(private readonly descriptor: 1 | 2) {
    const stream = isDevice(descriptor) ? process[STREAMS[descriptor]] : undefined;
    this.terminal = stream?.isTTY ? stream.on("error", () => {}) : undefined;
  }

  /** A reader that stops early, such as `head`, is no failure. */
  write(text: string): void {
    const whole = this.waiting + text;
    this.waiting = "";
    if (this.terminal) this.terminal.write(whole);
    else writeNow(this.descriptor, Buffer.from(whole));
  }

  /** Gathers text for a moment. Each write to a pipe wakes its reader, which takes a core from the work. */
  writeSoon(text: string): void {
    if (this.waiting === "") setTimeout(() => this.write(""), GATHERING_MILLISECONDS);
    this.waiting += text;
  }

  /** A terminal on Windows writes later. */
  async flush(): Promise<void> {
    if (this.waiting) this.write("");
    await new Promise((resolve) => (this.terminal ? this.terminal.write("", resolve) : resolve(undefined)));
  }
}

export const [stdout, stderr] = [new Output(1), new Output(2)];
