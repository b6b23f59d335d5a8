import type { IterationRecord, Result, StationLayout, Truth } from "./result.js";

/** The input was understood and the work begins. */
export interface StartedEvent extends Truth {
  readonly type: "started";
  /** The input's path, if it came from a file. */
  readonly input?: string;
  /** Absent while it is still to be chosen. */
  readonly model?: string;
  readonly strategy: string;
  readonly kernels: string;
  readonly samples: number;
  readonly frequencies: number;
  /** As given. */
  readonly noise?: number;
  readonly length_unit?: string;
  readonly sources: StationLayout;
  readonly receivers: StationLayout;
}

export interface IterationEvent {
  readonly type: "iteration";
  readonly record: IterationRecord;
  /** An estimate of the share of the work that is done, from 0 to 1. It never falls. */
  readonly progress: number;
}

/** Every warning is repeated in the result. */
export interface WarningEvent {
  readonly type: "warning";
  readonly message: string;
}

export interface ResultEvent {
  readonly type: "result";
  readonly result: Result;
}

/** `started`, then iterations and warnings, then `result`. Ignore types that you do not know: more may come. */
export type ReconstructionEvent = StartedEvent | IterationEvent | WarningEvent | ResultEvent;
