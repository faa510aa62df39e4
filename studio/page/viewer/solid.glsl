// All in the camera's space.
in vec3 surfacePosition, surfaceNormal, surfaceTangent;
in vec2 copy;
out vec4 result;

void main() {
  locate(copy, copy);
  vec3 toEye = normalize(-surfacePosition);
  vec3 outward = normalize(surfaceNormal);
  vec3 up = normalize(cross(outward, surfaceTangent));
  mat3 frame = mat3(cross(up, outward), up, gl_FrontFacing ? outward : -outward);
#ifdef LIT
  vec4 color = litColor(surfacePosition, frame, toEye);
#else
  // Just enough shade to tell one face from the next.
  vec4 color = mapColor();
  color.rgb *= mix(0.55, 1.0, abs(dot(outward, toEye)));
#endif
  if (color.a < 0.5) discard;
  result = vec4(color.rgb, 1.0);
}
