import type { Size } from "../../sdk/description.js";
import type { Samples } from "../../sdk/maps.js";
import type { StripTask, Task } from "../../sdk/tasks.js";
import { Memo } from "../base/memo.js";
import { samplesType } from "../base/samples.js";
import type { RowFunction } from "../kernel/compile.js";
import type { Layout } from "../kernel/interleave.js";
import { type Code, KEPT_MODULES } from "./code-cache.js";
import type { Stage } from "./program.js";
import { misalignment, RowSource } from "./rows.js";

/** Computes bands of rows. Each goes into `targets`, or to a strip task. */
export interface BandJob extends Size {
  readonly type: "bands";
  readonly stage: Stage;
  readonly memory: WebAssembly.Memory;
  /** Thread `t` works in `scratchBytes` from `scratch + t * scratchBytes`, and keeps its band at `bandOffset`. */
  readonly scratch: number;
  readonly scratchBytes: number;
  readonly bandOffset: number;
  readonly rows: number;
  readonly bandRows: number;
  readonly firstBand: number;
  /** The layout of each target: one interleaved raster, or a plane for each channel. */
  readonly layout: Layout;
  readonly channelStride: number;
  readonly targets: readonly Samples[];
  readonly args?: unknown;
}

/** Runs a plugin's task on `grain` of its `count` items at a time. */
export interface TaskJob {
  readonly type: "task";
  readonly count: number;
  readonly grain: number;
  readonly args: unknown;
}

/** Work in numbered parts, as plain data that any thread can take. */
export type Job = BandJob | TaskJob;

export interface PartResult {
  readonly flags?: readonly number[];
  readonly value?: unknown;
}

/** What a thread must wait for before it opens a job. */
export const preparation = (job: Job, task: unknown): Promise<void> | undefined =>
  job.type === "task" ? (task as Task<unknown>).prepare?.(job.args) : undefined;

/** Runs the parts of jobs on one thread. */
export class JobRunner {
  private readonly instances = new Memo<number, RowFunction>(KEPT_MODULES);

  constructor(private readonly thread: number) {}

  /** Returns the function that does one part. `task` is the plugin's own function, where the job has one. */
  open(job: Job, task: unknown): (part: number) => PartResult {
    if (job.type === "bands") return this.openBands(job, task as StripTask<unknown, unknown> | undefined);
    return (part) => {
      const done: unknown = (task as Task<unknown>)(
        job.args,
        part * job.grain,
        Math.min(job.count, (part + 1) * job.grain),
      );
      if (done instanceof Promise) throw new TypeError("A task cannot be async.");
      return {};
    };
  }

  private openBands(job: BandJob, task: StripTask<unknown, unknown> | undefined) {
    const { width, height, layout, channelStride, memory } = job;
    // Growing by nothing makes this thread see what another has added.
    if (memory.buffer.byteLength < job.scratch + (this.thread + 1) * job.scratchBytes) memory.grow(0);
    const { buffer } = memory;
    const scratch = job.scratch + this.thread * job.scratchBytes;
    const source = new RowSource(job.stage, {
      bytes: new Uint8Array(buffer),
      words: new Int32Array(buffer),
      floats: new Float32Array(buffer),
      scratch,
      width,
      height,
      instantiate: (code) => this.instantiate(code, memory),
    });
    const rowSamples = width * layout.channels;
    const Type = samplesType(layout.sampleBytes * 8);

    return (part: number): PartResult => {
      const top = (job.firstBand + part) * job.bandRows;
      const count = Math.min(job.bandRows, job.rows - top);
      const band =
        scratch +
        job.bandOffset +
        (job.targets[0] ? misalignment(job.targets[0].byteOffset + top * rowSamples * layout.sampleBytes) : 0);
      for (let row = top; row < top + count; row++) {
        const address = band + (row - top) * rowSamples * layout.sampleBytes;
        source.compute(row % height, Math.floor(row / height), address, channelStride);
      }
      const view = (channel: number) => new Type(buffer, band + channel * channelStride, count * rowSamples);
      for (const [channel, target] of job.targets.entries()) target.set(view(channel), top * rowSamples);
      const value = task?.(job.args, { width, height: count, channels: layout.channels, data: view(0) }, top);
      // A task may hand back the strip itself, which the next band overwrites.
      const borrowed = ArrayBuffer.isView(value) && value.buffer === buffer;
      return { flags: source.raised(), value: borrowed ? (value as Samples).slice() : value };
    };
  }

  private instantiate({ id, module }: Code, memory: WebAssembly.Memory): RowFunction {
    return this.instances.get(
      id,
      () => new WebAssembly.Instance(module, { host: { memory } }).exports.run as RowFunction,
    );
  }
}
