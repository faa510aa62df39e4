// The colour of a map or a material at one place, for the flat view and the solids.
// The shading is that of plugins/light/shading.ts, with the direction to the eye left free.
precision highp float;
precision highp sampler2D;

// Set by main(): the place in the map, and how it changes from one screen pixel to the next.
vec2 place, placeDx, placeDy;

uniform vec4 shown;
uniform vec2 cellInset;

// `copy` spans 0..1 over each copy of what is shown. `smoothCopy` is the same before any snapping to pixels.
void locate(vec2 copy, vec2 smoothCopy) {
  placeDx = dFdx(smoothCopy) * shown.zw;
  placeDy = dFdy(smoothCopy) * shown.zw;
  place = shown.xy + clamp(fract(copy) * shown.zw, cellInset, shown.zw - cellInset);
}

vec4 read(sampler2D map, float channels) {
  vec4 texel = textureGrad(map, place, placeDx, placeDy);
  if (channels < 2.5) return vec4(texel.rrr, channels > 1.5 ? texel.g : 1.0);
  return vec4(texel.rgb, channels > 3.5 ? texel.a : 1.0);
}

vec3 toSrgb(vec3 value) {
  value = clamp(value, 0.0, 1.0);
  return mix(value * 12.92, 1.055 * pow(value, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, value));
}

#ifndef LIT

uniform sampler2D mapTexture;
uniform float mapChannels, mapIsLinear, soloChannel;
uniform vec2 stretch;

vec4 mapColor() {
  vec4 texel = read(mapTexture, mapChannels);
  texel.rgb = (texel.rgb - stretch.x) / stretch.y;
  if (soloChannel >= 0.0) return vec4(vec3(texel[int(soloChannel)]), 1.0);
  return clamp(vec4(mapIsLinear > 0.5 ? toSrgb(texel.rgb) : texel.rgb, texel.a), 0.0, 1.0);
}

#else

uniform sampler2D normalTexture, colorTexture, occlusionTexture, roughnessTexture, metallicTexture;
// 0 for a map that is missing.
uniform float normalChannels, colorChannels, occlusionChannels, roughnessChannels, metallicChannels;
uniform float colorIsSrgb, isPoint, ambient, specular, shininess;
uniform vec3 axisSigns, radiance;
// The direction to the light, or a point light's position.
uniform vec3 light;
// The distance at which a point light has its stated intensity.
uniform float lightReach;

const float REFLECTANCE_PER_SPECULAR = 0.16;
const float LEAST_ROUGHNESS = 0.045;
const vec3 LUMA = vec3(0.2126, 0.7152, 0.0722);

vec3 fromSrgb(vec3 value) {
  return mix(value / 12.92, pow((max(value, 0.0) + 0.055) / 1.055, vec3(2.4)), step(0.04045, value));
}

float readData(sampler2D map, float channels, float missing) {
  if (channels < 0.5) return missing;
  return dot(read(map, channels).rgb, LUMA);
}

vec3 phong(vec3 normal, vec3 color, float metallic, vec3 toLight, vec3 toEye) {
  float facing = dot(normal, toLight);
  float reflected = 2.0 * facing * dot(normal, toEye) - dot(toLight, toEye);
  float highlight = facing > 0.0 && reflected > 0.0 ? pow(reflected, shininess) : 0.0;
  return color * (1.0 - metallic) * max(facing, 0.0) + mix(vec3(specular), color, metallic) * highlight;
}

vec3 ggx(vec3 normal, vec3 color, float metallic, float roughness, vec3 toLight, vec3 toEye) {
  vec3 halfway = normalize(toLight + toEye);
  float nl = max(dot(normal, toLight), 0.0);
  float nv = max(dot(normal, toEye), 1e-4);
  float nh = clamp(dot(normal, halfway), 0.0, 1.0);
  float alphaSquared = pow(clamp(roughness, LEAST_ROUGHNESS, 1.0), 4.0);

  float spread = 1.0 - nh * nh + alphaSquared * nh * nh;
  float distribution = alphaSquared / (spread * spread);
  float visibility = 0.5 / (nl * sqrt(mix(alphaSquared, 1.0, nv * nv)) + nv * sqrt(mix(alphaSquared, 1.0, nl * nl)));
  vec3 straightOn = mix(vec3(specular * REFLECTANCE_PER_SPECULAR), color, metallic);
  vec3 fresnel = mix(straightOn, min(straightOn * 50.0, 1.0), pow(max(1.0 - dot(halfway, toEye), 1e-6), 5.0));
  return (color * (1.0 - metallic) * (1.0 - fresnel) + fresnel * distribution * visibility) * nl;
}

// `frame` holds the surface's right, up and outward directions.
vec4 litColor(vec3 position, mat3 frame, vec3 toEye) {
  vec4 stored = vec4(0.5, 0.5, 0.5, 1.0);
  if (normalChannels > 0.5) stored = read(normalTexture, normalChannels);
  vec3 normal = (stored.rgb * 2.0 - 1.0) * axisSigns;
  normal = normalize(frame * (dot(normal, normal) < 1e-4 ? vec3(0.0, 0.0, 1.0) : normal));

  vec4 color = vec4(1.0);
  if (colorChannels > 0.5) color = read(colorTexture, colorChannels);
  if (colorIsSrgb > 0.5) color.rgb = fromSrgb(color.rgb);
  if (colorChannels != 2.0 && colorChannels != 4.0) color.a = stored.a;
  float metallic = clamp(readData(metallicTexture, metallicChannels, 0.0), 0.0, 1.0);

  vec3 toLight = light;
  float falloff = 1.0;
  if (isPoint > 0.5) {
    toLight = light - position;
    falloff = lightReach * lightReach / max(dot(toLight, toLight), 1e-12);
    toLight = normalize(toLight);
  }
  vec3 direct;
  if (roughnessChannels < 0.5) direct = phong(normal, color.rgb, metallic, toLight, toEye);
  else direct = ggx(normal, color.rgb, metallic, readData(roughnessTexture, roughnessChannels, 1.0), toLight, toEye);
  // The far side of a solid lies in its shadow, however its normal map leans.
  direct *= smoothstep(-0.1, 0.0, dot(frame[2], toLight));
  vec3 indirect = color.rgb * readData(occlusionTexture, occlusionChannels, 1.0) * ambient;
  return vec4(toSrgb(direct * radiance * falloff + indirect), clamp(color.a, 0.0, 1.0));
}

#endif
