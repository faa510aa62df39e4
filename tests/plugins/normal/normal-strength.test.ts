import { assertClose, runPlugin } from "texmill/testing";
import { test } from "vitest";
import { bumps, normalsOf, row, stored } from "../adjust/apply.js";

const scale = (normal, strength) => runPlugin("normal-strength", { inputs: { normal }, props: { strength } });

test.each([0, 0.25, 3, -1])("%d equals that multiple of the relief", async (strength) => {
  const at = (relief) => normalsOf(bumps(16, 16), { relief, coords: "directx" });
  assertClose(await scale(await at(8), strength), await at(8 * strength));
});

test("short, empty and sunken vectors come out valid", async () => {
  const damaged = row(
    [
      [0.65, 0.5, 0.7],
      [0.5, 0.5, 0.5],
      [1, 0.5, 0.4],
    ],
    { kind: "normal" },
  );
  assertClose(await scale(damaged, 1), row([stored(3, 0, 4), [0.5, 0.5, 1], [1, 0.5, 0.5]]), 0.001);
  assertClose(await scale(damaged, 0), [0.5, 0.5, 1]);
});
