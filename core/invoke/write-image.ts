import type { Bits, Description, Space } from "../../sdk/description.js";
import type { EncodeContext, Format } from "../../sdk/format.js";
import { luma } from "../../sdk/kernel/color.js";
import { vec3 } from "../../sdk/kernel/vectors.js";
import type { Raster } from "../../sdk/maps.js";
import type { StripTask } from "../../sdk/tasks.js";
import { blame } from "../base/errors.js";
import type { Pieces } from "../base/files.js";
import { usualSpace } from "../base/kinds.js";
import type { ComputedMap } from "../base/report.js";
import { samplesType } from "../base/samples.js";
import type { OnLoss, Watcher } from "../engine/engine.js";
import type { Field } from "../engine/field.js";
import type { Loss } from "../engine/fuse.js";
import { extname, shown } from "../files/paths.js";
import { convert } from "../maps/convert.js";
import { formula } from "../maps/formula.js";
import { type MapValue, storedEncoding } from "../maps/value.js";
import type { Target } from "../plan/targets.js";
import { resolveProps } from "../registry/prop-values.js";
import { depthsOf } from "../registry/writers.js";
import type { MapContext } from "./context.js";
import { taskContext } from "./task-context.js";

/** A format that takes the whole raster has most of its work still to do. */
const RENDERING = 0.2;

const partOf =
  (watch: Watcher, from: number, to: number): Watcher =>
  (fraction) =>
    watch(from + (to - from) * fraction);

/** A map's values as a file of this depth stores them. */
function asStored(map: MapValue, bits: Bits, space?: Space): MapValue {
  if (map.verbatim && !space) return { ...map, description: { ...map.description, bits } };
  const description = { ...map.description, bits, space: space ?? usualSpace(bits) };
  return { ...convert(map, description.kind, storedEncoding(description)), description };
}

function lossWarning(loss: Loss, { bits, kind }: Description): string {
  if (loss === "infinite")
    return "Some values are infinite. Look for a division by 0 or the logarithm of 0, or clamp them first.";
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

/** Computes a map into its file, which it stages, and returns its description as stored. */
export async function writeImage(
  map: MapValue,
  inputs: Readonly<Record<string, MapValue>>,
  target: Target,
  stage: (path: string, pieces: Pieces) => Promise<void>,
  context: MapContext,
): Promise<Description> {
  const { path, format } = target;
  const { engine, watch } = context;
  const writer = format.write as NonNullable<Format["write"]>;
  const place = { file: shown(context.files, path), map: context.place.map };
  const warn = (message: string) => context.warn({ ...place, message });

  const depths = depthsOf(format, extname(path));
  const bits = target.bits ?? depths.find((depth) => depth >= map.description.bits) ?? (depths.at(-1) as Bits);
  if (!target.bits && bits < map.description.bits) {
    warn(
      `The map has ${map.description.bits} bits, and this format stores ${bits}. Ask for ${bits} bits if that is meant.`,
    );
  }
  const stored = asStored(map, bits, target.space);
  const field = fitChannels(stored.field, format, warn);
  const { width, channels } = field;
  const onLoss = (loss: Loss) => warn(lossWarning(loss, stored.description));

  const render = async (whole: Field, told: OnLoss): Promise<Raster> => {
    const { width, height, channels } = whole;
    const data = context.allocator.samples(bits, width * height * channels);
    await engine.renderRaster(whole, data, told, partOf(watch, 0, RENDERING));
    return { width, height, channels, data };
  };
  const consulted: Record<string, Raster> = {};
  for (const [name, input] of Object.entries(inputs))
    consulted[name] = await render(asStored(input, bits).field, () => {});

  const isBuiltIn = context.registry.originOf(format).builtIn;
  const encoding: EncodeContext = {
    ...taskContext(format, field, context, partOf(watch, RENDERING, 1)),
    inputs: consulted,
    image: { ...stored.description, channels, verbatim: map.verbatim },
    props: resolveProps(writer.props ?? {}, target.props, width),
    extension: extname(path).toLowerCase(),
    raster: () => render(field, onLoss),
    strips: <Args, Result>(task: StripTask<Args, Result>, args: Args) =>
      engine.renderStrips(
        field,
        bits,
        context.registry.taskOf(format, task),
        args,
        onLoss,
        watch,
        // An outside format may ask for the image twice.
        Boolean(context.isLast && isBuiltIn),
      ) as AsyncIterable<Result>,
    warn,
    throwIfCancelled: context.throwIfCancelled,
  };

  try {
    const encoded = await writer.encode(encoding);
    await stage(path, encoded instanceof Uint8Array ? [encoded] : encoded);
  } catch (error) {
    const lead = `The file cannot be written${isBuiltIn ? "" : ` by the format ${format.id}`}. `;
    throw blame(error, "failed", lead, { ...place, plugin: format.id });
  }
  return stored.description;
}

/** Computes a map into an array of the caller's own. */
export async function toArray(map: MapValue, bits: Bits, context: MapContext): Promise<ComputedMap> {
  // An array has room for a description, so a colour keeps its own space whatever the sample type.
  const { description, field } = asStored(map, bits, map.verbatim ? undefined : map.description.space);
  const { width, height, channels } = field;
  const shared = context.allocator.samples(bits, width * height * channels);
  const onLoss = (loss: Loss) => context.warn({ map: context.place.map, message: lossWarning(loss, description) });
  try {
    await context.engine.renderRaster(field, shared, onLoss, context.watch);
  } catch (error) {
    throw blame(error, "failed", "", context.place);
  }
  const data = new (samplesType(bits))(new ArrayBuffer(shared.byteLength));
  data.set(shared);
  return { ...description, bits: map.description.bits, channels, data };
}
