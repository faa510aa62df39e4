// The left and top of the first copy in the window's coordinates, where y is up, and the copies to a pixel each way.
uniform vec4 copyRect;
// The pixels of one copy, when they are to be crisp.
uniform vec2 pixelGrid;
uniform float checker;
out vec4 result;

// A flat map is equally far everywhere, so its mipmap is chosen once for the frame.
vec4 fetch(sampler2D map, float level) {
  return textureLod(map, place, level);
}

void main() {
  vec2 offset = vec2(gl_FragCoord.x - copyRect.x, copyRect.y - gl_FragCoord.y);
  vec2 copy = offset * copyRect.zw;
  if (pixelGrid.x > 0.0) copy = (floor(copy * pixelGrid) + 0.5) / pixelGrid;
  locate(copy);
#ifdef LIT
  vec4 color = litColor(vec3(copy.x, -copy.y * copyRect.z / copyRect.w, 0.0), mat3(1.0), vec3(0.0, 0.0, 1.0));
#else
  vec4 color = mapColor();
#endif
#ifdef ALPHA
  vec2 square = floor(offset / checker);
  color.rgb = mix(vec3(mod(square.x + square.y, 2.0) < 0.5 ? 0.16 : 0.2), color.rgb, color.a);
#endif
  result = vec4(color.rgb, 1.0);
}
