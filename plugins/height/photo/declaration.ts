import { input, type ProcessContext, prop } from "texmill/sdk";

export const inputs = {
  photo: input.color({ description: "The surface, seen straight on. Crop it with perspective if it is not." }),
};

export const props = {
  light: prop.text({
    default: "auto",
    maxLength: 16,
    description: "Where the photo's light comes from: an angle, with 0 the right and 90 the top; even; or auto.",
  }),
  invert: prop.choice({
    choices: ["auto", "true", "false"],
    default: "auto",
    description: "Whether dark is high, as bricks are beside pale mortar.",
  }),
  strength: prop.number({
    default: 1,
    min: 0,
    max: 100,
    slider: [0, 4],
    description: "Multiplies the relief, in the normal and the height.",
  }),
  relief: prop.length({
    default: "2%",
    min: 0,
    slider: [0, 100],
    description:
      "The depth that the height's range will be read as. The normal follows it; 2% is the depth that the photo seems to have.",
  }),
  lighting: prop.number({
    default: 0.8,
    min: 0,
    max: 1,
    description: "How much of the broad changes in brightness is evened out in the colour. Use 0 where they are paint.",
  }),
};

export type PhotoContext = ProcessContext<typeof inputs, typeof props, "normal" | "height" | "roughness" | "color">;

/** The options of a task on so many pixels. These do so much for each that a small photo is worth all threads. */
export const sharing = (pixels: number) => ({ heavy: pixels >= 128 ** 2 });

/** The way to the light, or nothing if it is to be found. */
export function lightOf(written: string): readonly [right: number, up: number] | undefined {
  const word = written.trim().toLowerCase();
  if (word === "auto") return undefined;
  if (word === "even") return [0, 0];
  const radians = (Number(word || Number.NaN) * Math.PI) / 180;
  if (Number.isFinite(radians)) return [Math.cos(radians), Math.sin(radians)];
  throw new Error(`"light" must be auto, even, or an angle such as 90 for the top, not ${JSON.stringify(written)}.`);
}
