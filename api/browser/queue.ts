import { invalid } from "../../core/base/errors.js";

function refuse(): never {
  throw invalid("A queue needs Node. In a browser, leave it out.");
}

export { refuse as runOnQueue, refuse as serveQueue };
