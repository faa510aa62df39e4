/** Scales a vector to unit length, and stores it as bytes. One of no length becomes flat. */
export function storeNormal(x: number, y: number, z: number, bytes: Uint8Array, to: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  const scale = length > 0.01 ? 127.5 / length : 0;
  bytes[to] = 128 + x * scale;
  bytes[to + 1] = 128 + y * scale;
  bytes[to + 2] = scale > 0 ? 128 + z * scale : 255;
}
