// The colour of a map or a material at one place, for the flat view and the solids.
// The shading is that of plugins/light/shading.ts, with the direction to the eye left free.
// What is fixed for a material comes as a #define, such as each map's channels, which are 0 where it is missing. Without a
// graphics card, even a branch that is never taken costs time in every pixel.
precision highp float;
precision highp sampler2D;

vec2 place;

uniform vec4 shown;
uniform vec2 cellInset;

// `copy` spans 0..1 over each copy of what is shown.
void locate(vec2 copy) {
  place = shown.xy + clamp(fract(copy) * shown.zw, cellInset, shown.zw - cellInset);
}

// The texel at `place`. Each view has its own way to choose a mipmap.
vec4 fetch(sampler2D map, float level);

vec4 read(sampler2D map, float level, float channels) {
  vec4 texel = fetch(map, level);
  if (channels < 2.5) return vec4(texel.rrr, channels > 1.5 ? texel.g : 1.0);
  return vec4(texel.rgb, channels > 3.5 ? texel.a : 1.0);
}

vec3 toSrgb(vec3 value) {
  value = clamp(value, 0.0, 1.0);
  return mix(value * 12.92, 1.055 * pow(value, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, value));
}

#ifndef LIT

uniform sampler2D mapTexture;
uniform float mapLevel, soloChannel;
uniform vec2 stretch;

vec4 mapColor() {
  vec4 texel = read(mapTexture, mapLevel, mapChannels);
  texel.rgb = (texel.rgb - stretch.x) / stretch.y;
  if (soloChannel >= 0.0) return vec4(vec3(texel[int(soloChannel)]), 1.0);
  return clamp(vec4(mapIsLinear > 0.5 ? toSrgb(texel.rgb) : texel.rgb, texel.a), 0.0, 1.0);
}

#else

uniform sampler2D normalTexture, colorTexture, occlusionTexture, roughnessTexture, metallicTexture, emissionTexture;
uniform float normalLevel, colorLevel, occlusionLevel, roughnessLevel, metallicLevel, emissionLevel;
uniform float ambient, specular, shininess;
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

float readData(sampler2D map, float level, float channels, float missing) {
  if (channels < 0.5) return missing;
  return dot(read(map, level, channels).rgb, LUMA);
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

// The flat view's stand-in for an environment: a sky that is bright on the light's side, and that roughness evens out.
float sheen(vec3 normal, float roughness, vec3 toLight) {
  float sharp = 0.04 + 0.9 * smoothstep(-0.4, 0.4, dot(2.0 * normal.z * normal.xy, toLight.xy));
  return mix(sharp, 0.2, clamp(roughness * 1.5, 0.0, 1.0));
}

#ifdef ENVIRONMENT
// The colour of a surface that has none. White would hide its relief under so much light.
const float CLAY = 0.4;
uniform samplerCube environment;
uniform float environmentBrightness;
// The cosine and sine of its turn about the vertical.
uniform vec2 environmentTurn;
const float ROUGHEST_LEVEL = 5.0;

vec3 lightFrom(vec3 direction, float roughness) {
  direction.xz = mat2(environmentTurn, -environmentTurn.y, environmentTurn.x) * direction.xz;
  return textureLod(environment, direction, ROUGHEST_LEVEL * roughness * (2.0 - roughness)).rgb * environmentBrightness;
}

// The split sum, with the fit of its second half from Karis, "Physically based shading on mobile" (2014).
vec3 surroundingLight(vec3 normal, vec3 color, float metallic, float roughness, vec3 toEye) {
  vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  float grazing = min(fit.x * fit.x, exp2(-9.28 * max(dot(normal, toEye), 0.0))) * fit.x + fit.y;
  vec2 sum = vec2(-1.04, 1.04) * grazing + fit.zw;
  vec3 straightOn = mix(vec3(specular * REFLECTANCE_PER_SPECULAR), color, metallic);
  // The second factor gives back the light that bounces more than once, without which a rough metal is too dark.
  vec3 reflected = (straightOn * sum.x + sum.y) * (1.0 + straightOn * (1.0 / (sum.x + sum.y) - 1.0));
  vec3 mirrored = normalize(mix(reflect(-toEye, normal), normal, pow(roughness, 4.0)));
  return reflected * lightFrom(mirrored, roughness) + color * (1.0 - metallic) * (1.0 - reflected) * lightFrom(normal, 1.0);
}
#endif

// `frame` holds the surface's right, up and outward directions.
vec4 litColor(vec3 position, mat3 frame, vec3 toEye) {
  vec4 stored = vec4(0.5, 0.5, 0.5, 1.0);
  if (normalChannels > 0.5) stored = read(normalTexture, normalLevel, normalChannels);
  vec3 normal = (stored.rgb * 2.0 - 1.0) * axisSigns;
  normal = normalize(frame * (dot(normal, normal) < 1e-4 ? vec3(0.0, 0.0, 1.0) : normal));

  vec4 color = vec4(1.0);
  if (colorChannels > 0.5) color = read(colorTexture, colorLevel, colorChannels);
  if (colorIsSrgb > 0.5) color.rgb = fromSrgb(color.rgb);
  if (colorChannels != 2.0 && colorChannels != 4.0) color.a = stored.a;
  float metallic = clamp(readData(metallicTexture, metallicLevel, metallicChannels, 0.0), 0.0, 1.0);
#ifdef ENVIRONMENT
  if (colorChannels < 0.5) color.rgb *= mix(CLAY, 1.0, metallic);
#endif
  vec3 glow = vec3(0.0);
  if (emissionChannels > 0.5) glow = read(emissionTexture, emissionLevel, emissionChannels).rgb;
  if (emissionIsSrgb > 0.5) glow = fromSrgb(glow);

  vec3 toLight = light;
  float falloff = 1.0;
  if (isPoint > 0.5) {
    toLight = light - position;
    falloff = lightReach * lightReach / max(dot(toLight, toLight), 1e-12);
    toLight = normalize(toLight);
  }
  // Without a map, it is the roughness whose highlight is about as wide as Phong's.
  float roughness = readData(roughnessTexture, roughnessLevel, roughnessChannels, pow(0.5 / (shininess + 0.5), 0.25));
  vec3 direct;
  if (roughnessChannels < 0.5) direct = phong(normal, color.rgb, metallic, toLight, toEye);
  else direct = ggx(normal, color.rgb, metallic, roughness, toLight, toEye);
  // The far side of a solid lies in its shadow, however its normal map leans.
  direct *= radiance * (falloff * smoothstep(-0.1, 0.0, dot(frame[2], toLight)));
  float open = readData(occlusionTexture, occlusionLevel, occlusionChannels, 1.0);
#ifdef ENVIRONMENT
  vec3 around = surroundingLight(normal, color.rgb, metallic, clamp(roughness, LEAST_ROUGHNESS, 1.0), toEye);
  vec3 seen = NeutralToneMapping(direct + glow + around * open);
#else
  vec3 seen = direct + glow + color.rgb * (open * ambient);
#endif
#ifdef SHEEN
  seen += color.rgb * (metallic * open * sheen(normal, roughness, toLight));
#endif
  return vec4(toSrgb(seen), clamp(color.a, 0.0, 1.0));
}

#endif
