/**
 * Why this version of Node cannot run texmill, if it cannot. It needs `process.getBuiltinModule`, `zlib.crc32`, and
 * `require` of ES modules. Deno and Bun state a version of Node that says little of what they have.
 */
export function versionRefusal(versions: Readonly<Record<string, string | undefined>>): string | undefined {
  const [major = 0, minor = 0] = String(versions.node).split(".").map(Number);
  const isSupported = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
  if (isSupported || versions.deno || versions.bun) return undefined;
  return `texmill needs Node 20.19, or 22.12 or later, and this is ${versions.node}. Install a newer Node.`;
}
