import type { ResultNote } from "./state/record.js";

/** The order to bring one input's result up to date. It is all that travels through a queue. */
export interface Job {
  readonly id: string;
  /** Of the product that gave the order. */
  readonly version: string;
  /** The absolute path of the pipeline file, which holds the settings. */
  readonly pipeline: string;
  /** The absolute path of the pipeline's `out`. */
  readonly out: string;
  /** Below the glob's root, with forward slashes. */
  readonly input: string;
  /** Below `out`, with forward slashes. */
  readonly folder: string;
  /** The last job on record for this input when the order was given. Another one since may have done the work. */
  readonly follows?: string;
}

export interface JobOutcome {
  readonly state: "processed" | "skipped" | "failed";
  readonly reason?: string;
  /** The result that now stands. After a failure it is the last good one. */
  readonly result?: ResultNote;
  /** The data or the settings changed while the job ran, so it speaks of the earlier ones. */
  readonly isOutdated?: boolean;
}

/** Another process is at work on the same input. */
export interface Busy {
  readonly state: "busy";
  readonly holder: string;
}

/** A job, with what is needed to place it. */
export interface Order {
  readonly job: Job;
  /** The result's key when the order was given. */
  readonly key: string;
  readonly attempts: number;
}

/** Where jobs are done: in child processes, or by the workers of a queue. */
export interface Runner {
  /** How many jobs to give it at once. */
  readonly capacity: number;
  /** Rejects only when the whole pass must end. */
  run(order: Order, signal: AbortSignal): Promise<JobOutcome | Busy>;
  /** Frees what only a pass needs. The runner stays usable. */
  rest(): Promise<void>;
  close(): Promise<void>;
}

/** The wait before a second attempt. It doubles with each further one. */
export const BACKOFF_MS: number = 250;
