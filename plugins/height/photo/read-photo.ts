import type { FloatMap } from "texmill/sdk";
import { blendWithBrightness } from "./blend.js";
import { findCues, inputsOf } from "./cues.js";
import { lightOf, type PhotoContext } from "./declaration.js";
import { decode, encode, type Reading } from "./network.js";
import { findSurface } from "./surface.js";

/** A guess at the light that is shorter than this counts as even light in what the user is told. */
const DIRECTIONAL = 0.45;
const SURE = 0.6;

function explain({ note }: PhotoContext, { light: [right, up], sign }: Reading, told: Partial<Reading>): void {
  const azimuth = (Math.round((Math.atan2(up, right) * 180) / Math.PI) + 360) % 360;
  const light =
    Math.hypot(right, up) < DIRECTIONAL ? "as nearly even" : `to come from about ${azimuth}°, where 90° is the top`;
  if (!told.light) note(`Took the light ${light}. If you know better, set light to an angle, or to even.`);
  const [high, other] = sign < 0 ? ["dark", "false"] : ["bright", "true"];
  if (!told.sign)
    note(
      `Took ${high} as high${Math.abs(sign) < SURE ? ", but is unsure" : ""}. If bumps came out as dents, set invert=${other}.`,
    );
}

/** Judges the shape of a photo that has been brought to the working size. */
export async function readPhoto(context: PhotoContext, photo: FloatMap<3>) {
  const { props, progress } = context;
  const light = lightOf(props.light);
  const told = { ...(light && { light }), ...(props.invert !== "auto" && { sign: props.invert === "true" ? -1 : 1 }) };
  const cues = await findCues(context, photo);
  const encoded = await encode(context, inputsOf(context, cues));
  progress(0.35);
  const reading = { ...encoded.guess, ...told };
  explain(context, reading, told);
  const surface = await findSurface(context, cues, await decode(context, encoded, told), reading);
  const lean = await blendWithBrightness(context, cues, surface.lean, reading.sign);
  return { ...surface, lean, plain: cues.plain, light: reading.light };
}
