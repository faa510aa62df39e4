import { commonProps, definePlugin, vec3 } from "texmill/sdk";
import { assertClose, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const plugin = definePlugin({
  id: "common",
  version: 1,
  description: "Shows its properties.",
  props: { size: commonProps.size(), relief: commonProps.relief(), seed: commonProps.seed("Mine.") },
  output: ({ props }) => ({ ...props.size, kind: "data" }),
  kernel: ({ props }) => vec3(props.relief, props.seed, props.size.height),
});

test("the common properties have the built-ins' defaults and limits", async () => {
  assertClose(await runPlugin(plugin, { props: { size: "50x2" } }), [1, 0, 2]);
  expect(plugin.props).toMatchObject({ size: { default: "1024x1024" }, seed: { description: "Mine." } });
  await expect(runPlugin(plugin, { props: { seed: 2 ** 31 } })).rejects.toThrow(/seed/);
});
