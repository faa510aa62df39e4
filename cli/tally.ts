import type { SourceReport } from "texmill";
import type { Terminal } from "./terminal.js";

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Prints what becomes of each source of a call, how far it has come, and the totals, also after a cancellation. */
export async function withTally(
  terminal: Terminal,
  call: (onSource: (report: SourceReport) => void) => Promise<unknown>,
) {
  const counts = { done: 0, total: 0, worked: 0, written: 0, unchanged: 0, failed: 0 };
  const start = performance.now();
  const onSource = ({ outputs, errors, files, done, total }: SourceReport) => {
    Object.assign(counts, { done, total });
    if (errors.length > 0) counts.failed++;
    for (const { status } of outputs) counts[status]++;
    // A source that needed no work says nothing of the time left.
    if (outputs.some(({ status }) => status === "written")) counts.worked++;
    for (const error of errors) terminal.error(error);
    if (files) terminal.files(files);
    terminal.outputs(outputs, total > 1);
    const left = ((performance.now() - start) / 1000 / Math.max(1, counts.worked)) * (total - done);
    if (total > 1) terminal.progress(done / total, () => `${done} of ${total} files, ${duration(left)} left`);
  };
  try {
    await call(onSource);
  } finally {
    const { done, total, written, unchanged, failed } = counts;
    if (total > 1)
      terminal.say(
        `${done} of ${total} sources: ${counted(written, "file")} written, ${unchanged} unchanged, ${counted(failed, "source")} failed`,
      );
  }
}
