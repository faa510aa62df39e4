// The files that `texmill new` writes. A name is checked to be lower-case words and hyphens before it gets here.

export const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

export const pluginSource = (id: string) => `import { definePlugin, input, prop, sin } from "texmill/sdk";

export default definePlugin({
  id: "${id}",
  version: 1,
  description: "Adds contour ripples to a height map.",
  inputs: { source: input.height({ description: "The surface." }) },
  props: {
    count: prop.integer({ default: 8, min: 1, max: 256, description: "Ripples from height 0 to height 1." }),
    depth: prop.number({ default: 0.03, min: 0, max: 1, description: "How far each one rises and falls." }),
  },

  // One pixel's formula. The host calls this once, compiles it to SIMD and runs it on all threads,
  // so write a.add(b) and not a + b. For a neighbour, use at(dx, dy): the host supplies the edges.
  kernel({ inputs, props }) {
    const height = inputs.source.at(0, 0);
    const wave = sin(height.mul(2 * Math.PI * props.count));
    return height.add(wave.mul(props.depth)).clamp();
  },
});
`;

export const pluginTest = (id: string) => `import { assertClose, checkLaws, makeMap, runPlugin } from "texmill/testing";
import plugin from "./${id}.js";

// A known answer: with one ripple, the crest is at height 0.25 and the trough at 0.75.
const source = makeMap(3, 1, (x) => (x + 1) / 4);
const result = await runPlugin(plugin, { inputs: { source }, props: { count: 1, depth: 0.1 } });
assertClose(result, makeMap(3, 1, (x) => [0.35, 0.5, 0.65][x]));

// Tiling, threads, odd sizes, flat inputs and cancellation.
await checkLaws(plugin);
`;

export const pluginTsconfig = json({
  compilerOptions: {
    target: "es2023",
    module: "nodenext",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    declaration: true,
    outDir: "dist",
  },
});

export const projectSource = (name: string) => `// Run it with: texmill run ${name}.texmill.json
{
  "$schema": "./texmill.schema.json",
  "version": 1,
  "params": { "relief": "2%" },
  "maps": {
    // To start from a file: { "plugin": "image", "props": { "path": "height.png", "tile": "xy" } }
    "height": { "plugin": "noise", "version": 1, "props": { "size": "512x512", "tile": "xy" } },
    "normal": { "plugin": "normal", "version": 1, "inputs": { "height": "height" }, "props": { "relief": "\${relief}" } },
    "preview": { "plugin": "lit", "version": 1, "inputs": { "normal": "normal", "color": "#b09070" } }
  },
  "outputs": [
    { "map": "height", "path": "out/${name}_height.png" },
    { "map": "normal", "path": "out/${name}_normal.png", "bits": 8 },
    { "map": "preview", "path": "out/${name}_preview.png", "bits": 8 }
  ]
}
`;
