// Reflectance towards a viewer who looks straight down, scaled so that white facing the light gives 1.
import { cos, type Float, float, mix, pow, sin, type Vec3, vec3 } from "texmill/sdk";

export interface Surface {
  readonly normal: Vec3;
  readonly color: Vec3;
  readonly metallic: Float;
  /** The strength and colour of a non-metal's highlights. */
  readonly specular: Vec3;
}

/** The reflectance of a non-metal, seen straight on, for each unit of `specular`. */
const REFLECTANCE_PER_SPECULAR = 0.16;
/** A perfect mirror under a light of no size would show nothing but a lone, endlessly bright pixel. */
const LEAST_ROUGHNESS = 0.045;

/** The unit vector towards a light, in OpenGL axes, from degrees. */
export function directionOf(azimuth: number, elevation: number): Vec3 {
  const [around, up] = [float((azimuth % 360) * (Math.PI / 180)), float(elevation * (Math.PI / 180))];
  return vec3(cos(around).mul(cos(up)), sin(around).mul(cos(up)), sin(up));
}

const diffuse = ({ color, metallic }: Surface) => color.mul(metallic.complement());

/** Phong, "Illumination for computer generated pictures" (1975). */
export function phong(surface: Surface, toLight: Vec3, shininess: number): Vec3 {
  const facing = surface.normal.dot(toLight);
  const reflectedUp = facing.mul(2).mul(surface.normal.z).sub(toLight.z);
  const highlight = facing.gt(0).select(pow(reflectedUp.max(0), shininess), 0);
  return diffuse(surface)
    .mul(facing.max(0))
    .add(mix<3>(surface.specular, surface.color, surface.metallic).mul(highlight));
}

/** GGX with height-correlated Smith visibility and Schlick's Fresnel term, as in appendix B of glTF 2.0. */
export function ggx(surface: Surface, toLight: Vec3, roughness: Float): Vec3 {
  const { normal, color, metallic, specular } = surface;
  const half = toLight.add(vec3(0, 0, 1)).normalize();
  const [nl, nv, nh] = [normal.dot(toLight).max(0), normal.z.max(1e-4), normal.dot(half).clamp()];
  const alphaSquared = pow(roughness.clamp(LEAST_ROUGHNESS, 1), 4);

  const distribution = alphaSquared.div(pow(mix(1, alphaSquared, nh.mul(nh)), 2));
  const masking = (cosine: Float) => mix(alphaSquared, 1, cosine.mul(cosine)).sqrt();
  const visibility = float(0.5).div(nl.mul(masking(nv)).add(nv.mul(masking(nl))));
  const straightOn = mix<3>(specular.mul(REFLECTANCE_PER_SPECULAR), color, metallic);
  const grazing = straightOn.mul(50).min(1);
  const fresnel = mix<3>(straightOn, grazing, pow(half.z.complement(), 5));
  return diffuse(surface)
    .mul(fresnel.complement())
    .add(fresnel.mul(distribution.mul(visibility)))
    .mul(nl);
}
