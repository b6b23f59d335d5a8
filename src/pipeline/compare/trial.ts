import { catchError, defer, type Observable, of, switchMap } from "rxjs";
import { diagnose } from "../../inversion/diagnostics.js";
import type { Measurements } from "../../measurements/measurements.js";
import type { Diagnostics } from "../../result/comparison.js";
import type { Result } from "../../result/result.js";
import type { Settings } from "../../settings/settings.js";
import { messageOf } from "../../support/caught.js";
import { paced } from "../paced.js";
import { prepare } from "../prepare.js";
import { solve } from "../solve.js";

/** One reconstruction of a comparison. */
export interface Trial {
  readonly measurements: Measurements;
  readonly settings: Settings;
  /** Whether the whole result is wanted, or only its figures. */
  readonly keep: boolean;
}

export type Figures = Pick<
  Result,
  "misfit" | "held_out_misfit" | "error" | "stop_reason" | "explains_data" | "confidence" | "doubts"
> & {
  readonly statedNoise?: number;
  readonly iterations: number;
  readonly seconds: number;
};

export interface TrialOutcome {
  readonly figures?: Figures;
  readonly result?: Result;
  readonly diagnostics?: Diagnostics;
  readonly failure?: string;
}

export const failed = (error: unknown): TrialOutcome => ({ failure: messageOf(error) });

function* outcomeOf(events: ReturnType<typeof solve>, keep: boolean): Generator<TrialOutcome | undefined, void> {
  let step = events.next();
  for (; !step.done; step = events.next()) yield;
  const { result, found } = step.value;
  const { misfit, held_out_misfit, error, stop_reason, explains_data, iterations, timings } = result;
  const figures = {
    misfit,
    held_out_misfit,
    error,
    stop_reason,
    explains_data,
    confidence: result.confidence,
    doubts: result.doubts,
    statedNoise: result.noise_estimated ? undefined : result.noise,
    iterations: iterations.length - 1,
    seconds: timings.total,
  };
  yield keep ? { figures, result, diagnostics: diagnose(found.outcome) } : { figures };
}

/** Emits one outcome, and never an error: a strategy that fails is a row with its reason. */
export function runTrial({ measurements, settings, keep }: Trial): Observable<TrialOutcome> {
  return defer(() => prepare(measurements, settings)).pipe(
    switchMap((prepared) => paced(outcomeOf(solve(prepared), keep))),
    catchError((error: unknown) => of(failed(error))),
  );
}
