// The left, top, width and height of one copy, in the window's coordinates, where y is up.
uniform vec4 copyRect;
// The pixels of one copy, when they are to be crisp.
uniform vec2 pixelGrid;
uniform float checker;
out vec4 result;

void main() {
  vec2 offset = vec2(gl_FragCoord.x - copyRect.x, copyRect.y - gl_FragCoord.y);
  vec2 smoothCopy = offset / copyRect.zw;
  vec2 copy = pixelGrid.x > 0.0 ? (floor(smoothCopy * pixelGrid) + 0.5) / pixelGrid : smoothCopy;
  locate(copy, smoothCopy);
#ifdef LIT
  vec4 color = litColor(vec3(copy.x, -copy.y * copyRect.w / copyRect.z, 0.0), mat3(1.0), vec3(0.0, 0.0, 1.0));
#else
  vec4 color = mapColor();
#endif
  vec2 square = floor(offset / checker);
  result = vec4(mix(vec3(mod(square.x + square.y, 2.0) < 0.5 ? 0.16 : 0.2), color.rgb, color.a), 1.0);
}
