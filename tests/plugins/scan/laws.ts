import { join } from "node:path";
import { root } from "../../support/workspace.js";

export default { "light-scan": { props: { lights: join(root, "examples/samples/scan.lp") } } };
