// A source map: it makes a map from a file that is not an image.
import { readFile } from "node:fs/promises";
import { definePlugin, prop } from "texmill/sdk";

async function readRows(path: string): Promise<string[]> {
  const rows = (await readFile(path, "utf8")).trimEnd().split(/\r?\n/);
  const uneven = rows.findIndex((row) => row.length !== rows[0]?.length);
  if (uneven >= 0) throw new Error(`Line ${uneven + 1} is not as long as the first. Make all lines equally long.`);
  return rows;
}

export default definePlugin({
  id: "ascii-map",
  version: 1,
  description: "Reads a level drawn in text as a height map, a pixel for each character.",
  props: {
    // The host resolves the path, and knows to run again when the file changes.
    path: prop.file({ description: "The text file." }),
    ramp: prop.text({ default: ".-+#", description: "The characters, from lowest to highest." }),
  },
  // This runs while the project is checked, so an error here is reported with its line and column.
  async output({ props }) {
    const rows = await readRows(props.path);
    return { width: rows[0]?.length, height: rows.length, kind: "height" };
  },
  async process({ props, createMap }) {
    const result = createMap({ channels: 1 });
    const levels = (await readRows(props.path))
      .join("")
      .split("")
      .map((letter) => {
        if (!props.ramp.includes(letter))
          throw new Error(`${JSON.stringify(letter)} is not in the ramp. Add it there.`);
        return props.ramp.indexOf(letter) / Math.max(1, props.ramp.length - 1);
      });
    result.channel(0).set(levels);
    return result;
  },
});
