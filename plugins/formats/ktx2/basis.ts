// Binomial's Basis Universal, which both encodes and transcodes.
import type { Raster } from "texmill/sdk";
import { toRgba } from "../bit-fields.js";

/** All that a thread needs to start it. A browser's thread can fetch nothing, so the script comes along as text. */
export interface BasisCode {
  readonly script: string;
  readonly wasm: WebAssembly.Module;
}

interface Deletable {
  delete(): void;
}

type Switch =
  | "UASTC"
  | "CreateKTX2File"
  | "KTX2UASTCSupercompression"
  | "Perceptual"
  | "MipGen"
  | "StatusOutput"
  | "CheckForAlpha"
  | "ForceAlpha";
type Level = "PackUASTCFlags" | "ETC1SCompressionLevel" | "QualityLevel" | "TexType";
type Settings = Partial<Record<Switch, boolean> & Record<Level, number>>;
type Range<Name extends string> = Readonly<Record<`${Name}Ofs` | `${Name}Len`, number>>;

export interface Basis {
  initializeBasis(): void;
  readonly BasisEncoder: new () => Deletable &
    Record<`set${keyof Settings}`, (value: unknown) => void> & {
      setSliceSourceImage(index: number, rgba: Uint8Array, width: number, height: number, type: 0): void;
      encode(target: Uint8Array): number;
    };
  readonly BasisFile: new (
    bytes: Uint8Array,
  ) => Deletable & {
    getFileDesc(): Range<"endpointPalette" | "selectorPalette" | "tables"> &
      Readonly<Record<"numEndpoints" | "numSelectors", number>>;
    getImageLevelDesc(image: number, level: 0): Range<"rgbFile" | "alphaFile">;
  };
  readonly KTX2File: new (
    bytes: Uint8Array,
  ) => Deletable & {
    isValid(): boolean;
    startTranscoding(): number;
    transcodeImage(target: Uint8Array, level: 0, layer: 0, face: 0, format: number, flags: 0, x: -1, y: -1): number;
  };
}

export async function startBasis({ script, wasm }: BasisCode): Promise<Basis> {
  // With no `process` in sight, it loads none of Node's modules.
  const start = new Function("process", script)() as (settings: object) => Promise<Basis>;
  const basis = await new Promise<Basis>((resolve, reject) => {
    start({
      print() {},
      printErr() {},
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        WebAssembly.instantiate(wasm, imports).then(receive).catch(reject);
      },
    }).then(resolve, reject);
  });
  basis.initializeBasis();
  return basis;
}

let started: Promise<Basis> | undefined;

/** This thread's own, which is kept, since starting takes as long as encoding a small map. Its memory never shrinks. */
export const keptBasis = (code: BasisCode): Promise<Basis> => (started ??= startBasis(code));

export function using<Owned extends Deletable, Result>(owned: Owned, use: (owned: Owned) => Result): Result {
  try {
    return use(owned);
  } finally {
    owned.delete();
  }
}

/** One file of these images. */
export const encodeImages = (basis: Basis, images: readonly Raster[], settings: Settings): Uint8Array =>
  using(new basis.BasisEncoder(), (encoder) => {
    for (const [name, value] of Object.entries({ MipGen: false, StatusOutput: false, TexType: 0, ...settings }))
      encoder[`set${name as keyof Settings}`](value);
    for (const [index, image] of images.entries())
      encoder.setSliceSourceImage(index, toRgba(image), image.width, image.height, 0);
    const file = new Uint8Array(
      images.reduce((sum, { width, height }) => sum + 2 * (width + 3) * (height + 3), 1 << 18),
    );
    const length = encoder.encode(file);
    if (length === 0)
      throw new Error("The Basis encoder ran out of memory. Make the map smaller, or use compression=none.");
    return file.subarray(0, length);
  });
