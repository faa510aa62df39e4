import type { Bits, Description, Space } from "../../sdk/description.js";
import type { EncodeContext, Format } from "../../sdk/format.js";
import { luma } from "../../sdk/kernel/color.js";
import { vec3 } from "../../sdk/kernel/vectors.js";
import type { Raster } from "../../sdk/maps.js";
import type { StripTask } from "../../sdk/tasks.js";
import type { Field } from "../engine/field.js";
import { blame } from "../errors.js";
import { convert } from "../maps/convert.js";
import { formula } from "../maps/formula.js";
import { type MapValue, storedEncoding, usualSpace } from "../maps/value.js";
import { extname, shown } from "../platform/paths.js";
import type { Staging } from "../platform/staging.js";
import type { ParsedProps } from "../props/parse.js";
import { resolveProps } from "../props/resolve.js";
import type { MapContext } from "../run/context.js";

/** A file to write, and how. */
export interface Target {
  /** Absolute. */
  readonly path: string;
  readonly format: Format;
  /** The depth that was asked for, which the format is known to have. */
  readonly bits: Bits | undefined;
  readonly space: Space | undefined;
  readonly props: ParsedProps;
}

export function depthsOf({ write }: Format, path: string): readonly Bits[] {
  const depths = typeof write?.bits === "function" ? write.bits(extname(path).toLowerCase()) : write?.bits;
  return (depths ?? []).toSorted((a, b) => a - b);
}

/** A map's values as a file of this depth stores them. */
export function asStored(map: MapValue, bits: Bits, space?: Space): MapValue {
  if (map.verbatim && !space) return { ...map, description: { ...map.description, bits } };
  const description = { ...map.description, bits, space: space ?? usualSpace(bits) };
  return { ...convert(map, description.kind, storedEncoding(description)), description };
}

export function clippedWarning({ bits, kind }: Description): string {
  const remedy = kind === "normal" ? "Bring the vectors to length 1 first" : "Bring them into range first";
  return `Values outside 0..1 were cut off to fit ${bits} bits. ${remedy}, or save as float with 32 bits.`;
}

/** Widens or narrows a field to a channel count that the format stores, losing as little as it can. */
function fitChannels(field: Field, format: Format, warn: (message: string) => void): Field {
  const offered = format.write?.channels ?? [1, 2, 3, 4];
  const preferred = { 1: [1, 3, 2, 4], 2: [2, 4, 1, 3], 3: [3, 4, 1, 2], 4: [4, 3, 2, 1] }[field.channels] ?? [];
  const channels = preferred.find((count) => offered.includes(count)) ?? field.channels;
  if (channels === field.channels) return field;
  if (field.channels % 2 < channels % 2) warn(`The ${format.id} format has no alpha, so it was left out.`);
  if (field.channels > 2 && channels < 3) warn(`The ${format.id} format has no colour, so the luma was written.`);
  return formula(field, { source: { field } }, ({ inputs: { source } }) => ({
    value: channels > 2 ? vec3(source.at()) : luma(source.at()),
    alpha: channels % 2 === 0 ? source.alpha.at() : undefined,
  }));
}

/** Computes a map into a draft of its file, and returns its description as stored. */
export async function writeImage(
  map: MapValue,
  target: Target,
  staging: Staging,
  context: MapContext,
): Promise<Description> {
  const { path, format } = target;
  const { engine, watch } = context;
  const writer = format.write as NonNullable<Format["write"]>;
  const place = { file: shown(path), map: context.place.map };
  const warn = (message: string) => context.warn({ ...place, message });

  const depths = depthsOf(format, path);
  const bits = target.bits ?? depths.find((depth) => depth >= map.description.bits) ?? (depths.at(-1) as Bits);
  if (!target.bits && bits < map.description.bits) {
    warn(
      `The map has ${map.description.bits} bits, and this format stores ${bits}. Ask for ${bits} bits if that is meant.`,
    );
  }
  const stored = asStored(map, bits, target.space);
  const field = fitChannels(stored.field, format, warn);
  const { width, height, channels } = field;
  const onClip = () => warn(clippedWarning(stored.description));

  const encoding: EncodeContext = {
    image: { ...stored.description, channels },
    props: resolveProps(writer.props ?? {}, target.props, width),
    extension: extname(path).toLowerCase(),
    async raster(): Promise<Raster> {
      const data = context.lease.samples(bits, width * height * channels);
      await engine.renderRaster(field, data, onClip, watch);
      return { width, height, channels, data };
    },
    strips: <Args, Result>(task: StripTask<Args, Result>, args: Args) =>
      engine.renderStrips(
        field,
        bits,
        context.registry.taskOf(format, task),
        args,
        onClip,
        watch,
      ) as AsyncIterable<Result>,
    warn,
    throwIfCancelled: context.throwIfCancelled,
  };

  try {
    const encoded = await writer.encode(encoding);
    await staging.write(path, encoded instanceof Uint8Array ? [encoded] : encoded);
  } catch (error) {
    const lead = `The file cannot be written${context.registry.originOf(format).builtIn ? "" : ` by the format ${format.id}`}. `;
    throw blame(error, "failed", lead, { ...place, plugin: format.id });
  }
  return stored.description;
}
