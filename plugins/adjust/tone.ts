// What the plugins that pass each value through a function have in common.
import { type Description, type Float, type KernelResult, prop, type Sampler } from "texmill/sdk";

const RGB = ["red", "green", "blue"] as const;
type Channel = "all" | (typeof RGB)[number] | "alpha";

export const channelProp = prop.choice({
  choices: ["all", ...RGB, "alpha"],
  default: "all",
  description: "The channel to change. All leaves alpha as it is.",
});

/** Throws unless the map has that channel. */
export function checkChannel({ kind }: Description, channel: Channel): void {
  if (kind !== "height" || channel === "all" || channel === "alpha") return;
  throw new Error(`A height map has no ${channel} channel. Leave out channel, or read the file with kind=color.`);
}

/** Throws for a normal map, whose vectors a tone curve would bend and stretch. */
export function refuseNormal({ kind }: Description): void {
  if (kind !== "normal") return;
  throw new Error(
    "It would leave a normal map's vectors invalid. " +
      'Use "normal-strength", or read the file with kind=data to change its stored values.',
  );
}

export function changeChannel(source: Sampler, channel: Channel, change: (value: Float) => Float): KernelResult {
  const value = source.at();
  if (channel === "all") return value.map(change);
  if (channel === "alpha") return { value, alpha: change(source.alpha.at()) };
  return value.xyz.map((part, index) => (RGB[index] === channel ? change(part) : part));
}

/** 0 at `low` and 1 at `high`, exactly. Where they are equal, it is a step. */
export function positionIn(value: Float, [low, high]: readonly [number, number]): Float {
  const span = Math.fround(high) - Math.fround(low);
  return span === 0 ? value.ge(low).select(1, 0) : value.sub(low).div(span);
}
