// All that the command and the studio use beyond the public entry, each with its reason.

/** A wrong request to the studio is explained as a wrong project is. */
export { explainShape } from "../core/base/shapes.js";
/** Their messages quote a value, and offer the likely word, as the host's do. */
export { quote, suggest } from "../core/base/wording.js";
/** The command's output and a thread's logs must both get out without the event loop. */
export { writeNow } from "./node/write-now.js";
