import { expect, it } from "vitest";
import { ColumnFft } from "../../src/numerics/fft.js";
import { whole } from "../../src/numerics/kernels/kernels.js";
import { complexZeros } from "../../src/numerics/matrix.js";
import { seededRandom } from "../../src/numerics/random.js";
import { relativeError } from "../scattering/setup.js";

it.each([14, 130, 620])("transforms columns padded to at least %i as the defining sum does, and back", (least) => {
  const [fft, rows, columns] = [new ColumnFft(least), least / 2, 3];
  const input = { ...complexZeros(rows, columns), data: new Float64Array(least * columns).map(seededRandom(1).normal) };
  const sums = complexZeros(fft.length, columns).data;
  for (const [place, frequency] of fft.frequencies.entries()) {
    for (let entry = 0; entry < rows * columns; entry++) {
      const angle = (-2 * Math.PI * frequency * Math.floor(entry / columns)) / fft.length;
      const [re, im, at] = [
        input.data[2 * entry],
        input.data[2 * entry + 1],
        2 * (place * columns + (entry % columns)),
      ];
      sums[at] += re * Math.cos(angle) - im * Math.sin(angle);
      sums[at + 1] += re * Math.sin(angle) + im * Math.cos(angle);
    }
  }
  expect(fft.length).toBeGreaterThanOrEqual(least);
  expect(fft.length).toBeLessThan(1.15 * least);
  const spectrum = fft.forward(whole(input));
  expect(relativeError(spectrum.data.slice(0, sums.length), sums)).toBeLessThan(1e-12);
  const back = fft.backward(spectrum, rows).data.slice(0, input.data.length);
  expect(
    relativeError(
      back.map((value) => value / fft.length),
      input.data,
    ),
  ).toBeLessThan(1e-13);
});
