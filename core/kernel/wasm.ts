// The few parts of the WebAssembly binary format that kernels need. Kernels are compiled at run time,
// and Binaryen, the library for this, is over 10 MB to load.
import type { Operation, Shift } from "../../sdk/kernel/node.js";

/** SIMD opcodes, which follow the prefix 0xfd. `null` marks a change of type that needs no instruction. */
export const operationCodes: Record<Exclude<Operation, "select"> | Shift, number | null> = {
  "float.add": 0xe4,
  "float.sub": 0xe5,
  "float.mul": 0xe6,
  "float.div": 0xe7,
  "float.min": 0xea,
  "float.max": 0xeb,
  "float.neg": 0xe1,
  "float.abs": 0xe0,
  "float.sqrt": 0xe3,
  "float.floor": 0x68,
  "float.ceil": 0x67,
  "float.nearest": 0x6a,
  "float.eq": 0x41,
  "float.ne": 0x42,
  "float.lt": 0x43,
  "float.le": 0x45,
  "float.toInt": 0xf8,
  "float.bits": null,
  "int.add": 0xae,
  "int.sub": 0xb1,
  "int.mul": 0xb5,
  "int.min": 0xb6,
  "int.max": 0xb8,
  "int.and": 0x4e,
  "int.or": 0x50,
  "int.xor": 0x51,
  "int.eq": 0x37,
  "int.lt": 0x39,
  "int.toFloat": 0xfa,
  "int.asFloat": null,
  "int.shiftLeft": 0xab,
  "int.shiftRight": 0xac,
  "int.shiftRightUnsigned": 0xad,
  "bool.and": 0x4e,
  "bool.or": 0x50,
  "bool.not": 0x4d,
};

export const simd = {
  load: 0x00,
  loadSplat: 0x09,
  store: 0x0b,
  constant: 0x0c,
  swizzle: 0x0e,
  splat: 0x11,
  extractLane: 0x1b,
  bitselect: 0x52,
  loadLane: 0x56,
  loadFirstLane: 0x5c,
} as const;

export const scalar = {
  loop: [0x03, 0x40],
  end: [0x0b],
  repeatIf: [0x0d, 0],
  lessUnsigned: [0x49],
  add: [0x6a],
  mul: [0x6c],
} as const;

const localTypes = { i32: 0x7f, v128: 0x7b } as const;

function unsigned(value: number, into: number[] = []): number[] {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) into.push((rest & 0x7f) | 0x80);
  into.push(rest);
  return into;
}

const sized = (bytes: readonly number[]) => unsigned(bytes.length).concat(bytes);
const name = (text: string) => sized([...text].map((letter) => letter.charCodeAt(0)));

/** One function of i32 parameters and no result, exported as `run`, over the shared memory `host.memory`. */
export class FunctionWriter {
  private readonly code: number[] = [];
  private readonly locals: number[] = [];

  constructor(private readonly parameters: number) {}

  local(type: keyof typeof localTypes): number {
    return this.parameters + this.locals.push(localTypes[type]) - 1;
  }
  op(bytes: readonly number[]): this {
    this.code.push(...bytes);
    return this;
  }
  private indexed(opcode: number, index: number): this {
    this.code.push(opcode);
    unsigned(index, this.code);
    return this;
  }
  get(local: number): this {
    return this.indexed(0x20, local);
  }
  set(local: number): this {
    return this.indexed(0x21, local);
  }
  tee(local: number): this {
    return this.indexed(0x22, local);
  }
  /** Pushes an i32 that is not negative. */
  i32(value: number): this {
    this.code.push(0x41);
    let rest = value;
    for (; rest > 0x3f; rest >>>= 7) this.code.push((rest & 0x7f) | 0x80);
    this.code.push(rest);
    return this;
  }
  loadI32(offset: number): this {
    return this.op([0x28]).indexed(2, offset);
  }
  simd(opcode: number, ...immediates: number[]): this {
    return this.indexed(0xfd, opcode).op(immediates);
  }
  /** A SIMD load or store, with no promise of alignment. */
  memory(opcode: number, offset: number, ...lane: number[]): this {
    return this.simd(opcode).indexed(0, offset).op(lane);
  }
  /** Pushes a vector of these four lanes, or these sixteen bytes. */
  vector(lanes: Int32Array | Float32Array | Uint8Array): this {
    return this.simd(simd.constant, ...new Uint8Array(lanes.buffer));
  }

  finish(): Uint8Array<ArrayBuffer> {
    const locals = unsigned(this.locals.length).concat(this.locals.flatMap((type) => [1, type]));
    const sharedMemory = [0x02, 0x03, 0, ...unsigned(65536)];
    const sections: [number, number[]][] = [
      [1, [1, 0x60, ...sized(Array(this.parameters).fill(localTypes.i32)), 0]],
      [2, [1, ...name("host"), ...name("memory"), ...sharedMemory]],
      [3, [1, 0]],
      [7, [1, ...name("run"), 0, 0]],
      [10, [1].concat(sized(locals.concat(this.code, scalar.end)))],
    ];
    const magicAndVersion = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
    return new Uint8Array(magicAndVersion.concat(...sections.map(([id, bytes]) => [id].concat(sized(bytes)))));
  }
}
