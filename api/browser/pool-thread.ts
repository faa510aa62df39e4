// The worker that most jobs need. threads.ts names the same owners.
import resize from "../../plugins/adjust/resize.js";
import png from "../../plugins/formats/png/index.js";
import { serveTasks } from "./serve-tasks.js";

serveTasks({ png, resize });
