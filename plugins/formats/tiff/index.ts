import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeStrip, encodeTiff } from "./encode.js";

export default defineFormat({
  id: "tiff",
  version: 2,
  description: "TIFF, BigTIFF and GeoTIFF, with integer or float samples.",
  extensions: [".tif", ".tiff"],
  read: {
    detect: (start) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].some((signature) => hasText(start, signature)),
    header: async ({ file }) => (await (await import("./layout.js")).readLayout(file)).header,
    decode: async (context) => (await import("./decode.js")).decodeTiff(context),
  },
  write: {
    bits: [8, 16, 32],
    props: {
      compression: prop.choice({
        choices: ["none", "deflate"],
        default: "none",
        description: "deflate is smaller and loses nothing; none is quicker, and every program reads it.",
      }),
      noData: prop.number({
        optional: true,
        description: "A stored value for clear pixels, such as -9999, in place of alpha. GIS tools read it as no data.",
      }),
    },
    encode: (context) => encodeTiff(context, context.props.compression === "deflate", context.props.noData),
  },
  tasks: { encodeStrip },
});
