import { definePlugin, type Float, input, type Vec3, vec3 } from "texmill/sdk";
import { DIELECTRIC, TINY, unreflected } from "./reflectance.js";

const brightness = (color: Vec3): Float =>
  color
    .mul(color)
    .dot(vec3(0.299, 0.587, 0.114))
    .sqrt();

export default definePlugin({
  id: "metal-from-specular",
  version: 1,
  description: "Converts diffuse and specular colours to base colour and metallic. For roughness, invert the gloss.",
  family: "material",
  example: "color.png metal-from-specular.metallic specular=height.png",
  inputs: {
    diffuse: input.color({ description: "The diffuse colour, which is black on bare metal." }),
    specular: input.color({ description: "The colour of the reflection." }),
  },
  results: {
    basecolor: { kind: "color", description: "The base colour, with the diffuse colour's alpha." },
    metallic: { kind: "data", alpha: false, description: "1 on bare metal, and 0 elsewhere." },
  },
  kernel({ inputs }) {
    const specular = inputs.specular.at().clamp();
    const scattered = inputs.diffuse.at().mul(unreflected(specular).div(1 - DIELECTRIC));
    // The root of DIELECTRIC m² + b m - excess = 0, in the form that does not cancel in floats.
    const excess = brightness(specular).sub(DIELECTRIC).max(0);
    const b = brightness(scattered).add(excess).sub(DIELECTRIC);
    const root = b
      .mul(b)
      .add(excess.mul(4 * DIELECTRIC))
      .sqrt();
    const metallic = excess.mul(2).div(b.add(root).max(TINY)).clamp();

    const ofDiffuse = scattered.div(metallic.complement().max(TINY));
    const ofSpecular = specular.sub(metallic.complement().mul(DIELECTRIC)).div(metallic.max(TINY));
    const weight = metallic.mul(metallic);
    return { basecolor: ofDiffuse.mul(weight.complement()).add(ofSpecular.mul(weight)).clamp(), metallic };
  },
});
