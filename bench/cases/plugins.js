import { createHost } from "texmill";
import { sample } from "../kit.js";

export const title = "every plugin's example, in process, at 1024x1024 and 4096x4096";

const SIDES = [1024, 4096];
const FILE = /^(height|color|normal|sprite|sheet)\.png$/;

/** A plugin's example as a project whose files are arrays, so that no codec is timed. */
function projectOf(plugin, side) {
  const words = plugin.example.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ""));
  const [first] = Object.keys(plugin.inputs);
  const map = { plugin: plugin.id, inputs: FILE.test(words[0]) ? { [first]: words[0] } : {}, props: {} };
  for (const word of words.slice(words.findIndex((word) => word.split(".")[0] === plugin.id) + 1)) {
    const [key, value] = word.split(/=(.*)/s);
    if (value === undefined) break;
    map[key in plugin.inputs ? "inputs" : "props"][key] = value;
  }
  if (first && !plugin.inputs[first].optional) map.inputs[first] ??= "height.png";
  if (plugin.inputs[first]?.list) map.inputs[first] = ["height.png"];
  if (plugin.props.size && plugin.id !== "resize") map.props.size = side;
  if (plugin.id === "resize") map.props = { scale: 0.7 };
  return { maps: { result: map } };
}

export async function run() {
  const host = await createHost();
  // Bakes and light scans have cases of their own.
  const plugins = (await host.plugins()).filter(({ id, example }) => id !== "image" && !/\.(obj|lp)\b/.test(example));
  const times = new Map(plugins.map(({ id }) => [id, []]));
  for (const side of SIDES) {
    const maps = {};
    for (const name of ["height", "color", "normal", "sprite", "sheet"]) {
      const source = {
        plugin: "image",
        props: { path: sample(name === "sheet" ? "sprite" : name), tile: name.startsWith("s") ? "none" : "xy" },
      };
      const project = {
        maps: { source, large: { plugin: "resize", inputs: { source: "source" }, props: { size: side } } },
      };
      maps[`${name}.png`] = (await host.compute(project, ["large"], { bits: name === "height" ? 16 : 8 })).large;
    }
    for (const plugin of plugins) {
      // It leaves a map that tiles already alone.
      const given = plugin.id === "seamless" ? { "color.png": { ...maps["color.png"], tile: "none" } } : maps;
      const once = async () => {
        const start = performance.now();
        await host.compute(projectOf(plugin, side), ["result"], { maps: given, bits: 8 });
        return performance.now() - start;
      };
      times.get(plugin.id).push(side === SIDES[0] ? Math.min(await once(), await once()) : await once());
    }
  }
  await host.shutdown();
  const blur = times.get("blur")[1];
  const row = ([id, [small, large]]) =>
    `${id.padEnd(20)}${small.toFixed(0).padStart(5)} ms${large.toFixed(0).padStart(7)} ms  ${(large / small).toFixed(1).padStart(5)}x for 16x the pixels, ${(large / blur).toFixed(2)}x a colour blur`;
  return [...times].sort((a, b) => b[1][1] - a[1][1]).map(row);
}
