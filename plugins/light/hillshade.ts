import { checkRelief, commonProps, definePlugin, input, normalFromHeight, prop, reliefAt, vec3 } from "texmill/sdk";
import { directionOf } from "./shading.js";

export default definePlugin({
  id: "hillshade",
  version: 1,
  description: "Shades terrain as GIS tools do: the plain cosine of the light, with no gamma.",
  family: "terrain",
  example: "height.png hillshade relief=6%",
  suffix: "_hillshade",
  inputs: {
    height: input.height({ edge: "extrapolate", description: "The terrain." }),
    color: input.color({ optional: true, description: "A map to shade. Its stored values are multiplied." }),
  },
  props: {
    relief: commonProps.relief(
      "How far height 1 stands above height 0. For metres, it is 1 over the grid's spacing in metres.",
      { auto: true },
    ),
    azimuth: prop.angle({
      default: 135,
      slider: [0, 360],
      description: "Where the light comes from: 0 is east, 90 north.",
    }),
    elevation: prop.angle({ default: 45, min: 0, max: 90, description: "How high it stands: 90 is overhead." }),
    lightColor: prop.color({ default: "#ffffff", description: "The colour of the light." }),
    intensity: prop.number({ default: 1, min: 0, slider: [0, 3], description: "A factor on the shade." }),
    contrast: prop.number({
      default: 1,
      min: 0,
      slider: [0, 4],
      description: "Stretches the shade about that of flat ground.",
    }),
  },
  space: "srgb",
  output({ inputs, props, warn }) {
    checkRelief(inputs.height, props.relief, warn);
    const colored = inputs.color !== undefined || new Set(props.lightColor.slice(0, 3)).size > 1;
    return { kind: colored ? "color" : "data", space: "srgb", bits: 8 };
  },
  kernel({ inputs, props, output, u, v }) {
    const relief = reliefAt(inputs.height.description, props.relief, { u, v });
    const toLight = directionOf(props.azimuth, props.elevation);
    const facing = normalFromHeight(inputs.height, relief).dot(toLight);
    const shade = facing.sub(toLight.z).mul(props.contrast).add(toLight.z).max(0).mul(props.intensity);
    const light =
      output.kind === "color" ? vec3(props.lightColor.slice(0, 3)).mul(inputs.color?.at() ?? 1) : props.lightColor[0];
    return {
      value: (typeof light === "number" ? shade.mul(light) : light.mul(shade)).clamp(),
      alpha: inputs.color?.hasAlpha ? inputs.color.alpha.at().mul(inputs.height.alpha.at()) : undefined,
    };
  },
});
