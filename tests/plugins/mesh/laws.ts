import { join } from "node:path";
import { root } from "../../support/workspace.js";

const sample = (name) => join(root, "examples/samples", name);

export default {
  bake: { props: { low: sample("crate-low.obj"), high: sample("crate-high.obj"), samples: 1, rays: 2 } },
};
