import { minimumBy } from "../../numerics/vector.js";
import type { ComparisonRow } from "../../result/comparison.js";
import type { Result } from "../../result/result.js";
import { roughPercent } from "../../support/format.js";

// A run on its own may take what it leaves for noise. Another that leaves far less of the same data shows that it is not.

/** At twice the misfit, three quarters of the squared residual are signal. */
const FAR_WORSE: number = 2;
/** A discrepancy stop is meant to leave the stated noise, with a margin, however much less another row leaves. */
const NOISE_MARGIN: number = 1.5;
/** On data with next to no noise, a strategy that stops early leaves many times what the others do, with a sound shape. */
const SMALL_MISFIT: number = 0.01;

/** A row that fits the noise is no measure of the others, so its misfit counts only as far as the held-out samples bear it out. */
const provenMisfit = ({ misfit = Infinity, held_out_misfit = 0 }: ComparisonRow): number =>
  Math.max(misfit, held_out_misfit);

/** The doubt about a row that fits far worse than another of the same data. */
export function outdoneDoubt(row: ComparisonRow, rows: readonly ComparisonRow[], statedNoise = 0): string | undefined {
  const best = minimumBy(
    rows.filter(({ noise_level }) => noise_level === row.noise_level),
    provenMisfit,
  );
  const allowed = Math.max(FAR_WORSE * provenMisfit(best), NOISE_MARGIN * statedNoise, SMALL_MISFIT);
  if (row.misfit === undefined || best.misfit === undefined || !(row.misfit > allowed)) return undefined;
  const medians = (row.draws ?? 1) > 1 ? " (medians over the draws)" : "";
  return `It leaves ${roughPercent(row.misfit)} of the data unexplained, where ${best.strategy} leaves ${roughPercent(best.misfit)}${medians}.`;
}

/** A row or a result with that doubt, if there is one. The first doubt stays the reason why the data is not explained. */
export function outdone<Run extends ComparisonRow | Result>(run: Run, doubt: string | undefined): Run {
  if (!doubt) return run;
  const { explains_data, doubts = [] } = run;
  if (!explains_data) return { ...run, confidence: "none", doubts: [...doubts, doubt] };
  const verdict =
    "The shape does not explain the data: another row of the comparison leaves far less of it. Do not trust it.";
  return {
    ...run,
    explains_data: false,
    confidence: "none",
    doubts: [doubt, ...doubts],
    ...("verdict" in run && { verdict }),
  };
}
