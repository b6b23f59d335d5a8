import fc from "fast-check";
import { expect, it } from "vitest";
import { median } from "../../src/numerics/vector.js";

it("finds the median that sorting gives, with ties too", () => {
  const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 60, size: "max" });
  const agrees = (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    expect(median(values)).toBe((sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2);
  };
  fc.assert(fc.property(lists, agrees), { seed: 1, numRuns: 500 });
});
