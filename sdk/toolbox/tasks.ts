import type { Tasks } from "../tasks.js";

/** The toolbox's own tasks. Every thread knows them, so a plugin that uses the toolbox need not list them. */
export const toolboxTasks: Tasks = {};
