import { Accessor, ComponentTypeToTypedArray, type GLTF, type JSONDocument } from "@gltf-transform/core";
import type { MeshContext } from "texmill/sdk";
import { damaged } from "../errors.js";
import { once } from "../once.js";
import { Tally } from "../tally.js";
import type { Container, Range } from "./container.js";
import { dracoCounts } from "./draco-counts.js";
import { extension, item, whole } from "./json.js";

export const [DRACO, MESHOPT] = ["KHR_draco_mesh_compression", "EXT_meshopt_compression"];
/** The bytes of a position, a normal and a tangent. Meshopt's output is held to the limit as vertices of this size. */
const VERTEX_BYTES = 40;
const COMPONENT_TYPES = [5120, 5121, 5122, 5123, 5125, 5126];

type Meshopt = Range & { readonly count: number; readonly byteStride: number };
type Stored = { bufferView: number; byteOffset?: number | undefined };

/**
 * A document of only those accessors that are needed, so that animations and images cost nothing. glTF-Transform
 * believes every offset and count, so each is checked on the way in.
 */
export class Excerpt {
  private readonly accessors: GLTF.IAccessor[] = [];
  private readonly views: GLTF.IBufferView[] = [];
  private readonly ranges: Range[] = [];
  private readonly compressed: GLTF.IMeshPrimitive[] = [];
  private readonly dracoViews = new Set<number>();
  private readonly used = new Set<string>();
  private readonly unpacked: Tally;

  constructor(
    private readonly container: Container,
    private readonly context: MeshContext,
  ) {
    this.unpacked = new Tally(context);
  }

  /** Takes an accessor in, and gives its index here. */
  readonly accessor = once((index: number): number => {
    const {
      type,
      componentType,
      normalized = false,
      count,
      bufferView,
      byteOffset,
      sparse,
    } = item(this.container.json.accessors, index, "accessor");
    if (!/^(SCALAR|VEC[234]|MAT4)$/.test(type)) throw damaged(`Its accessor ${index} is of no known type.`);
    const size = Accessor.getElementSize(type) * bytesOf(componentType);
    this.context.checkCount(whole(count), "vertices");
    const copy: GLTF.IAccessor = { type, componentType, normalized, count };
    if (bufferView !== undefined) Object.assign(copy, this.stored({ bufferView, byteOffset }, count, size));
    if (sparse) {
      const { count, indices, values } = sparse;
      copy.sparse = {
        count: whole(count),
        indices: {
          componentType: indices.componentType,
          ...this.stored(indices, count, bytesOf(indices.componentType)),
        },
        values: this.stored(values, count, size),
      };
    }
    return this.accessors.push(copy) - 1;
  });

  /** Takes in a primitive's indices and these of its attributes. */
  primitive(primitive: GLTF.IMeshPrimitive, names: readonly string[]): void {
    const attributes = Object.fromEntries(
      names.map((name) => [name, this.accessor(primitive.attributes[name] as number)]),
    );
    const indices = primitive.indices === undefined ? {} : { indices: this.accessor(primitive.indices) };
    const draco = extension<{ bufferView: number; attributes: Record<string, number> }>(primitive, DRACO);
    if (!draco) return;
    const bufferView = this.view(draco.bufferView);
    const ids = Object.fromEntries(Object.entries(draco.attributes).filter(([name]) => names.includes(name)));
    this.compressed.push({ attributes, ...indices, extensions: { [DRACO]: { bufferView, attributes: ids } } });
    this.dracoViews.add(bufferView);
    this.used.add(DRACO);
  }

  private stored({ bufferView, byteOffset = 0 }: Stored, count: number, size: number) {
    const index = this.view(bufferView);
    const { byteLength, byteStride = size } = this.views[index] as GLTF.IBufferView;
    if (whole(byteStride) < size || whole(byteOffset) + (count - 1) * byteStride + size > byteLength)
      throw damaged(`It reads past the end of its buffer view ${bufferView}.`);
    return { bufferView: index, byteOffset };
  }

  /** Each view becomes a buffer of its own. Khronos's meshopt extension only adds to the vendor's, and one decoder reads both. */
  private readonly view = once((index: number): number => {
    const view = item(this.container.json.bufferViews, index, "buffer view");
    const meshopt = extension<Meshopt>(view, MESHOPT) ?? extension<Meshopt>(view, "KHR_meshopt_compression");
    const buffer = this.ranges.push(meshopt ?? view) - 1;
    const copy = {
      buffer,
      byteLength: whole(view.byteLength),
      ...(view.byteStride && { byteStride: view.byteStride }),
    };
    if (!meshopt) return this.views.push(copy) - 1;
    const byteLength = whole(meshopt.count) * whole(meshopt.byteStride);
    this.unpacked.add(0, byteLength / VERTEX_BYTES, 0);
    this.used.add(MESHOPT);
    return (
      this.views.push({ ...copy, byteLength, extensions: { [MESHOPT]: { ...meshopt, buffer, byteOffset: 0 } } }) - 1
    );
  });

  /** Reads the bytes: of each buffer, the one stretch that holds all its views. */
  async load(): Promise<JSONDocument> {
    const spans = new Map<number, { start: number; end: number }>();
    for (const { buffer, byteOffset = 0, byteLength } of this.ranges) {
      const { start, end } = spans.get(buffer) ?? { start: Infinity, end: 0 };
      spans.set(buffer, {
        start: Math.min(start, whole(byteOffset)),
        end: Math.max(end, byteOffset + whole(byteLength)),
      });
    }
    const load = once(async (buffer: number) => {
      const { start, end } = spans.get(buffer) as { start: number; end: number };
      return { start, bytes: await this.container.read({ buffer, byteOffset: start, byteLength: end - start }) };
    });
    const resources: JSONDocument["resources"] = {};
    for (const [index, { buffer, byteOffset = 0, byteLength }] of this.ranges.entries()) {
      const { start, bytes } = await load(buffer);
      const own = bytes.subarray(byteOffset - start, byteOffset - start + byteLength) as Uint8Array<ArrayBuffer>;
      resources[`view${index}`] = own;
      if (!this.dracoViews.has(index)) continue;
      const { triangles, vertices } = dracoCounts(own);
      this.unpacked.add(triangles, vertices, 0);
    }
    const json: GLTF.IGLTF = {
      asset: { version: "2.0" },
      extensionsUsed: [...this.used],
      buffers: this.ranges.map(({ byteLength }, index) => ({ uri: `view${index}`, byteLength })),
      bufferViews: this.views,
      accessors: this.accessors,
      meshes: [{ primitives: this.compressed }],
    };
    return { json, resources };
  }
}

function bytesOf(componentType: number): number {
  if (!COMPONENT_TYPES.includes(componentType)) throw damaged(`${componentType} is no type of number in glTF 2.0.`);
  return ComponentTypeToTypedArray[componentType]?.BYTES_PER_ELEMENT as number;
}
