// DWAA and DWAB store each channel in one of three ways, by rules on its name: cosines, runs, or plain deflate.

import { bytesOf } from "../bytes.js";
import { Cursor } from "../cursor.js";
import { damaged, tooLong, tooShort } from "../errors.js";
import { inflate } from "../inflate.js";
import { type Coefficients, decodeCosines } from "./dwa-cosines.js";
import { type Block, type Channel, type Plane, splitPlanes, UINT } from "./header.js";
import { decodeHuffman } from "./huffman.js";
import { expandRuns, unzip } from "./zip.js";

const [PLAIN, COSINES, RUNS] = [0, 1, 2];

interface Scheme {
  readonly method: number;
  /** 0, 1 or 2 for a red, green or blue that is coded with the other two; else -1. */
  readonly color: number;
}

const suffixOf = ({ name }: Channel) => name.slice(name.lastIndexOf(".") + 1);

/** Chunks before version 2 list no rules, and had these. */
function oldScheme(channel: Channel): Scheme {
  const suffix = suffixOf(channel).toLowerCase();
  const color = [/^r(ed)?$/, /^g(rn|reen)?$/, /^b(lue?)?$/].findIndex((pattern) => pattern.test(suffix));
  const lossy = channel.type !== UINT && (color >= 0 || /^[br]?y$/.test(suffix));
  return lossy ? { method: COSINES, color } : { method: suffix === "a" ? RUNS : PLAIN, color: -1 };
}

function readSchemes(cursor: Cursor, channels: readonly Channel[]): Scheme[] {
  const rules = new Cursor(cursor.bytes(cursor.unsigned(2) - 2));
  const schemes: Scheme[] = channels.map(() => ({ method: PLAIN, color: -1 }));
  while (rules.remaining > 0) {
    const [suffix, flags, type] = [rules.text(), rules.unsigned(1), rules.unsigned(1)];
    const scheme = { method: (flags >> 2) & 3, color: (flags >> 4) - 1 };
    if (scheme.method > RUNS || scheme.color > 2) throw damaged("Its DWA rules are not valid.");
    const fold = (text: string) => (flags & 1 ? text.toLowerCase() : text);
    for (const [index, channel] of channels.entries()) {
      if (channel.type === type && fold(suffixOf(channel)) === fold(suffix)) schemes[index] = scheme;
    }
  }
  return schemes;
}

/** The lossy channels in the order of their coefficients: each layer's red, green and blue, then the rest alone. */
function groupLossy(channels: readonly Channel[], schemes: readonly Scheme[]): number[][] {
  const lossy = [...schemes.keys()].filter((index) => schemes[index]?.method === COSINES);
  const layers = new Map<string, number[]>();
  for (const index of lossy) {
    const [{ name }, { color }] = [channels[index] as Channel, schemes[index] as Scheme];
    const layer = name.slice(0, name.lastIndexOf(".") + 1);
    if (color >= 0) layers.set(layer, (layers.get(layer) ?? [-1, -1, -1]).with(color, index));
  }
  const triples = [...layers.values()].filter((triple) => !triple.includes(-1));
  const grouped = new Set(triples.flat());
  return [...triples, ...lossy.filter((index) => !grouped.has(index)).map((index) => [index])];
}

export function decodeDwa(packed: Uint8Array, block: Block): Plane[] {
  const { width, height, channels } = block;
  const cursor = new Cursor(packed);
  const size = () => cursor.unsigned(8);
  const [version, , ...packedSizes] = [size(), size(), size(), size(), size(), size()];
  const [runBytes, , acCount, dcCount, acDeflated] = [size(), size(), size(), size(), size()];
  if (version > 2) throw damaged("Its DWA data is of an unknown version.");
  const schemes = version < 2 ? channels.map(oldScheme) : readSchemes(cursor, channels);
  const [plainPart, acPart, dcPart, runPart] = packedSizes.map((length) => cursor.bytes(length)) as [
    Uint8Array,
    Uint8Array,
    Uint8Array,
    Uint8Array,
  ];

  const bytesBy = (method: number) =>
    channels.reduce(
      (sum, { words }, index) => sum + (schemes[index]?.method === method ? 2 * words * width * height : 0),
      0,
    );
  const groups = groupLossy(channels, schemes);
  const squares = groups.flat().length * Math.ceil(width / 8) * Math.ceil(height / 8);
  if (dcCount > squares || acCount > 63 * squares || runBytes > 2 * bytesBy(RUNS)) throw tooLong();
  if (dcCount < squares || acCount < squares) throw tooShort();
  const planes = splitPlanes(block);

  if (squares > 0) {
    const inflated = acDeflated ? inflate(acPart, 2 * acCount) : undefined;
    const ac = inflated
      ? new Uint16Array(inflated.buffer, inflated.byteOffset, acCount)
      : decodeHuffman(acPart, acCount);
    const coefficients: Coefficients = { ac, dc: unzip(dcPart, dcCount), acAt: 0, dcAt: 0 };
    for (const group of groups) {
      const perceptual = group.length === 1 && channels[group[0] as number]?.perceptual === true;
      decodeCosines(
        coefficients,
        block,
        group.map((index) => planes[index] as Plane),
        perceptual,
      );
    }
  }

  const plain = new Cursor(bytesBy(PLAIN) > 0 ? inflate(plainPart, bytesBy(PLAIN)) : new Uint8Array());
  const runs = new Cursor(bytesBy(RUNS) > 0 ? expandRuns(inflate(runPart, runBytes), bytesBy(RUNS)) : new Uint8Array());
  for (const [index, { words }] of planes.entries()) {
    const target = bytesOf(words);
    if (schemes[index]?.method === PLAIN) target.set(plain.bytes(target.length));
    if (schemes[index]?.method !== RUNS) continue;
    // Runs hold the first byte of every sample, then the second, and so on.
    const [source, sampleBytes] = [runs.bytes(target.length), target.length / (width * height)];
    for (let byte = 0, from = 0; byte < sampleBytes; byte++) {
      for (let to = byte; to < target.length; to += sampleBytes) target[to] = source[from++] as number;
    }
  }
  return planes;
}
