import { type Bits, definePlugin, type Float, input, luma, prop, type Sampler, vec3 } from "texmill/sdk";

const readings = {
  luma: (map) => luma(map.at()),
  red: (map) => map.at().x,
  green: (map) => map.at().y,
  blue: (map) => map.at().z,
  alpha: (map) => map.alpha.at(),
} satisfies Record<string, (map: Sampler) => Float>;

const readingOf = (name: string) =>
  prop.choice({
    choices: ["luma", "red", "green", "blue", "alpha"],
    default: "luma",
    description: `What to take from the input ${name}. The luma of a grey map is its value.`,
  });

export default definePlugin({
  id: "pack",
  version: 1,
  description: "Puts up to four maps or numbers into the channels of one, as their stored values.",
  family: "adjust",
  example: "pack r=height.png g=color.png b=0.25",
  suffix: "_packed",
  inputs: {
    r: input.data({ components: "all", default: 0, description: "The red channel." }),
    g: input.data({ components: "all", default: 0, description: "The green channel." }),
    b: input.data({ components: "all", default: 0, description: "The blue channel." }),
    a: input.data({ components: "all", optional: true, description: "The alpha channel. Without it there is none." }),
  },
  props: { redFrom: readingOf("r"), greenFrom: readingOf("g"), blueFrom: readingOf("b"), alphaFrom: readingOf("a") },
  output: ({ inputs: { r, g, b, a } }) => ({
    kind: "data",
    alpha: false,
    bits: Math.max(r.bits, g.bits, b.bits, a?.bits ?? 8) as Bits,
  }),
  kernel: ({ inputs: { r, g, b, a }, props }) => ({
    value: vec3(readings[props.redFrom](r), readings[props.greenFrom](g), readings[props.blueFrom](b)),
    alpha: a && readings[props.alphaFrom](a),
  }),
});
