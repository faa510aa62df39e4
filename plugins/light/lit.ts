import { definePlugin, float, input, prop, unitNormal, vec3 } from "texmill/sdk";
import { directionOf, ggx, phong } from "./shading.js";

export default definePlugin({
  id: "lit",
  version: 1,
  description: "Shows a normal map, or a whole material, under a light.",
  family: "light",
  example: "normal.png lit color=color.png azimuth=135",
  suffix: "_lit",
  inputs: {
    normal: input.normal({ description: "The surface." }),
    color: input.color({ default: "#ffffff", description: "Its base colour." }),
    occlusion: input.data({ default: 1, description: "How much ambient light reaches it." }),
    roughness: input.data({ optional: true, description: "When given, highlights are GGX and not Phong." }),
    metallic: input.data({ default: 0, description: "Metals have no diffuse light, and colour their highlights." }),
  },
  props: {
    azimuth: prop.angle({
      default: 135,
      slider: [0, 360],
      group: "Light",
      description: "Where the light comes from: 0 is the right, 90 the top.",
    }),
    elevation: prop.angle({
      default: 45,
      min: 0,
      max: 90,
      group: "Light",
      description: "How high it stands: 90 is overhead.",
    }),
    position: prop.vector({
      length: 3,
      optional: true,
      group: "Light",
      description: "Makes it a point light at u,v,height. The map spans 0..1 with v down; height is in map widths.",
    }),
    lightColor: prop.color({ default: "#ffffff", group: "Light", description: "The colour of the light." }),
    intensity: prop.number({
      default: 1,
      min: 0,
      slider: [0, 4],
      group: "Light",
      description:
        "At 1, white that faces the light is white. A point light has it right below, and falls off with distance squared.",
    }),
    ambient: prop.number({
      default: 0.08,
      min: 0,
      slider: [0, 1],
      group: "Light",
      description: "Light from all around.",
    }),
    specular: prop.number({
      default: 0.25,
      min: 0,
      slider: [0, 1],
      group: "Highlights",
      description: "The strength of highlights. With GGX, 0.25 gives non-metals their usual 4% reflectance.",
    }),
    shininess: prop.number({
      default: 32,
      min: 1,
      max: 10000,
      slider: [1, 256],
      group: "Highlights",
      description: "The Phong exponent.",
    }),
    specularColor: prop.color({
      default: "#ffffff",
      group: "Highlights",
      description: "The colour of a non-metal's highlights.",
    }),
  },
  output: ({ props }) => ({ kind: "color", tile: props.position ? "none" : undefined }),
  ignores: ({ inputs, props }) => ({
    azimuth: props.position && "a position",
    elevation: props.position && "a position",
    shininess: inputs.roughness && "a roughness",
  }),
  kernel({ inputs, props, output, u, v }) {
    const [lightU, lightV, lightHeight] = props.position ?? [0, 0, 0];
    const toPoint = vec3(u.neg().add(lightU), v.sub(lightV).mul(output.height / output.width), lightHeight);
    const toLight = props.position ? toPoint.normalize() : directionOf(props.azimuth, props.elevation);
    const falloff = props.position ? float(lightHeight ** 2).div(toPoint.dot(toPoint).max(1e-12)) : 1;
    const light = vec3(props.lightColor.slice(0, 3)).mul(props.intensity).mul(falloff);

    const surface = {
      normal: unitNormal(inputs.normal.at()),
      color: inputs.color.at(),
      metallic: inputs.metallic.at().clamp(),
      specular: vec3(props.specularColor.slice(0, 3)).mul(props.specular),
    };
    const direct = inputs.roughness
      ? ggx(surface, toLight, inputs.roughness.at())
      : phong(surface, toLight, props.shininess);
    const radiance = direct.mul(light).add(surface.color.mul(inputs.occlusion.at()).mul(props.ambient));
    // This is a picture for a screen, so highlights saturate as they would on one.
    return { value: radiance.clamp(), alpha: inputs.color.hasAlpha ? inputs.color.alpha.at() : undefined };
  },
});
