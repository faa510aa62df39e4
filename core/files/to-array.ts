import type { Bits } from "../../sdk/description.js";
import { samplesType } from "../engine/samples.js";
import { blame } from "../errors.js";
import type { ComputedMap } from "../host/service.js";
import type { MapValue } from "../maps/value.js";
import type { MapContext } from "../run/context.js";
import { asStored, clippedWarning } from "./write-image.js";

/** Computes a map into an array of the caller's own. */
export async function toArray(map: MapValue, bits: Bits, context: MapContext): Promise<ComputedMap> {
  // An array has room for a description, so a colour keeps its own space whatever the sample type.
  const { description, field } = asStored(map, bits, map.verbatim ? undefined : map.description.space);
  const { width, height, channels } = field;
  const shared = context.lease.samples(bits, width * height * channels);
  const onClip = () => context.warn({ map: context.place.map, message: clippedWarning(description) });
  try {
    await context.engine.renderRaster(field, shared, onClip, context.watch);
  } catch (error) {
    throw blame(error, "failed", "", context.place);
  }
  const data = new (samplesType(bits))(new ArrayBuffer(shared.byteLength));
  data.set(shared);
  return { ...description, bits: map.description.bits, channels, data };
}
