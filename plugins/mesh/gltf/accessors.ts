import { type Accessor, Document, Logger, PlatformIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import { damaged } from "../errors.js";
import { DRACO, type Excerpt, MESHOPT } from "./excerpt.js";

/** It is given all its bytes, and has no way to a disk or a network. */
class ClosedIO extends PlatformIO {
  protected readURI = (): never => {
    throw new Error("All resources are given.");
  };
  protected resolve = (_: string, path: string) => path;
  protected dirname = () => "";
}

const createDraco = async () => (await import("./draco-decoder.js")).createDracoDecoder();

async function loadMeshopt() {
  const { MeshoptDecoder } = await import("meshoptimizer/decoder");
  await MeshoptDecoder.ready;
  return MeshoptDecoder;
}

function unavailable({ message }: Error): never {
  throw new Error(`The decoder for its compression cannot be loaded (${message}). Export it without compression.`);
}

/** Has glTF-Transform decompress, deinterleave and fill in the accessors of an excerpt. */
export async function decodeAccessors(excerpt: Excerpt): Promise<Accessor[]> {
  const document = await excerpt.load();
  const uses = (name: string) => document.json.extensionsUsed?.includes(name);
  const io = new ClosedIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([KHRDracoMeshCompression, EXTMeshoptCompression])
    .registerDependencies({
      "draco3d.decoder": uses(DRACO) && (await createDraco().catch(unavailable)),
      "meshopt.decoder": uses(MESHOPT) && (await loadMeshopt().catch(unavailable)),
    });
  try {
    return (await io.readJSON(document)).getRoot().listAccessors();
  } catch (error) {
    const cause = String((error as Partial<Error>).message ?? error).replace(/\.$/, "");
    throw damaged(`Its geometry cannot be decoded (${cause}).`);
  } finally {
    // The library holds on to its last decoder, whose memory never shrinks. It gets an unused one instead.
    if (uses(DRACO))
      new Document().createExtension(KHRDracoMeshCompression).install("draco3d.decoder", await createDraco());
  }
}

/** The first `size` components of each element, with normalised integers scaled to 1. */
export function floatsOf(accessor: Accessor, size: number): Float32Array {
  const [array, stride, count] = [
    accessor.getArray() as ArrayLike<number>,
    accessor.getElementSize(),
    accessor.getCount(),
  ];
  if (stride < size || !Number.isInteger(count)) throw damaged(`It has ${stride} numbers where ${size} are needed.`);
  if (array instanceof Float32Array && stride === size) return array;
  const isScaled = accessor.getNormalized() && !(array instanceof Float32Array);
  const isSigned = array instanceof Int8Array || array instanceof Int16Array;
  const full = isScaled ? 2 ** (8 * accessor.getComponentSize() - Number(isSigned)) - 1 : 1;
  const [least, floats] = [isScaled ? -1 : -Infinity, new Float32Array(size * count)];
  for (let element = 0; element < count; element++)
    for (let at = 0; at < size; at++)
      floats[size * element + at] = Math.max(least, (array[stride * element + at] as number) / full);
  return floats;
}
