import { defineFormat, prop } from "texmill/sdk";
import { textOf } from "../bytes.js";

export default defineFormat({
  id: "asc",
  version: 1,
  description: "An Esri ASCII grid: elevations as text.",
  extensions: [".asc"],
  read: {
    props: {
      gridUnit: prop.choice({
        choices: ["metres", "feet", "degrees"],
        optional: true,
        description:
          "For an ASCII grid: the unit of its cells. Heights are metres, or feet with feet. Default: by its coordinates.",
      }),
    },
    detect: (start) =>
      /^(\xef\xbb\xbf)?\s*(ncols|nrows|[xy]llc(orner|enter|entre)|cellsize|d[xy]|nodata(_value)?)[ \t]/i.test(
        textOf(start, 0, 64),
      ),
    header: async ({ file, props }) => (await (await import("./header.js")).readHeader(file, props.gridUnit)).header,
    decode: async (context) => (await import("./decode.js")).decodeAsc(context),
  },
  write: {
    bits: [32],
    channels: [1, 2],
    async *encode(context) {
      yield* (await import("./encode.js")).encodeAsc(context);
    },
  },
});
