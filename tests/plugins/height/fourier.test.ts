import { expect, test } from "vitest";
import { fourierSteps, runSteps } from "../../../plugins/height/fourier.js";
import { generator } from "../../support/random.js";

test.each([1, 2, 3, 4, 8, 23, 29, 60, 128, 301, 354])("the transform of %d numbers is the direct sum", (count) => {
  const signal = Float32Array.from({ length: 8 * count }, generator(count));
  const result = signal.slice();
  runSteps(fourierSteps(count), result, count);
  const [real, imaginary] = [count, 5 * count];
  for (let wave = 0; wave < count; wave++) {
    let [re, im] = [0, 0];
    for (let index = 0; index < count; index++) {
      const angle = (-2 * Math.PI * wave * index) / count;
      re += signal[real + index] * Math.cos(angle) - signal[imaginary + index] * Math.sin(angle);
      im += signal[real + index] * Math.sin(angle) + signal[imaginary + index] * Math.cos(angle);
    }
    expect(Math.hypot(result[real + wave] - re, result[imaginary + wave] - im)).toBeLessThan(1e-6 * count);
  }
});
