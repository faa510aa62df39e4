import type { GLTF } from "@gltf-transform/core";
import type { MeshContext } from "texmill/sdk";
import { findCompanion } from "../companions.js";
import { cutOff, damaged } from "../errors.js";
import { fromBase64 } from "../text.js";
import { item, trusting, whole } from "./json.js";

const [GLB, JSON_CHUNK, CHUNK_START, CHUNK_HEADER] = [0x46546c67, 0x4e4f534a, 20, 8];
/** V8's longest string is a little longer. */
const MAX_JSON_BYTES = 500 << 20;

export interface Range {
  readonly buffer: number;
  readonly byteOffset?: number | undefined;
  readonly byteLength: number;
}

export interface Container {
  readonly json: GLTF.IGLTF;
  /** Reads a part of a buffer, wherever that is kept. */
  read(range: Range): Promise<Uint8Array>;
}

export const isData = (uri: string) => /^data:/i.test(uri);

export const dataOf = (uri: string) => fromBase64(uri.slice(uri.indexOf(",") + 1));

/** The file that a URI names. Nothing is fetched: of an address, only the last name is looked for beside the model. */
export function pathOf(uri: string): string {
  const path = /^([a-z][\w+.-]+:|[\\/]{2})/i.test(uri) ? uri.replace(/^.*[\\/]/, "") : uri;
  try {
    return decodeURIComponent(path);
  } catch {
    // Some exporters do not escape a name such as "100%.png".
    return path;
  }
}

/** Where the JSON lies, and where a GLB's binary chunk starts. */
async function layOut({ file }: MeshContext): Promise<{ start: number; length: number; binary?: number }> {
  const head = await file.read(0, CHUNK_START);
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  if (head.length < CHUNK_START) throw cutOff();
  if (view.getUint32(0, true) !== GLB) return { start: 0, length: file.length };
  if (view.getUint32(4, true) !== 2) throw oldVersion(view.getUint32(4, true));
  const length = view.getUint32(12, true);
  if (Math.max(view.getUint32(8, true), CHUNK_START + length) > file.length) throw cutOff();
  if (view.getUint32(16, true) !== JSON_CHUNK) throw damaged("Its first chunk is not JSON.");
  return { start: CHUNK_START, length, binary: CHUNK_START + length + CHUNK_HEADER };
}

const oldVersion = (version: unknown) => new Error(`It is glTF ${version}, but only 2 is read. Export it as glTF 2.0.`);

function parse(bytes: Uint8Array): GLTF.IGLTF {
  const text = new TextDecoder().decode(bytes);
  try {
    // Some exporters pad the chunk with zeros.
    return JSON.parse(text.slice(0, text.lastIndexOf("}") + 1));
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position ? ` on line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw damaged(`Its JSON is cut off or not valid${place}.`);
  }
}

export async function openContainer(context: MeshContext): Promise<Container> {
  const { file, files, path } = context;
  const { start, length, binary } = await layOut(context);
  if (length > MAX_JSON_BYTES) throw new Error("Its JSON is above the limit of 500 MB. Export it as GLB.");
  const json = parse(await file.read(start, length));
  if (!json?.asset?.version) throw new Error("It is JSON, but not a glTF model. Name the model's file.");
  if (!/^2\b/.test(json.asset.version)) throw oldVersion(json.asset.version);

  const readFrom = async (uri: string | undefined, offset: number, count: number) => {
    if (uri === undefined && binary === undefined) throw damaged("One of its buffers has no data.");
    if (uri === undefined) return file.read((binary as number) + offset, count);
    if (isData(uri)) return dataOf(uri).subarray(offset, offset + count);
    const found = findCompanion(files, path, pathOf(uri));
    if (!found) throw new Error(`Its buffer ${JSON.stringify(uri)} is missing. Put that file beside the model.`);
    return files.open(found).read(offset, count);
  };
  const read = async ({ buffer, byteOffset = 0, byteLength }: Range) => {
    const { uri } = item(json.buffers, buffer, "buffer");
    const bytes = await readFrom(uri, whole(byteOffset), whole(byteLength));
    if (bytes.length < byteLength)
      throw uri && !isData(uri) ? damaged(`Its buffer ${JSON.stringify(uri)} is cut off.`) : cutOff();
    return bytes;
  };
  return { json, read };
}

export const linkedFiles = (context: MeshContext): Promise<string[]> =>
  trusting(async () => {
    const { buffers = [], images = [] } = (await openContainer(context)).json;
    const uris = [...buffers, ...images].flatMap(({ uri }) => (uri && !isData(uri) ? [uri] : []));
    return uris.flatMap((uri) => findCompanion(context.files, context.path, pathOf(uri)) ?? []);
  });
