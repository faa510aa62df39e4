import { expect, test } from "vitest";
import { likelyThread } from "../../cli/early-thread.js";

test.each([
  [["apply", "noise", "size=4096x4096", "-o", "a.png"], "pool"],
  [["apply", process.execPath, "normal", "-o", "a.png"], "pool"],
  [["apply", "noise", "size=64x64", "-o", process.execPath], undefined],
  [["apply", "\0", "-o", "a.png"], undefined],
  [["run", "a.texmill.json", "--plugin", "examples/plugins"], "plugin-session"],
  [["run", "a.texmill.json", "--plugin", "plugins/adjust/blur.ts"], "plugin-session"],
  [["run", "a.texmill.json", "--plugin", "plugins/adjust/invert.ts"], undefined],
  [["batch", "a.texmill.json", "*.png"], "session"],
  [["batch", "a.texmill.json", "*.png", "--threads=1"], undefined],
])("%j starts %s early", (words, role) => {
  expect(likelyThread(words)).toBe(role);
});
