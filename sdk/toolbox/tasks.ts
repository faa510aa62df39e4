import type { Tasks } from "../tasks.js";
import { measureColumns, measureRows } from "./distance-transform.js";
import { blurLines } from "./gaussian.js";
import { smoothLines } from "./linked-mean.js";
import { sumRows } from "./statistics.js";
import { scanRows } from "./value-range.js";

/** The toolbox's own tasks. Every thread knows them, so a plugin that uses the toolbox need not list them. */
export const toolboxTasks: Tasks = { blurLines, measureColumns, measureRows, scanRows, smoothLines, sumRows };
