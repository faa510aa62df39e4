// Compiled against the packed package. Each expected error proves that a type is inferred, and is not `any`.
import type { Host } from "texmill";
import { definePlugin, input, prop, type Vec3 } from "texmill/sdk";

export default definePlugin({
  id: "inference",
  version: 1,
  description: "Only its types matter.",
  inputs: { normal: input.normal(), mask: input.data({ optional: true }) },
  props: {
    mode: prop.choice({ choices: ["soft", "hard"], default: "soft", description: "Mode." }),
    size: prop.size({ optional: true, description: "Size." }),
    // @ts-expect-error: a misspelt option
    gain: prop.number({ defualt: 1, description: "Gain." }),
  },
  output: ({ props }) => ({ width: props.size?.width }),
  kernel({ inputs, props }) {
    const normal: Vec3 = inputs.normal.at();
    // @ts-expect-error: an operator on an expression
    normal.x + 1;
    // @ts-expect-error: a comparison operator on an expression
    normal.x < 1;
    // @ts-expect-error: only single floats compare
    normal.lt(1);
    // @ts-expect-error: vectors of different sizes
    normal.add(normal.xy);
    // @ts-expect-error: an optional input may be missing
    inputs.mask.at();
    // @ts-expect-error: no such input
    inputs.height;
    // @ts-expect-error: not one of the choices
    props.mode === "medium";
    return normal.x.mul(normal);
  },
});

/** A built-in's properties are typed in a chain, and any other plugin's are free. */
export async function chains(host: Host) {
  const options = { output: "n.png" };
  await host.apply(
    "h.png",
    [
      { plugin: "normal", props: { relief: "3%" } },
      { plugin: "mine", props: { any: 1 } },
    ],
    options,
  );
  // @ts-expect-error
  await host.apply("h.png", [{ plugin: "normal", props: { releif: 1 } }], options);
  // @ts-expect-error
  await host.apply("h.png", [{ plugin: "convert-normal", props: { to: "vulkan" } }], options);
  // @ts-expect-error
  await host.apply({ path: "h.png", tile: true }, [], options);
  const { contents } = await host.apply("h.png", [], { ...options, files: {} });
  return contents["n.png"].length;
}

/** Results, lists and pairs are typed, and such a plugin can be registered. */
export async function several(host: Host) {
  const declared = {
    id: "several",
    version: 1,
    description: "",
    results: { low: { kind: "height" }, flow: {} },
  } as const;
  const inputs = { layers: input.list(input.height()), flow: input.data({ components: 2 }) };
  const props = {
    size: prop.size({ default: 512, description: "" }),
    rows: prop.file({ description: "", open: async () => [1] }),
  };
  host.register(
    definePlugin({
      ...declared,
      inputs,
      props,
      kernel: ({ inputs, props, wanted }) => ({
        low: wanted.has("low") ? inputs.layers.map((layer) => layer.at()).reduce((a, b) => a.min(b)) : undefined,
        flow: inputs.flow.at().xy.mul(props.rows.length),
      }),
    }),
    // @ts-expect-error
    definePlugin({ ...declared, kernel: () => ({ high: 1 }) }),
  );
  const bytes: Uint8Array = (await host.compute({ maps: {} }, ["a"], { bits: 8 })).a.data;
  return bytes;
}

/** Only a path that is known to be a mesh's gives a mesh's facts. */
export async function inspections(host: Host, path: string) {
  const meshes = [await host.inspect("a.fbx"), await host.inspect({ path: `${path}.obj`, bytes: new Uint8Array() })];
  const images = [await host.inspect("a.png"), await host.inspect(path), await host.inspect(JSON.parse(path))];
  return [meshes.map(({ triangles }) => triangles), images.map(({ width }) => width)];
}
