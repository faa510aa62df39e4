import type { ProcessContext } from "../process.js";

/** What the toolbox needs of the context that `process` receives. */
export type ToolboxContext = Pick<ProcessContext, "compute" | "createMap" | "discard" | "parallel">;
