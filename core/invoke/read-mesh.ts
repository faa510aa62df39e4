import type { SourceFiles } from "../../sdk/files.js";
import type { MeshContext, MeshReader } from "../../sdk/format.js";
import type { Mesh, MeshAttribute, MeshFile, MeshPart } from "../../sdk/mesh.js";
import { blame } from "../base/errors.js";
import { checkMeshCount } from "../base/limits.js";
import { quote } from "../base/wording.js";
import { shown } from "../files/paths.js";
import { bytesAsFile } from "../files/read.js";
import { chooseFormat } from "./choose-format.js";
import type { InvokeContext } from "./context.js";
import { openImage } from "./read-image.js";

const DAMAGED = "The file is damaged: export it again.";

function attributesOf(part: MeshPart): [name: string, size: number, attribute: MeshAttribute | undefined][] {
  const { position, normal, tangent, color, uvs } = part;
  const sets = uvs.map((set): [string, number, MeshAttribute] => ["UV", 2, set]);
  return [["position", 3, position], ["normal", 3, normal], ["tangent", 4, tangent], ["colour", 3, color], ...sets];
}

function largest(indices: Uint32Array): number {
  let most = 0;
  for (let at = 0; at < indices.length; at++) if ((indices[at] as number) > most) most = indices[at] as number;
  return most;
}

function allFinite(values: Float32Array): boolean {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] as number;
  return Number.isFinite(sum);
}

function checked({ parts: all, unit }: Mesh, maxPixels: number): Mesh {
  const parts = all.filter(({ position }) => position.indices.length > 0);
  if (parts.length === 0) throw new Error("It has no triangles or polygons. Export the model as a mesh with faces.");
  const corners = parts.reduce((sum, { position }) => sum + position.indices.length, 0);
  checkMeshCount(corners / 3, "triangles", maxPixels);
  const seen = new Set<Float32Array>();
  for (const part of parts) {
    const subject = part.name ? `Its part ${quote(part.name)}` : "It";
    for (const [name, size, attribute] of attributesOf(part)) {
      if (!attribute) continue;
      const { values, indices } = attribute;
      if (indices.length !== part.position.indices.length || indices.length % 3 !== 0)
        throw new Error(`${subject} does not have three ${name}s for each triangle. ${DAMAGED}`);
      const [most, count] = [largest(indices), Math.floor(values.length / size)];
      if (most >= count) throw new Error(`${subject} refers to ${name} ${most + 1}, but has ${count}. ${DAMAGED}`);
      if (!seen.has(values) && !allFinite(values))
        throw new Error(`${subject} has a ${name} that is not a finite number. Repair the model, and export it again.`);
      seen.add(values);
    }
  }
  return { parts, unit };
}

/** Chooses a mesh's reader. What the file names is opened with `files`, and so counts as a source of the run. */
export async function openMesh(path: string, files: SourceFiles, context: InvokeContext): Promise<MeshFile> {
  const place = { file: shown(context.files, path) };
  const file = context.files.open(path);
  const format = await chooseFormat(file, context.registry.formats.values(), "mesh");
  const reader = format.mesh as MeshReader;
  const given: MeshContext = {
    file,
    path,
    files,
    openEmbedded: (name, bytes) => openImage(path, {}, context, bytesAsFile(name, bytes)),
    checkCount: (count, what) => checkMeshCount(count, what, context.maxPixels),
    warn: (message) => context.warn({ ...place, message }),
    pause: () => context.engine.pool.pause().then(context.throwIfCancelled),
  };
  context.enter({ ...place, plugin: format.id });
  for (const further of (await reader.references?.(given)) ?? []) if (files.exists(further)) files.open(further);

  const read = async () => {
    try {
      return checked(await reader.read(given), context.maxPixels);
    } catch (error) {
      throw blame(error, "failed", "The file cannot be read. ", place);
    }
  };
  return { path, format: format.id, read };
}
