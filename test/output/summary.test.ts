import { expect, test } from "vitest";
import { describeComparison, describeResult } from "../../src/output/summary.js";
import { syntheticComparison, syntheticResult } from "./synthetic.js";

test("a result's description has the verdict first, and sizes with their unit", () => {
  const result = syntheticResult();
  const text = describeResult(result, "out");
  expect(text.split("\n")[0]).toBe(result.verdict);
  expect(text).toContain("30 mm across, centre (-4.3, 0) mm, area 471 mm²");
  expect(text).toContain("penetrable, index 1.5+0.1i");
  expect(text).toContain("Warning: 3 samples are outliers");
});

test("lengths of an unknown unit are left as they are", () => {
  const text = describeResult(syntheticResult({ length_unit: undefined }), "out");
  expect(text).toContain("0.03 across, centre (-0.0043, 0), area 0.000471 (in the input's unit)");
});

test("a comparison's description is an aligned ranking", () => {
  expect(
    describeComparison(syntheticComparison(["irgn"]), "out")
      .split("\n")
      .slice(0, 5),
  ).toEqual([
    "Trust the first.",
    "",
    "  Rank  Strategy  Held-out misfit  Misfit  Shape error  Iterations  Seconds  Stopped",
    "  1     irgn      2.1%             2%      1%           4           0.50     discrepancy",
    "  -     tsvd      -                -       -            -           -        failed: no step, at all",
  ]);
});

test("a comparison of media gives the error of the contrast", () => {
  const results = { irgn: syntheticResult({ medium: { x: [], y: [], index_squared: [] } }) };
  expect(describeComparison({ ...syntheticComparison(["irgn"]), results }, "out")).toContain("Contrast error");
});
