precision highp sampler2D;

uniform mat4 modelViewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform vec2 copies;
in vec3 position, normal;
in vec4 tangent;
in vec2 uv;
out vec3 surfacePosition, surfaceNormal;
out vec4 surfaceTangent;
out vec2 copy;

#ifdef DISPLACED
uniform sampler2D heightTexture;
uniform float heightLevel, depth;
uniform vec2 heightStretch;
uniform vec4 shown;
// For each axis, over what share of it the ends are eased into place, lest the shape open there. 0 leaves them free.
uniform vec2 pinned;

float displacement() {
  // A hair less, so that the far edge reads the map's end and not its start.
  vec2 place = shown.xy + fract(copy * 0.99999) * shown.zw;
  float height = (textureLod(heightTexture, place, heightLevel).r - heightStretch.x) / heightStretch.y;
  vec2 free = max(step(pinned, vec2(0.0)), smoothstep(0.0, 1.0, min(uv, 1.0 - uv) / max(pinned, 1e-6)));
  return (height - 0.5) * depth * free.x * free.y * abs(tangent.w);
}
#endif

void main() {
  copy = vec2(uv.x, 1.0 - uv.y) * copies;
  vec3 place = position;
#ifdef DISPLACED
  place += normalize(normal) * displacement();
#endif
  surfacePosition = (modelViewMatrix * vec4(place, 1.0)).xyz;
  surfaceNormal = normalize(normalMatrix * normal);
  surfaceTangent = vec4(tangent.w == 0.0 ? vec3(0.0) : normalize(mat3(modelViewMatrix) * tangent.xyz), tangent.w);
  gl_Position = projectionMatrix * vec4(surfacePosition, 1.0);
}
