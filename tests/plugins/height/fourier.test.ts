import { expect, test } from "vitest";
import { fourierTransform } from "../../../plugins/height/fourier.js";
import { generator } from "../../support/random.js";

test.each([1, 2, 3, 4, 8, 23, 29, 60, 128, 301, 354])("the transform of %d numbers is the direct sum", (count) => {
  const signal = Float64Array.from({ length: 2 * count }, generator(count));
  const result = signal.slice();
  fourierTransform(count)(result);
  for (let wave = 0; wave < count; wave++) {
    let [re, im] = [0, 0];
    for (let index = 0; index < count; index++) {
      const angle = (-2 * Math.PI * wave * index) / count;
      re += signal[2 * index] * Math.cos(angle) - signal[2 * index + 1] * Math.sin(angle);
      im += signal[2 * index] * Math.sin(angle) + signal[2 * index + 1] * Math.cos(angle);
    }
    expect(Math.hypot(result[2 * wave] - re, result[2 * wave + 1] - im)).toBeLessThan(1e-9);
  }
});
