import { definePlugin, input } from "texmill/sdk";
import { DIELECTRIC, TINY, unreflected } from "./reflectance.js";

export default definePlugin({
  id: "specular-from-metal",
  version: 1,
  description: "Converts base colour and metallic to diffuse and specular colours. For gloss, invert the roughness.",
  family: "material",
  example: "color.png specular-from-metal metallic=height.png",
  inputs: {
    basecolor: input.color({ description: "The base colour." }),
    metallic: input.data({ default: 0, description: "1 on bare metal, and 0 elsewhere." }),
  },
  results: {
    // Engines read a specular map's alpha as gloss, so opacity stays with the diffuse colour.
    specular: { kind: "color", alpha: false, description: "The colour of the reflection." },
    diffuse: { kind: "color", description: "The diffuse colour, with the base colour's alpha." },
  },
  kernel({ inputs }) {
    const [color, metallic] = [inputs.basecolor.at(), inputs.metallic.at().clamp()];
    const specular = color.mul(metallic).add(metallic.complement().mul(DIELECTRIC));
    const scattered = color.mul(metallic.complement().mul(1 - DIELECTRIC));
    return { specular, diffuse: scattered.div(unreflected(specular).max(TINY)).clamp() };
  },
});
