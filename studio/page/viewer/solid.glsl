// All in the camera's space. A tangent's sign is 0 on the faces that the maps are not for.
in vec3 surfacePosition, surfaceNormal;
in vec4 surfaceTangent;
in vec2 copy;
// The least share of the map that a screen pixel counts as covering.
uniform float leastFootprint;
out vec4 result;

// How the place in the map changes from one screen pixel to the next.
vec2 placeDx, placeDy;

vec2 widened(vec2 change) {
  return change * max(1.0, leastFootprint / max(length(change), 1e-9));
}

vec4 fetch(sampler2D map, float level) {
  return textureGrad(map, place, placeDx, placeDy);
}

void main() {
  locate(copy);
  placeDx = widened(dFdx(copy) * shown.zw);
  placeDy = widened(dFdy(copy) * shown.zw);
  vec3 toEye = normalize(-surfacePosition);
  // Enough shade to tell one face from the next.
  float shade = mix(0.55, 1.0, abs(dot(normalize(surfaceNormal), toEye)));
#ifdef LIT
  // MikkTSpace's frame is used as it is interpolated, without being made square again.
  vec3 up = cross(surfaceNormal, surfaceTangent.xyz) * sign(surfaceTangent.w);
  vec4 color = litColor(surfacePosition, mat3(surfaceTangent.xyz, up, gl_FrontFacing ? surfaceNormal : -surfaceNormal), toEye);
#else
  vec4 color = mapColor();
  color.rgb *= shade;
#endif
  if (surfaceTangent.w == 0.0) color = vec4(vec3(0.4 * shade), 1.0);
  if (color.a < 0.5) discard;
  result = vec4(color.rgb, 1.0);
}
