import type { Accessor, GLTF } from "@gltf-transform/core";
import type { MeshPart } from "texmill/sdk";
import { badIndex, damaged } from "../errors.js";
import { sequence } from "../indices.js";
import { once } from "../once.js";
import { transformUvs, type UvTransform } from "../uv-transform.js";
import { floatsOf } from "./accessors.js";
import type { Material } from "./materials.js";

const [TRIANGLES, STRIP, FAN] = [4, 5, 6] as const;
/** The most that a UV reaches when gltfpack keeps its usual 12 bits in a normalised short. */
const PACKED_UV = 1 / 16;

export const hasFaces = ({ mode = TRIANGLES, attributes }: GLTF.IMeshPrimitive) =>
  mode >= TRIANGLES && mode <= FAN && attributes.POSITION !== undefined;

export const attributesRead = ({ attributes }: GLTF.IMeshPrimitive) =>
  Object.keys(attributes).filter((name) => /^(POSITION|NORMAL|TANGENT|COLOR_0|TEXCOORD_[0-7])$/.test(name));

export const triangleCount = ({ mode = TRIANGLES }: GLTF.IMeshPrimitive, corners: number) =>
  mode === TRIANGLES ? corners / 3 : Math.max(0, corners - 2);

function toTriangles(corners: Uint32Array, mode: number = TRIANGLES): Uint32Array {
  if (mode === TRIANGLES && corners.length % 3 !== 0)
    throw damaged("One of its lists of triangles ends within a triangle.");
  if (mode === TRIANGLES) return corners;
  const triangles = new Uint32Array(3 * Math.max(0, corners.length - 2));
  let made = 0;
  for (let at = 0; at + 2 < corners.length; at++) {
    const odd = mode === STRIP ? at % 2 : 0;
    const a = corners[mode === STRIP ? at : 0] as number;
    const b = corners[at + 1 + odd] as number;
    const c = corners[at + 2 - odd] as number;
    // Strips are joined by repeating a corner.
    if (a === b || b === c || a === c) continue;
    triangles[made++] = a;
    triangles[made++] = b;
    triangles[made++] = c;
  }
  return triangles.subarray(0, made);
}

const flipped = (uvs: Float32Array) => transformUvs(uvs, { scale: [1, -1], angle: 0, offset: [0, 1] });

/** Gives the function that makes a part of a primitive. Primitives that share accessors share values. */
export function partMaker({ asset }: GLTF.IGLTF, accessorAt: (index: number) => Accessor) {
  const floats = once((size: number) => once((index: number) => floatsOf(accessorAt(index), size)));
  const uvsBy = once((transform: UvTransform | undefined) =>
    once((index: number) => flipped(transform ? transformUvs(floats(2)(index), transform) : floats(2)(index))),
  );
  /** Whether these UVs mean nothing until a texture's transform has scaled them. Otherwise it only tiles that texture. */
  const isPacked = once((index: number) => {
    const accessor = accessorAt(index);
    if (accessor.getArray() instanceof Float32Array) return false;
    return (
      !accessor.getNormalized() ||
      /gltfpack/.test(asset.generator ?? "") ||
      floats(2)(index).every((value) => value <= PACKED_UV)
    );
  });

  return (primitive: GLTF.IMeshPrimitive, { name, baseColor, base, mappings }: Material): MeshPart => {
    const { attributes } = primitive;
    const count = accessorAt(attributes.POSITION as number).getCount();
    if (attributesRead(primitive).some((each) => accessorAt(attributes[each] as number).getCount() !== count))
      throw damaged("The attributes of one of its meshes differ in length.");
    const given =
      primitive.indices === undefined
        ? sequence(count)
        : (accessorAt(primitive.indices).getArray() as ArrayLike<number>);
    const indices = toTriangles(given instanceof Uint32Array ? given : new Uint32Array(given), primitive.mode);
    // Once instances are joined, a bad index would land in the next copy unnoticed.
    for (let at = 0; at < indices.length; at++)
      if ((indices[at] as number) >= count) throw badIndex("vertex", indices[at] as number, count);
    const attribute = (index: number | undefined, size: number) =>
      index === undefined ? undefined : { values: floats(size)(index), indices };

    const sets: number[] = [];
    while (sets.length < 8 && attributes[`TEXCOORD_${sets.length}`] !== undefined)
      sets.push(attributes[`TEXCOORD_${sets.length}`] as number);
    const unpacking = sets.map((index, set) =>
      isPacked(index) ? mappings.find(({ uvSet }) => uvSet === set)?.transform : undefined,
    );
    const uvs = sets.map((index, set) => ({ values: uvsBy(unpacking[set])(index), indices }));
    const textured = base && sets[base.uvSet];
    let uvSet = base?.uvSet ?? 0;
    if (textured !== undefined && base?.transform && !unpacking[uvSet])
      uvSet = uvs.push({ values: uvsBy(base.transform)(textured), indices }) - 1;
    return {
      name: "",
      material: name,
      position: { values: floats(3)(attributes.POSITION as number), indices },
      normal: attribute(attributes.NORMAL, 3),
      // glTF's bitangent points up the image, which is toward rising v once v is flipped. So the sign holds.
      tangent: attributes.NORMAL === undefined ? undefined : attribute(attributes.TANGENT, 4),
      uvs,
      color: attribute(attributes.COLOR_0, 3),
      baseColor,
      texture: textured === undefined ? undefined : base?.texture(uvSet),
    };
  };
}
