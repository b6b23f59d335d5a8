import type { Job } from "../job.js";
import type { Failure, ResultNote } from "../state/record.js";

// What passes between a child process and its parent.

export interface JobTask {
  readonly job: Job;
  /** What the parent found the key to be. The child works on nothing else. */
  readonly key: string;
}

export type Report =
  | { readonly result: ResultNote; readonly resumed: number; readonly failure?: undefined }
  | { readonly failure: Failure; readonly needsNewProcess?: boolean };

/** Given to a child at its start, as JSON in the environment variable `WATCH_VARIABLE`. */
export interface Watch {
  readonly parent: number;
  readonly megabytes?: number;
}

export const WATCH_VARIABLE: string = "UNSCATTER_JOB_WATCH";

/** The last words, on standard error, of a child that its watchdog ends. */
export const OVER_MEMORY: string = "unscatter: over the memory limit";
