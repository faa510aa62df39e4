import { barriersOf } from "./barriers.js";
import type { Graph, Instruction } from "./graph.js";
import { type Layout, pack, unpack } from "./interleave.js";
import { floatBits } from "./scalar.js";
import { groupByScope, type Scope } from "./scopes.js";
import { FunctionWriter, operationCodes, scalar, simd } from "./wasm.js";

/**
 * One word of the block that a compiled function reads its arguments from. Constants are among them,
 * so that one module serves every value of a property and every size of map.
 */
export type Word =
  | { readonly role: "constant"; readonly bits: number }
  /** The address of a row's leftmost padded pixel. */
  | { readonly role: "row"; readonly input: string; readonly channel: number; readonly dy: number }
  | { readonly role: "raster"; readonly raster: number }
  | { readonly role: "plane"; readonly input: string; readonly channel: number }
  | { readonly role: "table"; readonly table: Float32Array }
  | { readonly role: "output"; readonly channel: number }
  /** One for each lane. The function sets its bits when a check fails. */
  | { readonly role: "flag"; readonly flag: number };

/** What the code must know of the memory around it. */
export interface Signature {
  readonly rasters: readonly Layout[];
  /** For each input read by `load`, the pixels of padding on each side of a row. */
  readonly padding: Readonly<Record<string, number>>;
  /** For each input read by `gather`, its pixel count. */
  readonly lengths: Readonly<Record<string, number>>;
  /** The layout of the result. Without one, each channel goes to its own row of floats. */
  readonly interleaved?: Layout | undefined;
}

/** Computes one row. It reads and writes up to seven pixels past the end. */
export type RowFunction = (block: number, width: number, y: number, cell: number) => void;

const [BLOCK, WIDTH, Y, CELL] = [0, 1, 2, 3];
/**
 * A short formula is one long chain of waits, which the processor can only fill with other pixels.
 * So up to this many instructions, each turn of the loop computes two vectors side by side.
 */
const MOST_PAIRED_INSTRUCTIONS = 1000;
const opcode = (op: keyof typeof operationCodes) => operationCodes[op] as number;

/** Compiles a graph to a WebAssembly SIMD module that exports a {@link RowFunction}. */
export function compile(graph: Graph, signature: Signature): { bytes: Uint8Array<ArrayBuffer>; words: Word[] } {
  return new RowCompiler(graph, signature).compile();
}

interface Quad {
  /** Its first pixel, counted from the loop's position. */
  readonly start: number;
  /** The local that holds its pixels' columns. */
  readonly columns: number;
  /** The local that holds each instruction's value. */
  readonly locals: readonly number[];
}

class RowCompiler {
  private readonly code = new FunctionWriter(4);
  /** The first four take the stores of barriers. */
  private readonly words: Word[] = Array(4).fill({ role: "constant", bits: 0 });
  private readonly wordIndices = new Map<string, number>();
  private readonly addresses = new Map<number, number>();
  private readonly scopes: Map<Scope, number[]>;
  private readonly x = this.code.local("i32");
  private readonly address = this.code.local("i32");
  private readonly offsets = this.code.local("v128");
  /** The vectors of four pixels that one turn computes, and the one being emitted. */
  private readonly quads: readonly Quad[];
  private quad: Quad;

  constructor(
    private readonly graph: Graph,
    private readonly signature: Signature,
  ) {
    const { instructions } = graph;
    this.scopes = groupByScope(instructions, graph.outputs);
    const perRow = new Map(this.scopes.get("row")?.map((index) => [index, this.code.local("v128")]));
    this.quads = (instructions.length <= MOST_PAIRED_INSTRUCTIONS ? [0, 4] : [0]).map((start) => ({
      start,
      columns: this.code.local("v128"),
      locals: instructions.map((_, index) => perRow.get(index) ?? this.code.local("v128")),
    }));
    this.quad = this.quads[0] as Quad;
  }

  compile() {
    const { code, x, quads } = this;
    const step = 4 * quads.length;
    this.emitScope("row", quads.slice(0, 1));
    for (const { start, columns } of quads)
      code.vector(Int32Array.of(0, 1, 2, 3).map((lane) => start + lane)).set(columns);
    code.op(scalar.loop);
    this.emitScope("pixel", quads);
    for (this.quad of quads) this.emitOutputs();
    for (const { columns } of quads)
      code.get(columns).vector(new Int32Array(4).fill(step)).simd(opcode("int.add")).set(columns);
    code.get(x).i32(step).op(scalar.add).tee(x).get(WIDTH).op(scalar.lessUnsigned).op(scalar.repeatIf).op(scalar.end);
    return { bytes: code.finish(), words: this.words };
  }

  private offsetOf(word: Word): number {
    // Equal constants keep their own words, so that the code does not depend on their values.
    if (word.role === "constant" || word.role === "table") return 4 * (this.words.push(word) - 1);
    const key = Object.values(word).join(" ");
    if (!this.wordIndices.has(key)) {
      this.wordIndices.set(key, this.words.length);
      this.words.push(...Array<Word>(word.role === "flag" ? 4 : 1).fill(word));
    }
    return 4 * (this.wordIndices.get(key) as number);
  }

  private local(instruction: number | undefined): number {
    return this.quad.locals[instruction as number] as number;
  }

  private pushConstant(bits: number): FunctionWriter {
    return this.code.get(BLOCK).memory(simd.loadSplat, this.offsetOf({ role: "constant", bits }));
  }

  /** A local with the address of the turn's first pixel in the row that `word` points to. */
  private addressOf(word: Word, pixelBytes: number): number {
    const { code, addresses } = this;
    const offset = this.offsetOf(word);
    if (!addresses.has(offset)) {
      addresses.set(offset, code.local("i32"));
      code.get(BLOCK).loadI32(offset).get(this.x).i32(pixelBytes).op(scalar.mul).op(scalar.add);
      code.set(addresses.get(offset) as number);
    }
    return addresses.get(offset) as number;
  }

  private emitScope(scope: Scope, quads: readonly Quad[]): void {
    const indices = this.scopes.get(scope) ?? [];
    const barriers = scope === "row" ? undefined : barriersOf(this.graph, indices, quads.length);
    const checks = indices.flatMap((index) => {
      const instruction = this.graph.instructions[index] as Instruction;
      return instruction.op === "check" ? [instruction] : [];
    });
    for (const index of indices) {
      const instruction = this.graph.instructions[index] as Instruction;
      if (instruction.op === "loop") this.emitLoop(index, instruction.count, instruction.args, quads);
      else if (instruction.op !== "variable") for (this.quad of quads) this.push(instruction).set(this.local(index));
      if (instruction.op === "check") {
        const alike = checks.filter(({ flag }) => flag === instruction.flag);
        if (instruction === alike.at(-1)) this.emitChecks(instruction.flag, alike, quads);
      }
      for (const value of barriers?.get(index) ?? [])
        for (this.quad of quads) this.code.get(BLOCK).get(this.local(value)).memory(simd.store, 0);
    }
  }

  private push(instruction: Exclude<Instruction, { op: "loop" | "variable" }>): FunctionWriter {
    const { code, signature } = this;
    const [a, b, c] = instruction.args.map((arg) => this.local(arg)) as [number, number, number];
    switch (instruction.op) {
      case "constant":
        return this.pushConstant(instruction.type === "float" ? floatBits(instruction.value) : instruction.value);
      case "position":
        if (instruction.axis === "x") return code.get(this.quad.columns);
        return code.get(instruction.axis === "y" ? Y : CELL).simd(simd.splat);
      case "load": {
        const { input, channel, dx, dy } = instruction;
        const offset = 4 * ((signature.padding[input] ?? 0) + dx + this.quad.start);
        return code.get(this.addressOf({ role: "row", input, channel, dy }, 4)).memory(simd.load, offset);
      }
      case "sample": {
        const layout = signature.rasters[instruction.raster] as Layout;
        const address = this.addressOf(
          { role: "raster", raster: instruction.raster },
          layout.channels * layout.sampleBytes,
        );
        unpack(code, address, this.quad.start, layout, instruction.channel);
        return code;
      }
      case "gather": {
        const { input, channel } = instruction;
        return this.pushGather({ role: "plane", input, channel }, a, signature.lengths[input] ?? 1);
      }
      case "lookup":
        return this.pushGather({ role: "table", table: instruction.table }, a, instruction.table.length);
      case "result":
        return code.get(this.local(this.graph.instructions[instruction.args[0] as number]?.args[1 + instruction.slot]));
      case "check":
        return code.get(a);
      case "select":
        return code.get(b).get(c).get(a).simd(simd.bitselect);
      default: {
        for (const arg of instruction.args) code.get(this.local(arg));
        if ("by" in instruction) code.i32(instruction.by);
        const operation = operationCodes[instruction.op];
        return operation === null ? code : code.simd(operation);
      }
    }
  }

  /** WebAssembly has no gather, so each lane is loaded alone. */
  private pushGather(word: Word, index: number, length: number): FunctionWriter {
    const { code, offsets, address } = this;
    code.get(index).vector(new Int32Array(4)).simd(opcode("int.max"));
    this.pushConstant(length - 1).simd(opcode("int.min"));
    code.i32(2).simd(opcode("int.shiftLeft")).set(offsets);
    code.get(BLOCK).loadI32(this.offsetOf(word)).set(address);
    for (const lane of [3, 2, 1, 0]) code.get(offsets).simd(simd.extractLane, lane).get(address).op(scalar.add);
    code.memory(simd.loadFirstLane, 0);
    for (const lane of [1, 2, 3]) code.memory(simd.loadLane, 0, lane);
    return code;
  }

  private emitLoop(index: number, count: number, [counter, ...rest]: readonly number[], quads: readonly Quad[]): void {
    const { code } = this;
    const size = rest.length / 3;
    // All values are pushed before any is set, since one variable may feed another.
    const assign = (values: number[]) => {
      for (this.quad of quads) {
        for (const value of values) code.get(this.local(value));
        for (const variable of rest.slice(0, size).reverse()) code.set(this.local(variable));
      }
    };
    const round = code.local("i32");
    assign(rest.slice(size, 2 * size));
    code.i32(0).set(round).op(scalar.loop);
    for (this.quad of quads) code.get(round).simd(simd.splat).simd(opcode("int.toFloat")).set(this.local(counter));
    this.emitScope(index, quads);
    assign(rest.slice(2 * size));
    code.get(round).i32(1).op(scalar.add).tee(round);
    code.get(BLOCK).loadI32(this.offsetOf({ role: "constant", bits: count }));
    code.op(scalar.lessUnsigned).op(scalar.repeatIf).op(scalar.end);
  }

  /** A flag in a local would let V8 put its checks off to the end of the turn, and spill all their values until then. */
  private emitChecks(flag: number, checks: readonly Instruction[], quads: readonly Quad[]): void {
    const { code } = this;
    const offset = this.offsetOf({ role: "flag", flag });
    code.get(BLOCK).get(BLOCK).memory(simd.load, offset);
    for (this.quad of quads) {
      for (const { args } of checks) code.get(this.local(args[1]));
      for (let count = 1; count < checks.length; count++) code.simd(opcode("bool.or"));
      // The last turn of a row may reach past its end, where values mean nothing.
      code.get(this.quad.columns).get(WIDTH).simd(simd.splat).simd(opcode("int.lt")).simd(opcode("bool.and"));
      code.simd(opcode("bool.or"));
    }
    code.memory(simd.store, offset);
  }

  private emitOutputs(): void {
    const { interleaved } = this.signature;
    const values = this.graph.outputs.map((output) => this.local(output));
    if (interleaved) {
      const address = this.addressOf({ role: "output", channel: 0 }, interleaved.channels * interleaved.sampleBytes);
      pack(this.code, address, this.quad.start, interleaved, values);
    } else {
      values.forEach((value, channel) => {
        this.code
          .get(this.addressOf({ role: "output", channel }, 4))
          .get(value)
          .memory(simd.store, 4 * this.quad.start);
      });
    }
  }
}
