// Reads the meshes of a bake, and decides which parts are low and which are high.
import type { Mesh, MeshAttribute, MeshFile, MeshPart } from "texmill/sdk";
import { boxOf, merge, trianglesOf } from "../merge.js";
import { baseName, splitByName } from "../part-names.js";
import type { BakeContext } from "./declaration.js";
import { names, number } from "./wording.js";

/** Each takes 230 bytes, and as much again while its tangents are made. */
const MOST_LOW_TRIANGLES = 4_000_000;

export interface Models {
  readonly low: readonly MeshPart[];
  /** What rays can hit. Where the low mesh is baked onto itself, its own parts come first. */
  readonly high: readonly MeshPart[];
  readonly isSelf: boolean;
  readonly cage: MeshAttribute | undefined;
}

export const fileName = ({ path }: MeshFile): string => JSON.stringify(path.split(/[\\/]/).at(-1));

function scaled({ parts }: Mesh, scale: number): Mesh {
  const arrays = new Set(parts.map(({ position }) => position.values));
  const copies = new Map([...arrays].map((values) => [values, values.map((value) => value * scale)]));
  const moved = ({ values, indices }: MeshAttribute) => ({ values: copies.get(values) as Float32Array, indices });
  return { parts: parts.map((part) => ({ ...part, position: moved(part.position) })) };
}

/** An OBJ that was exported beside an FBX in centimetres is in centimetres too, but cannot say so. */
function inSameUnit(context: BakeContext, low: Mesh, other: Mesh, file: MeshFile): Mesh {
  const scale = (low.unit === undefined) === (other.unit === undefined) ? 1 : (low.unit ?? 1 / (other.unit as number));
  if (scale === 1) return other;
  const ratio = boxOf(other.parts).diagonal / boxOf(low.parts).diagonal;
  if (!(Math.abs(Math.log(ratio * scale)) < Math.min(Math.LN2, Math.abs(Math.log(ratio))))) return other;
  context.note(
    `Only one of it and the low mesh states its unit. They fit if both have that unit, so it is scaled by ${number(scale)}.`,
    file.path,
  );
  return scaled(other, scale);
}

function withUvs({ props, warn }: BakeContext, parts: readonly MeshPart[]): MeshPart[] {
  const mapped = parts.filter(({ uvs }) => uvs[props.uvSet]);
  const sets = parts.reduce((most, { uvs }) => Math.max(most, uvs.length), 0);
  const subject = `The low mesh ${fileName(props.low)}`;
  if (sets === 0) throw new Error(`${subject} has no UVs. Unwrap it, and export it with them as OBJ, FBX or glTF.`);
  if (mapped.length === 0)
    throw new Error(`${subject} has no UV set ${props.uvSet}. Set uvSet to ${sets > 1 ? `at most ${sets - 1}` : 0}.`);
  const left = parts.filter(({ uvs }) => !uvs[props.uvSet]).map(({ name }) => name);
  if (left.length > 0) warn(`Faces of ${names(left)} have no UVs, and are not baked. Unwrap them.`, props.low.path);
  const count = trianglesOf(mapped);
  if (count <= MOST_LOW_TRIANGLES) return mapped;
  throw new Error(
    `${subject} has ${count} triangles, above the limit of ${MOST_LOW_TRIANGLES}. Give it as high, with a decimated copy as low.`,
  );
}

const positionsOf = (parts: readonly MeshPart[]) => merge(parts, ({ position }) => position, [0, 0, 0]);

/** The cage's position at each corner of `baked`. A moved polygon may be split another way, so vertices are matched first. */
function cageCorners(
  file: MeshFile,
  cage: readonly MeshPart[],
  whole: readonly MeshPart[],
  baked: readonly MeshPart[],
): MeshAttribute {
  const parts = trianglesOf(cage) === trianglesOf(baked) ? baked : whole;
  const [own, low] = [positionsOf(cage), positionsOf(parts)];
  if (own.indices.length !== low.indices.length) {
    throw new Error(
      `The cage ${fileName(file)} has ${trianglesOf(cage)} triangles, and the low mesh ${trianglesOf(baked)}. Make the cage from a copy of the low mesh, and only move its vertices.`,
    );
  }
  const agreeing = own.indices.reduce((sum, index, corner) => sum + (index === low.indices[corner] ? 1 : 0), 0);
  const { indices } = own.values.length === low.values.length && agreeing > own.indices.length / 4 ? low : own;
  let end = 0;
  const ranges = new Map(
    parts.map((part) => {
      end += part.position.indices.length;
      return [part, indices.subarray(end - part.position.indices.length, end)];
    }),
  );
  return merge(baked, (part) => ({ values: own.values, indices: ranges.get(part) as Uint32Array }), [0, 0, 0]);
}

export async function readModels(context: BakeContext): Promise<Models> {
  const { props } = context;
  const model = await props.low.read();
  const named = splitByName(model.parts);
  const low = withUvs(context, named.low);
  if (boxOf(low).diagonal === 0) throw new Error(`The low mesh ${fileName(props.low)} has no size. Export it again.`);
  const read = async (file: MeshFile) => inSameUnit(context, model, await file.read(), file).parts;
  const cage = props.cage && cageCorners(props.cage, await read(props.cage), model.parts, low);

  const given = props.high && props.high.path !== props.low.path ? await read(props.high) : named.high;
  if (given.length === 0)
    return { low, high: [...low, ...named.low.filter(({ uvs }) => !uvs[props.uvSet])], isSelf: true, cage };
  if (given === named.high)
    context.note(`Its parts ${names(given.map(({ name }) => name))} are the high mesh.`, props.low.path);
  // One export may hold both forms, and be given as the high mesh.
  const { high: own } = splitByName(given);
  const high = own.length > 0 ? own : given;
  const byName = (a: MeshPart, b: MeshPart) => Number(baseName(a) > baseName(b)) - Number(baseName(a) < baseName(b));
  return { low, high: props.match === "name" ? high.toSorted(byName) : high, isSelf: false, cage };
}

/** For each low triangle, the range of the high ones whose part has its name. `high` is sorted by name. */
export function matchByName({ props, warn, createArray }: BakeContext, { low, high }: Models): Uint32Array {
  const ranges = new Map<string, [first: number, end: number]>();
  let at = 0;
  for (const part of high) {
    const first = ranges.get(baseName(part))?.[0] ?? at;
    at += part.position.indices.length / 3;
    ranges.set(baseName(part), [first, at]);
  }
  const matches = createArray(Uint32Array, 2 * trianglesOf(low));
  at = 0;
  for (const part of low) {
    const range = ranges.get(baseName(part)) ?? [0, 0];
    for (let corner = 0; corner < part.position.indices.length; corner += 3, at += 2) matches.set(range, at);
  }
  const lowNames = new Set(low.map(baseName));
  const bare = low.filter((part) => !ranges.has(baseName(part))).map(({ name }) => name);
  const unused = high.filter((part) => !lowNames.has(baseName(part))).map(({ name }) => name);
  const remedy = "Name each pair as Belt_low and Belt_high, or set match=all.";
  if (bare.length > 0)
    warn(`No high part matches ${names(bare)}, so no detail is baked there. ${remedy}`, props.low.path);
  if (unused.length > 0)
    warn(`No low part matches ${names(unused)}, which can only cast shade. ${remedy}`, (props.high ?? props.low).path);
  return matches;
}
