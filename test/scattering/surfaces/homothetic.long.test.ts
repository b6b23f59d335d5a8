import { expect, it } from "vitest";
import { cushionError } from "./cushion-error.js";

// The paper does not say how its weight is scaled against the quadrature weights. Where the weight decides the error,
// ours is larger by a factor that stays within the bounds here; where the discretization does, the figures agree.

it.each([
  [20, 4.1626e-11],
  [25, 5.913e-13],
])("reproduces Table 2 of Cheng, Dong and Zhao at n = %i", (n, augmented) => {
  expect(Math.abs(Math.log10(cushionError(n, { augmented: 1e-12 }) / augmented))).toBeLessThan(0.3);
});

it.each([
  [1e-4, 9.33e-4],
  [1e-6, 1.9e-5],
  [1e-8, 8.81e-7],
  [1e-10, 4.7e-8],
  [1e-12, 2.65e-9],
])("follows Table 3 of Cheng, Dong and Zhao at the weight %f", (weight, error) => {
  const ratio = cushionError(30, { weight }) / error;
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(6);
});

it("gives the normal equation's error from the augmented system, at the root of the weight", () => {
  expect(cushionError(30, { augmented: 1e-4 }) / cushionError(30, { weight: 1e-8 })).toBeCloseTo(1, 3);
});
