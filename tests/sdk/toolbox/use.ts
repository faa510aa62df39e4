import { definePlugin, input } from "texmill/sdk";
import { makeMap, runPlugin } from "texmill/testing";

const define = (body) =>
  definePlugin({
    id: "tool",
    version: 1,
    description: "Uses the toolbox.",
    inputs: { source: input.any() },
    output: { kind: "data" },
    ...body,
  });

/** The map that `use(context, map)` returns inside a `process`. */
export const mapFrom = (source, use) =>
  runPlugin(define({ process: (context) => use(context, context.inputs.source) }), { inputs: { source } });

/** Whatever `use(context, map)` returns inside a `process`. */
export async function valueFrom(source, use) {
  let value: unknown;
  await mapFrom(source, async (context, map) => {
    value = await use(context, map);
    return map;
  });
  return value;
}

/** The map that `formula(sampler, pixel)` makes as a kernel. */
export const kernelOf = (source, formula) =>
  mapFrom(source, ({ compute }, map) =>
    compute({ map }, (pixel) => formula(pixel.inputs.map, pixel), { edge: "extrapolate" }),
  );

export const row = (pixels, description = {}) => makeMap(pixels.length, 1, (x) => pixels[x], description);
