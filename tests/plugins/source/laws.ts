import { join } from "node:path";
import { root } from "../../support/workspace.js";

export default {
  // The readers' `size` option is not for a PNG.
  image: { props: { path: join(root, "examples/samples/height.png"), size: undefined } },
};
