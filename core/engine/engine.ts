import type { Bits } from "../../sdk/description.js";
import type { Samples } from "../../sdk/maps.js";
import { TexmillError } from "../base/errors.js";
import { Memos } from "../base/memo.js";
import type { Platform, TaskHandle } from "../base/platform.js";
import { bitsOf } from "../base/samples.js";
import { asMessage } from "../base/shared-memory.js";
import type { Layout } from "../kernel/interleave.js";
import { Arena } from "./arena.js";
import { BufferPool } from "./buffers.js";
import { CodeCache } from "./code-cache.js";
import { Feed } from "./feed.js";
import { type Field, isLight, pixelsOf } from "./field.js";
import type { Loss } from "./fuse.js";
import type { BandJob } from "./jobs.js";
import { Pool } from "./pool.js";
import { alignToCacheLine, buildProgram, type Program, ROW_SLACK } from "./program.js";

/** Told how far a piece of work has come, from 0 to 1. What it throws stops the work. */
export type Watcher = (fraction: number) => void;

export type OnLoss = (loss: Loss) => void;

/** A band and the rows it is made from should stay in a core's own cache. */
const BAND_BYTES = 256 << 10;
/** Strips are larger, since each is compressed alone. */
const STRIP_BYTES = 512 << 10;
/** Bounds the memory that encoded strips take while a slow disk catches up. */
const STRIPS_AT_ONCE = 32;
/** A task is cut into about this many ranges. */
const TASK_PARTS = 32;

const allChannels = (field: Field) => Array.from({ length: field.channels }, (_, channel) => channel);

/** This thread gets a copy as the others do, or a task would behave differently on small maps and large. */
function copyOf(args: unknown): unknown {
  try {
    return asMessage(args);
  } catch {
    throw new TypeError(
      "A task's args must be plain data, with no function. In place of a map, pass map.channel(index).",
    );
  }
}

const isBuiltIn = ({ address }: TaskHandle) => address !== undefined && address.module === undefined;

let engines = 0;

/** Computes fields, and runs plugins' tasks, on a pool of threads. */
export class Engine {
  /** Tells it from other engines on this thread. */
  readonly id = engines++;
  readonly pool: Pool;
  readonly buffers: BufferPool;
  /** The small files of a batch come in the same few buffers, and so give the same fields. */
  private readonly programs = new Memos<Bits, Program>(3);
  private readonly arena = new Arena();
  private readonly sources: Parameters<typeof buildProgram>[0];

  constructor(platform: Platform, threads: number) {
    this.pool = new Pool(platform, threads);
    this.buffers = new BufferPool(() => this.pool.collectGarbage());
    this.sources = { codes: new CodeCache(), decodings: this.buffers.decodings };
  }

  /** Computes `channels` of a field into one plane each. `isLast` is as for {@link renderStrips}. */
  async renderPlanes(
    field: Field,
    planes: Float32Array[],
    watch: Watcher,
    { channels = allChannels(field), isLast = false } = {},
  ) {
    const program = buildProgram(this.sources, field, channels);
    await this.render(field, program, { channels: 1, sampleBytes: 4 }, planes, watch, undefined, isLast);
  }

  /** Computes a field into interleaved samples, rounding to their type. */
  async renderRaster(field: Field, target: Samples, onLoss: OnLoss, watch: Watcher): Promise<void> {
    const { program, layout } = this.interleave(field, bitsOf(target));
    await this.render(field, program, layout, [target], watch, onLoss);
  }

  /**
   * Computes a field in strips of interleaved samples, and yields what `task` makes of each, top first.
   * `isLast` promises that the rasters behind it are not read again.
   */
  async *renderStrips(
    field: Field,
    bits: Bits,
    task: TaskHandle,
    args: unknown,
    onLoss: OnLoss,
    watch: Watcher,
    isLast: boolean,
  ): AsyncGenerator<unknown> {
    const { program, layout } = this.interleave(field, bits);
    const bandRows = 4 * Math.ceil(STRIP_BYTES / (4 * field.width * layout.channels * layout.sampleBytes));
    const output = { layout, bandRows, targets: [], args: isBuiltIn(task) ? args : copyOf(args) };
    const bands = await this.prepare(field, program, output, watch, onLoss, isLast);
    const made = new Map<number, unknown>();
    let [started, wake] = [0, () => {}];
    let batch: Promise<void> | undefined;
    let failure: { error: unknown } | undefined;
    const startBatch = () => {
      const [first, parts] = [started, Math.min(STRIPS_AT_ONCE, bands.count - started)];
      started += parts;
      const onValue = (part: number, value: unknown) => {
        made.set(first + part, value);
        wake();
      };
      batch = bands
        .run(first, parts, task, onValue)
        .catch((error: unknown) => void (failure = { error }))
        .then(() => {
          batch = undefined;
          wake();
        });
    };
    try {
      for (let next = 0; next < bands.count; ) {
        if (failure) throw failure.error;
        if (!batch && started < Math.min(bands.count, next + STRIPS_AT_ONCE)) startBatch();
        if (made.has(next)) {
          yield made.get(next);
          made.delete(next++);
        } else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      await batch;
      bands.close();
    }
    if (failure) throw failure.error;
  }

  /** Runs a plugin's task over `count` items. */
  async parallel(
    task: TaskHandle,
    count: number,
    args: unknown,
    options: { heavy: boolean; grain?: number | undefined },
    watch: Watcher,
  ) {
    const { heavy, grain = Math.max(1, Math.ceil(count / TASK_PARTS)) } = options;
    const parts = Math.ceil(count / grain);
    let done = 0;
    await this.pool.run({ type: "task", count, grain, args: copyOf(args) }, parts, {
      task,
      heavy,
      onPart: () => watch(++done / parts),
    });
  }

  private interleave(field: Field, bits: Bits) {
    const layout = { channels: field.channels, sampleBytes: bits / 8 };
    const storing = { max: bits === 32 ? undefined : 2 ** bits - 1 };
    const build = () => buildProgram(this.sources, field, allChannels(field), layout, storing);
    const isReusable = ({ gathered, decodings }: Program) => gathered.length + decodings.length === 0;
    return { layout, program: this.programs.get(field, bits, build, isReusable) };
  }

  private async render(
    field: Field,
    program: Program,
    layout: Layout,
    targets: Samples[],
    watch: Watcher,
    onLoss?: OnLoss,
    isLast = false,
  ) {
    const cacheRows = Math.ceil(BAND_BYTES / (4 * field.width * field.channels));
    // A band remakes the rows around it, so it grows with them, up to a size that still cancels promptly.
    const bandRows = Math.max(cacheRows, Math.min(8 * program.halo, 4 * cacheRows + 16));
    const bands = await this.prepare(field, program, { layout, bandRows, targets }, watch, onLoss, isLast);
    try {
      await bands.run(0, bands.count);
    } finally {
      bands.close();
    }
  }

  /** Computes the maps that a program gathers from, and sets scratch memory aside for every thread. */
  private async prepare(
    field: Field,
    program: Program,
    output: Pick<BandJob, "layout" | "bandRows" | "targets" | "args">,
    watch: Watcher,
    onLoss: OnLoss | undefined,
    isLast = false,
  ) {
    const { arena, pool } = this;
    const blocks: number[] = [];
    const allocate = (bytes: number) => blocks[blocks.push(arena.allocate(bytes)) - 1] as number;
    let feed: Feed | undefined;
    const close = () => {
      feed?.close();
      for (const block of blocks.splice(0)) arena.free(block);
    };
    try {
      for (const { field: source, readers } of program.gathered) {
        const channels = [...new Set(readers.map(({ channel }) => channel))];
        const addresses = channels.map(() => allocate(4 * pixelsOf(source)));
        const planes = addresses.map((address) => new Float32Array(arena.memory.buffer, address, pixelsOf(source)));
        await this.renderPlanes(source, planes, () => watch(0), { channels });
        for (const { stage, word, channel } of readers)
          stage.planes.set(word, addresses[channels.indexOf(channel)] as number);
      }

      const { width, height } = field;
      const rows = height * field.cells;
      const rowBytes = width * output.layout.channels * output.layout.sampleBytes;
      const channelStride = alignToCacheLine(Math.min(rows, output.bandRows) * rowBytes + ROW_SLACK);
      const scratchBytes = program.scratchBytes + channelStride * Math.max(1, output.targets.length);
      const memory = { memory: arena.memory, scratch: allocate(scratchBytes * pool.threads), scratchBytes };
      const job = {
        type: "bands",
        stage: program.stage,
        width,
        height,
        rows,
        ...output,
        ...memory,
        channelStride,
      } as const;
      const count = Math.ceil(rows / output.bandRows);
      let done = 0;
      if (program.decodings.length > 0) feed = new Feed(program, output.bandRows, pool.threads, isLast);

      const run = (
        firstBand: number,
        parts: number,
        task?: TaskHandle,
        onValue?: (part: number, value: unknown) => void,
      ) =>
        pool.run({ ...job, firstBand, bandOffset: program.scratchBytes }, parts, {
          task,
          heavy: !isLight(field),
          feed,
          onPart(part, { flags = [], value }) {
            for (const alarm of flags.map((flag) => program.alarms[flag])) {
              if (typeof alarm === "string") onLoss?.(alarm);
              else if (alarm) throw new TexmillError("failed", [alarm]);
            }
            feed?.end(firstBand + part);
            watch(++done / count);
            onValue?.(part, value);
          },
        });

      return { count, run, close };
    } catch (error) {
      close();
      throw error;
    }
  }
}
