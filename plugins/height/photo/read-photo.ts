import type { FloatMap } from "texmill/sdk";
import type { Features } from "./convolve.js";
import { findCues, inputsOf } from "./cues.js";
import { lightOf, type PhotoContext } from "./declaration.js";
import { findLight } from "./light.js";
import { momentsOf } from "./moments.js";
import { decode, type Encoded, encode, type Reading } from "./network.js";
import { findSpectra } from "./spectrum.js";
import { findSurface } from "./surface.js";
import { networks } from "./weights.js";
import { filter } from "./wiener.js";

/** A guess at the light that is shorter than this counts as even light in what the user is told. */
const DIRECTIONAL = 0.25;
const SURE = 0.6;
/** The networks learnt each strength with this added. It is taken off in a way that never reaches 0. */
const LEAST_STRENGTH = 0.015;

function explain({ note }: PhotoContext, { light: [right, up], sign }: Reading, told: Partial<Reading>): void {
  const azimuth = (Math.round((Math.atan2(up, right) * 180) / Math.PI) + 360) % 360;
  const doubt = (guess: number) => (guess < SURE ? ", but is unsure" : "");
  const length = Math.hypot(right, up);
  const light =
    length < DIRECTIONAL ? "as nearly even" : `to come from about ${azimuth}°, where 90° is the top${doubt(length)}`;
  if (!told.light) note(`Took the light ${light}. If you know better, set light to an angle, or to even.`);
  const [high, other] = sign < 0 ? ["dark", "false"] : ["bright", "true"];
  if (!told.sign)
    note(`Took ${high} as high${doubt(Math.abs(sign))}. If bumps came out as dents, set invert=${other}.`);
}

/** Judges the shape of a photo that has been brought to the working size. */
export async function readPhoto(context: PhotoContext, photo: FloatMap<3>) {
  const { props, progress } = context;
  const light = lightOf(props.light);
  const told = { ...(light && { light }), ...(props.invert !== "auto" && { sign: props.invert === "true" ? -1 : 1 }) };
  const cues = await findCues(context, photo);
  const [inputs, encoded, outputs] = [inputsOf(context, cues), [] as Encoded[], [] as Features[]];
  for (const network of networks) encoded.push(await encode(context, network, inputs));
  context.discard(inputs);
  progress(0.35);
  const mean = (guess: "sign" | "strength") => encoded.reduce((sum, each) => sum + each[guess], 0) / encoded.length;
  const spectra = await findSpectra(context, cues);
  const moments = await momentsOf(context, spectra);
  const reading = { light: light ?? findLight(moments), sign: told.sign ?? mean("sign") };
  explain(context, reading, told);
  for (const each of encoded) outputs.push(await decode(context, each, reading, told));
  const shape = await filter(context, cues, spectra, moments, reading, told);
  const raised = Math.exp(mean("strength"));
  const surface = await findSurface(context, cues, outputs, shape, reading, raised ** 2 / (raised + LEAST_STRENGTH));
  return { ...surface, plain: cues.plain, ...reading };
}
