import { Document, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer/encoder";

const TYPES = { 1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4" };
const COMPONENTS = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};

/** The JSON of a file with an accessor, a view and an embedded buffer for each [array, size, more]. */
export const gltfOf = (arrays, rest) => ({
  asset: { version: "2.0" },
  buffers: arrays.map(([{ buffer, byteLength }]) => ({
    byteLength,
    uri: `data:application/octet-stream;base64,${Buffer.from(buffer).toString("base64")}`,
  })),
  bufferViews: arrays.map(([{ byteLength }], buffer) => ({ buffer, byteLength })),
  accessors: arrays.map(([array, size, more], bufferView) => ({
    ...{ bufferView, type: TYPES[size], componentType: COMPONENTS[array.constructor.name], count: array.length / size },
    ...more,
  })),
  ...rest,
});

/** A GLB of a unit square named Belt_low, which faces +z. `compression` is "draco", "meshopt" or neither. */
export async function squareGlb(compression, options = {}) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor("", buffer).setType(type).setArray(array);
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", accessor("VEC3", Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)))
    .setAttribute("TEXCOORD_0", accessor("VEC2", Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0)))
    .setIndices(accessor("SCALAR", Uint16Array.of(0, 1, 2, 0, 2, 3)));
  document
    .createScene()
    .addChild(document.createNode("Belt_low").setMesh(document.createMesh().addPrimitive(primitive)));
  const extension = { draco: KHRDracoMeshCompression, meshopt: EXTMeshoptCompression }[compression];
  if (extension) document.createExtension(extension).setRequired(true).setEncoderOptions(options);
  await MeshoptEncoder.ready;
  const dependencies = { "draco3d.encoder": await draco.createEncoderModule(), "meshopt.encoder": MeshoptEncoder };
  return new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(dependencies).writeBinary(document);
}

/** The same GLB after `change` has been at its JSON. */
export function edited(glb, change) {
  const bytes = Buffer.from(glb);
  const end = 20 + bytes.readUInt32LE(12);
  const json = JSON.parse(bytes.toString("utf8", 20, end));
  change(json);
  const text = Buffer.from(JSON.stringify(json));
  const result = Buffer.concat([bytes.subarray(0, 20), text, bytes.subarray(end)]);
  result.writeUInt32LE(result.length, 8);
  result.writeUInt32LE(text.length, 12);
  return result;
}
