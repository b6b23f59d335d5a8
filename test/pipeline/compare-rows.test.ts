import { expect, it } from "vitest";
import { outdone, outdoneDoubt } from "../../src/pipeline/compare/outdone.js";
import { comparisonRow, ranked, verdictOf } from "../../src/pipeline/compare/rows.js";

const row = (strategy, misfit, more = {}) => ({
  strategy,
  series: strategy,
  misfit,
  held_out_misfit: misfit,
  stop_reason: "convergence",
  explains_data: true,
  confidence: "high",
  ...more,
});

it("ranks by confidence first, and says who predicts better", () => {
  const rows = ranked([
    row("poor", 0.01, { confidence: "none", explains_data: false, error: 0.1 }),
    row("unsure", 0.02, { confidence: "doubtful", error: 0.2 }),
    row("second", 0.04),
    row("first", 0.03, { error: 0.3 }),
  ]);
  expect(rows.map(({ strategy, rank, error_rank }) => [strategy, rank, error_rank])).toEqual([
    ["first", 1, 3],
    ["second", 2, undefined],
    ["unsure", 3, 2],
    ["poor", 4, 1],
  ]);
  expect(verdictOf(rows)).toMatch(
    /^first ranks first, and leaves 3% of the held-out data unexplained\. poor leaves 1%, but with less confidence\./,
  );
});

it.each([
  [["doubtful", "high", "high"], "high", 1],
  [["high", "doubtful"], "doubtful", 1],
  [["none", "doubtful", "high"], "doubtful", 1],
  [["high", "none", "failed"], "none", 1],
])("gives draws of %j the confidence %s", (confidences, confidence, first) => {
  const draws = confidences.map((each, at) =>
    each === "failed"
      ? { failure: "no step" }
      : { figures: row("a", 0.02, { confidence: each, explains_data: each !== "none", doubts: [`${at}`] }) },
  );
  expect(comparisonRow({ label: "a", series: "a", noiseLevel: 0.02 }, draws)).toMatchObject({
    confidence,
    doubts: [`${first}`],
    explains_data: confidence !== "none",
  });
});

it.each([
  ["over twice the best", row("best", 0.02), 0.045, undefined, true],
  ["under twice the best", row("best", 0.02), 0.035, undefined, false],
  ["at a stated noise that is too high", row("best", 0.02), 0.12, 0.1, false],
  ["well above that noise", row("best", 0.02), 0.18, 0.1, true],
  ["beside one that fits the noise", row("best", 0.01, { held_out_misfit: 0.06 }), 0.05, undefined, false],
  ["small, on exact data", row("best", 1e-8), 0.004, undefined, false],
  ["of noisier data", row("best", 0.01, { noise_level: 0.01 }), 0.1, undefined, false],
  ["beside a failure", row("best", undefined), 0.3, undefined, false],
])("judges a misfit %s", (_, best, misfit, statedNoise, isOutdone) => {
  const other = row("other", misfit);
  expect(outdoneDoubt(other, [best, other], statedNoise) !== undefined).toBe(isOutdone);
  expect(outdoneDoubt(best, [best, other], statedNoise)).toBeUndefined();
});

it("keeps first the reason why a row does not explain the data", () => {
  const doubtsOf = (explains_data) => outdone(row("a", 0.3, { explains_data, doubts: ["Own."] }), "Worse.").doubts;
  expect([true, false].map(doubtsOf)).toEqual([
    ["Worse.", "Own."],
    ["Own.", "Worse."],
  ]);
});
