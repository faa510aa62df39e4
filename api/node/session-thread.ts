import { serveSession } from "../../core/host/session-thread.js";
import { builtInRegistry } from "../built-ins.js";
import { platform } from "./platform.js";
import { connect } from "./threads.js";

serveSession(connect, platform, builtInRegistry());
