import type { Output } from "./output.js";

/** Work that ends sooner than this shows no progress at all. */
const FIRST_MILLISECONDS = 150;
const REDRAW_MILLISECONDS = 60;
const LOG_MILLISECONDS = 2000;
const BAR_CELLS = 24;

/** One line that is redrawn on a terminal, or a plain line now and then in a log. */
export class ProgressBar {
  private readonly live: boolean;
  private due: number;
  private drawn = false;

  constructor(private readonly stream: Output) {
    this.live = stream.terminal !== undefined && process.env.TERM !== "dumb";
    this.due = performance.now() + (this.live ? FIRST_MILLISECONDS : LOG_MILLISECONDS);
  }

  /** `label` is called only when it is shown, and must give printable text. */
  update(fraction: number, label: () => string): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + (this.live ? REDRAW_MILLISECONDS : LOG_MILLISECONDS);
    const text = `${String(Math.floor(100 * fraction)).padStart(3)}% ${label()}`;
    const full = Math.round(BAR_CELLS * fraction);
    const line = `${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)} ${text}`.slice(
      0,
      (this.stream.terminal?.columns || 80) - 1,
    );
    this.stream.write(this.live ? `\r${line}\x1b[K` : `${text}\n`);
    this.drawn = this.live;
  }

  clear(): void {
    if (this.drawn) this.stream.write("\r\x1b[K");
    this.drawn = false;
  }
}
