import { defer, type Observable, switchMap } from "rxjs";
import type { Measurements } from "../measurements/measurements.js";
import type { ReconstructionEvent } from "../result/events.js";
import type { IterationRecord } from "../result/result.js";
import type { Settings } from "../settings/settings.js";
import { paced } from "./paced.js";
import { prepare } from "./prepare.js";
import { solve } from "./solve.js";

/**
 * Goes on from the first iterations of an interrupted run with the same measurements, settings, version and kernels.
 * They are emitted again without being computed, and the result is that of a run that was never interrupted.
 */
export function resume(
  measurements: Measurements,
  settings: Settings,
  finished: readonly IterationRecord[],
): Observable<ReconstructionEvent> {
  return defer(() => prepare(measurements, settings)).pipe(switchMap((prepared) => paced(solve(prepared, finished))));
}

/**
 * Finds the shape that scattered the measurements. The stream is cold and touches no file: each subscription runs a
 * reconstruction, and unsubscribing stops it. Bad input arrives as an `InputError`.
 */
export function reconstruct(measurements: Measurements, settings: Settings = {}): Observable<ReconstructionEvent> {
  return resume(measurements, settings, []);
}
