// glTF-Transform decodes the accessors. The scene is walked in the JSON, so that its size is known before that.
import type { Accessor, GLTF } from "@gltf-transform/core";
import type { Mesh, MeshContext, MeshPart } from "texmill/sdk";
import { once } from "../once.js";
import { place } from "../place.js";
import { Tally } from "../tally.js";
import { decodeAccessors, floatsOf } from "./accessors.js";
import { openContainer } from "./container.js";
import { Excerpt } from "./excerpt.js";
import { item, trusting, whole } from "./json.js";
import { materialsOf } from "./materials.js";
import { attributesRead, hasFaces, partMaker, triangleCount } from "./primitives.js";
import { type Shown, shownMeshes } from "./scene.js";

/** Those that are read, and those that change neither shape nor base colour. */
const KNOWN_EXTENSIONS =
  /^(KHR|EXT)_(draco_mesh_compression|meshopt_compression|mesh_quantization|mesh_gpu_instancing|node_visibility|(materials|texture|lights|animation|xmp)_\w+)$/;

function checkExtensions({ extensionsRequired = [] }: GLTF.IGLTF): void {
  const unknown = extensionsRequired.find((name) => !KNOWN_EXTENSIONS.test(name));
  if (unknown) throw new Error(`It needs the extension ${unknown}, which is not supported. Export it without that.`);
}

const surfacesOf = (mesh: GLTF.IMesh) => mesh.primitives.filter(hasFaces);

function checkSize(scene: readonly Shown[], countOf: (accessor: number) => number, context: MeshContext): void {
  const tally = new Tally(context);
  for (const { mesh, count } of scene) {
    const seen = new Set<number>();
    for (const primitive of surfacesOf(mesh)) {
      const { POSITION = -1, NORMAL = -1, TANGENT = -1 } = primitive.attributes;
      // Primitives may share their vertices.
      const isNew = seen.size < seen.add(POSITION).add(NORMAL).add(TANGENT).size;
      const triangles = triangleCount(primitive, countOf(primitive.indices ?? POSITION));
      // Even an empty primitive is walked once for each copy.
      tally.add(count * Math.max(1, triangles), isNew ? count * countOf(POSITION) : 0);
    }
  }
}

async function read(context: MeshContext): Promise<Mesh> {
  const container = await openContainer(context);
  const { json } = container;
  checkExtensions(json);
  const scene = shownMeshes(json).filter(({ mesh, count }) => count > 0 && mesh.primitives.some(hasFaces));
  checkSize(scene, (index) => whole(item(json.accessors, index, "accessor").count), context);
  if (scene.some(({ isMorphed }) => isMorphed))
    context.warn("Its morph targets are left out. Apply them before exporting.");

  const excerpt = new Excerpt(container, context);
  for (const primitive of [...new Set(scene.map(({ mesh }) => mesh))].flatMap(surfacesOf))
    excerpt.primitive(primitive, attributesRead(primitive));
  for (const index of scene.flatMap(({ accessors }) => accessors)) excerpt.accessor(index);
  const decoded = await decodeAccessors(excerpt);
  const accessorAt = (index: number) => decoded[excerpt.accessor(index)] as Accessor;
  // Draco may have given more than the JSON said.
  checkSize(scene, (index) => accessorAt(index).getCount(), context);

  const [materialAt, makePart] = [materialsOf(container, context), partMaker(json, accessorAt)];
  const partsOf = once((mesh: GLTF.IMesh) => surfacesOf(mesh).map((each) => makePart(each, materialAt(each.material))));
  const parts: MeshPart[] = [];
  for (const { name, mesh, copies } of scene) {
    await context.pause();
    const placed = place(
      partsOf(mesh),
      copies((index, size) => floatsOf(accessorAt(index), size)),
    );
    for (const part of placed) parts.push({ ...part, name });
  }
  return { parts, unit: 1 };
}

export const readGltf = (context: MeshContext): Promise<Mesh> => trusting(() => read(context));
