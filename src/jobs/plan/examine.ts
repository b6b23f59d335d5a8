import { join } from "node:path";
import { messageOf } from "../../support/caught.js";
import { type Batch, limitsOf } from "../batch.js";
import { digestIfReadable } from "../digest.js";
import type { JobOutcome } from "../job.js";
import { type JobRecord, type ResultNote, readRecord } from "../state/record.js";
import { keyOf, type Recipe } from "./recipe.js";

export interface Demands {
  /** Redo everything. */
  readonly force?: boolean;
  /** Redo what failed, though nothing has changed. */
  readonly retryFailed?: boolean;
}

/** An input that needs a job, and why. */
export interface Due {
  readonly state: "due";
  readonly reason: string;
  readonly key: string;
  readonly follows?: string;
  readonly result?: ResultNote;
}

/** The recorded result, unless it has been deleted or overwritten since. */
export function standingResult(batch: Batch, folder: string, record?: JobRecord): ResultNote | undefined {
  const result = record?.result;
  return result && digestIfReadable(join(batch.out, folder, batch.kind.seal)) === result.seal ? result : undefined;
}

/** Whether another attempt would only fail again. */
function isFinal(batch: Batch, { failure }: JobRecord, key: string): boolean {
  if (failure?.key !== key || failure.kind === "environment") return false;
  return failure.kind !== "limit" || failure.limits === limitsOf(batch);
}

function whyDue(record: JobRecord | undefined, key: string): string {
  if (record?.failure?.key === key) return "it failed before";
  if (!record?.result) return "it has no result";
  return record.result.key === key ? "its result is gone or was replaced" : "its data, settings or version changed";
}

/** What a pass has to do about one input. Nothing is written. */
export function examine(
  batch: Batch,
  recipe: Recipe,
  input: string,
  folder: string,
  demands: Demands,
): JobOutcome | Due {
  const record = readRecord(batch.out, input);
  const result = standingResult(batch, folder, record);
  let key: string;
  try {
    key = keyOf(batch, recipe, input);
  } catch (error) {
    return { state: "failed", reason: `It cannot be read (${messageOf(error)}).`, result };
  }
  if (!demands.force) {
    if (result?.key === key) return { state: "skipped", result };
    if (record && !demands.retryFailed && isFinal(batch, record, key)) {
      return { state: "failed", reason: record.failure?.reason, result };
    }
  }
  const reason = demands.force ? "it is forced" : whyDue(record, key);
  return { state: "due", reason, key, follows: record?.job, result };
}
