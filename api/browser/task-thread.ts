import * as builtIns from "../../plugins/index.js";
import { serveTasks } from "./serve-tasks.js";

serveTasks(builtIns);
