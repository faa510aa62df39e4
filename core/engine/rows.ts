import type { RowFunction } from "../kernel/compile.js";
import type { Code } from "./code-cache.js";
import { bytesOf, rowBytesOf, waitForRow } from "./decoding.js";
import { LEAST_COPIED_BYTES, type Stage, type Window } from "./program.js";

/** One thread's view of the engine's memory, for one job. */
export interface Workspace {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly floats: Float32Array;
  /** The address of this thread's scratch memory. */
  readonly scratch: number;
  readonly width: number;
  readonly height: number;
  instantiate(code: Code): RowFunction;
}

/** V8 copies shared memory byte by byte, seven times slower, unless source and target are equally misaligned. */
export const misalignment = (offset: number): number => offset % 8;

/** A stored raster, where its current row is copied to, and the word that points there. */
interface RasterRows {
  readonly source: Uint8Array;
  readonly decoded: Int32Array | undefined;
  readonly rowBytes: number;
  readonly address: number;
  readonly word: number;
  /** The bytes of the source that are there now. */
  start: number;
  end: number;
}

/** A word that points to one channel of one of a window's rows. */
interface Tap {
  readonly word: number;
  readonly window: RowWindow;
  readonly row: number;
  readonly offset: number;
}

/** Computes single rows of a stage, after fetching the rows that they read. */
export class RowSource {
  private readonly run: RowFunction;
  private readonly block: number;
  private readonly outputs: number[] = [];
  private readonly flags: { word: number; flag: number }[] = [];
  private readonly rasters: RasterRows[] = [];
  private readonly taps: Tap[] = [];
  private readonly windows: RowWindow[];

  constructor(
    stage: Stage,
    private readonly space: Workspace,
  ) {
    const { words, floats, scratch } = space;
    const windows = new Map([...stage.windows].map(([name, plan]) => [name, new RowWindow(plan, space)]));
    this.windows = [...windows.values()];
    this.run = space.instantiate(stage.code);
    this.block = scratch + stage.block;
    stage.words.forEach((meaning, index) => {
      const word = this.block / 4 + index;
      const buffer = stage.buffers.get(index);
      const address = buffer ? scratch + buffer.offset : (stage.planes.get(index) ?? 0);
      words[word] = meaning.role === "constant" ? meaning.bits : address;
      if (meaning.role === "output") this.outputs[meaning.channel] = word;
      if (meaning.role === "flag") this.flags.push({ word, flag: stage.firstFlag + meaning.flag });
      if (meaning.role === "table") floats.set(meaning.table, address / 4);
      if (meaning.role === "row") {
        const window = windows.get(meaning.input) as RowWindow;
        const { rows, channels, rowBytes } = window.plan;
        const offset = channels.indexOf(meaning.channel) * rowBytes;
        this.taps.push({ word, window, row: rows.indexOf(meaning.dy), offset });
      }
      if (buffer?.raster) {
        const { raster, decoded } = buffer;
        this.rasters.push({
          source: bytesOf(raster),
          decoded,
          rowBytes: rowBytesOf(raster),
          address,
          word,
          start: 0,
          end: 0,
        });
      }
    });
  }

  /** Writes row `y` of a cell to `address`, with `channelStride` bytes from each channel to the next. */
  compute(y: number, cell: number, address: number, channelStride: number): void {
    // These loops are indexed, since they mostly run before V8 has optimised them, when `for of` is slow.
    const { rasters, windows, taps, outputs } = this;
    const { words, width, height } = this.space;
    for (let index = 0; index < rasters.length; index++) this.copyRow(rasters[index] as RasterRows, cell * height + y);
    for (let index = 0; index < windows.length; index++) {
      const window = windows[index] as RowWindow;
      window.moveTo(window.plan.isFixed ? 0 : y, cell);
    }
    for (let index = 0; index < taps.length; index++) {
      const { word, window, row, offset } = taps[index] as Tap;
      words[word] = (window.addresses[row] as number) + offset;
    }
    for (let channel = 0; channel < outputs.length; channel++)
      words[outputs[channel] as number] = address + channel * channelStride;
    this.run(this.block, width, y, cell);
  }

  private copyRow(rows: RasterRows, y: number): void {
    const { source, decoded, rowBytes, address, word } = rows;
    const start = (decoded ? waitForRow(decoded, y) : y) * rowBytes;
    if (decoded || start < rows.start || start + rowBytes > rows.end) {
      const copied = source.subarray(start, start + (decoded ? rowBytes : Math.max(rowBytes, LEAST_COPIED_BYTES)));
      this.space.bytes.set(copied, address + misalignment(copied.byteOffset));
      rows.start = start;
      rows.end = start + copied.length;
    }
    this.space.words[word] = address + misalignment(source.byteOffset + rows.start) + start - rows.start;
  }

  /** The flags that have been raised so far, those of the earliest steps first: a fault spreads to later ones. */
  raised(): number[] {
    const own = this.flags.filter(({ word }) => this.space.words[word] !== 0).map(({ flag }) => flag);
    return [...this.windows.flatMap((window) => window.source.raised()), ...new Set(own.sort((a, b) => a - b))];
  }
}

/** Keeps the rows around the current one, with their edges filled in. This is the only code that knows a border. */
class RowWindow {
  readonly source: RowSource;
  /** Where each of the plan's `rows` now lies. */
  readonly addresses: number[] = [];
  private readonly start: number;
  private readonly slotBytes: number;
  private readonly heldRows: number[] = [];
  private readonly heldCells: number[] = [];

  constructor(
    readonly plan: Window,
    private readonly space: Workspace,
  ) {
    this.source = new RowSource(plan.stage, space);
    this.start = space.scratch + plan.offset;
    this.slotBytes = plan.channels.length * plan.rowBytes;
  }

  moveTo(y: number, cell: number): void {
    const { rows, ring, slots } = this.plan;
    for (let index = 0; index < rows.length; index++) {
      const row = y + (rows[index] as number);
      const slot = ring ? ((row % slots) + slots) % slots : index;
      const address = (this.addresses[index] = this.start + slot * this.slotBytes);
      if (this.heldRows[slot] === row && this.heldCells[slot] === cell) continue;
      this.heldRows[slot] = row;
      this.heldCells[slot] = cell;
      this.fill(address, row, cell);
      this.padSides(address);
    }
  }

  private fill(address: number, row: number, cell: number): void {
    const { edgeY, channels, rowBytes, slots, alpha, padding } = this.plan;
    const { floats, width, height } = this.space;
    let inside = row;
    if (row < 0 || row >= height)
      inside = edgeY === "wrap" ? ((row % height) + height) % height : row < 0 ? 0 : height - 1;
    if (inside !== row && edgeY === "clear") {
      floats.fill(0, address / 4, (address + this.slotBytes) / 4);
      return;
    }
    this.source.compute(inside, cell, address + 4 * padding, rowBytes);
    if (inside === row || edgeY !== "extrapolate" || height === 1) return;

    const spare = this.start + slots * this.slotBytes;
    this.source.compute(inside + Math.sign(inside - row), cell, spare + 4 * padding, rowBytes);
    const distance = Math.abs(inside - row);
    for (let channel = 0; channel < channels.length; channel++) {
      if (channel === alpha) continue;
      const outer = (address + channel * rowBytes) / 4 + padding;
      const inner = (spare + channel * rowBytes) / 4 + padding;
      for (let x = 0; x < width; x++) {
        const last = floats[outer + x] as number;
        floats[outer + x] = last + distance * (last - (floats[inner + x] as number));
      }
    }
  }

  private padSides(address: number): void {
    const { edgeX, channels, padding, alpha, rowBytes } = this.plan;
    const { floats, width } = this.space;
    for (let channel = 0; channel < channels.length; channel++) {
      const left = (address + channel * rowBytes) / 4 + padding;
      const right = left + width - 1;
      if (edgeX === "wrap") {
        for (let step = 1; step <= padding; step++) {
          floats[left - step] = floats[right + 1 - step] as number;
          floats[right + step] = floats[left - 1 + step] as number;
        }
        continue;
      }
      const first = edgeX === "clear" ? 0 : (floats[left] as number);
      const last = edgeX === "clear" ? 0 : (floats[right] as number);
      const sloped = edgeX === "extrapolate" && width > 1 && channel !== alpha;
      const leftSlope = sloped ? first - (floats[left + 1] as number) : 0;
      const rightSlope = sloped ? last - (floats[right - 1] as number) : 0;
      for (let step = 1; step <= padding; step++) {
        floats[left - step] = first + step * leftSlope;
        floats[right + step] = last + step * rightSlope;
      }
    }
  }
}
