// Written here because three.js's STLLoader takes nearly four times as long on a million triangles of ASCII, and eight
// times the memory. On binary it is a little faster, but holds the whole file and a normal for each corner.
import type { Mesh, MeshContext, MeshPart } from "texmill/sdk";
import { cutOff, damaged } from "../errors.js";
import { Growing } from "../growing.js";
import { sequence } from "../indices.js";
import { type Line, readLines } from "../lines.js";
import { checkParts } from "../tally.js";
import { decode } from "../text.js";
import { Window } from "../window.js";

const [HEADER_BYTES, FACET_BYTES, NORMAL_BYTES] = [84, 50, 12];
const [SPACE, LOWER_CASE, E, F, S, V] = [32, 32, 101, 102, 115, 118];

/** The facets' normals are left out: they tell no more than the winding, and are often zero. */
const partOf = (name: string, values: Float32Array): MeshPart => ({
  name,
  material: "",
  position: { values, indices: sequence(values.length / 3) },
  uvs: [],
});

async function readBinary({ file, checkCount, pause }: MeshContext, count: number): Promise<MeshPart[]> {
  if (file.length < HEADER_BYTES + FACET_BYTES * count)
    throw damaged(`It is cut off, or is no STL mesh: its header promises ${count} triangles.`);
  checkCount(count, "triangles");
  const [window, values] = [new Window(file), new Float32Array(9 * count)];
  window.offset = HEADER_BYTES;
  for (let to = 0; to < values.length; ) {
    if (!window.has(FACET_BYTES)) await window.slide(FACET_BYTES).then(pause);
    const start = window.take(FACET_BYTES);
    for (let at = start + NORMAL_BYTES; at < start + FACET_BYTES - 2; at += 4)
      values[to++] = window.view.getFloat32(at, true);
  }
  return [partOf("", values)];
}

async function readText(context: MeshContext): Promise<MeshPart[]> {
  const [values, solids] = [new Growing(Float32Array), [] as { name: string; start: number }[]];
  let [corners, isOpen] = [0, false];
  // One or two letters tell the keywords apart.
  const read = (line: Line) => {
    if (!line.hasMore()) return;
    const { bytes, at } = line;
    const first = (bytes[at] as number) | LOWER_CASE;
    const ends = first === E ? (bytes[at + 3] as number) | LOWER_CASE : 0;
    while ((bytes[line.at] as number) > SPACE) line.at++;
    if (first === V) {
      for (let axis = 0; axis < 3; axis++) values.push(line.float());
      corners++;
    } else if (first === S) checkParts(solids.push({ name: line.rest(), start: values.length }));
    if (ends === F || ends === S || first === S) {
      if (corners !== (ends === F ? 3 : 0)) throw damaged(`A facet has ${corners} corners, or does not end.`);
      corners = 0;
    }
    isOpen = ends !== S;
  };
  await readLines(context, read, { afterPiece: () => context.checkCount(values.length / 9, "triangles") });
  if (isOpen) throw cutOff();
  return solids.map(({ name, start }, at) => partOf(name, values.values().subarray(start, solids[at + 1]?.start)));
}

export async function readStl(context: MeshContext): Promise<Mesh> {
  const start = await context.file.read(0, 512);
  // Many binary files start with "solid" too. Their count of triangles ends in a byte that no text has.
  const isText = /^\s*solid/i.test(decode(start)) && start.every((byte) => byte >= 9);
  if (isText) return { parts: await readText(context) };
  if (start.length < HEADER_BYTES) throw cutOff();
  const count = new DataView(start.buffer, start.byteOffset).getUint32(HEADER_BYTES - 4, true);
  // A writer that cannot seek leaves the count at 0.
  return { parts: await readBinary(context, count || Math.floor((context.file.length - HEADER_BYTES) / FACET_BYTES)) };
}
