import * as z from "zod/mini";
import type { Confidence, ResultSummary } from "./result.js";

/** The best first. */
export const CONFIDENCES: readonly Confidence[] = ["high", "doubtful", "none"];

/** How far something is to be trusted, and why not further. */
export type Assessment = Pick<ResultSummary, "confidence" | "doubts">;

/** Optional, since a stored file need not have them. */
export const assessmentFields: {
  readonly [Key in keyof Assessment]-?: z.ZodMiniOptional<z.ZodMiniType<Assessment[Key]>>;
} = {
  confidence: z.optional(z.enum(CONFIDENCES)),
  doubts: z.optional(z.readonly(z.array(z.string()))),
};

/** The last columns of a table with a result a row. */
export const ASSESSMENT_COLUMNS: readonly string[] = ["confidence", "doubts"];

export const assessmentCells = ({ confidence, doubts }: Assessment = {}): (string | undefined)[] => [
  confidence,
  doubts?.join(" "),
];

/** Doubts are shown first, and a warning that is one of them is not shown again. */
export function otherWarnings({ doubts = [], warnings }: Assessment & Pick<ResultSummary, "warnings">): string[] {
  return warnings.filter((warning) => !doubts.includes(warning));
}
