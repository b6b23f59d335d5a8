import type { Comparison } from "../../result/comparison.js";
import { otherWarnings } from "../../result/confidence.js";
import type { Confidence, Result } from "../../result/result.js";

/** What people read first, in this order, on the terminal and in a report. */
export interface Lead {
  /** Absent, with the headline, from a result that was stored without one. */
  readonly confidence?: Confidence;
  readonly headline?: string;
  readonly doubts: readonly string[];
  readonly verdict: string;
  /** Those that are not doubts. */
  readonly warnings: readonly string[];
}

/** A comparison has the confidence and the doubts of its first row. */
export function leadOf(outcome: Result | Comparison): Lead {
  const { confidence, doubts = [] } = "rows" in outcome ? (outcome.rows[0] ?? {}) : outcome;
  const whose = "rows" in outcome ? ` (${outcome.rows[0]?.strategy}, the first row)` : "";
  return {
    confidence,
    headline: confidence && `Confidence: ${confidence}${whose}`,
    doubts,
    verdict: outcome.verdict,
    warnings: otherWarnings({ doubts, warnings: outcome.warnings }),
  };
}
