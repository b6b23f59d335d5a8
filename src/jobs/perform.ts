import { rmSync } from "node:fs";
import type { Logger } from "../output/logger.js";
import { messageOf } from "../support/caught.js";
import { InputError } from "../support/input-error.js";
import { type Batch, limitsOf, readBatch } from "./batch.js";
import { BUSY, type Job, type Outcome } from "./job.js";
import { standingResult } from "./plan/examine.js";
import { keyOf, recipeOf } from "./plan/recipe.js";
import type { ProcessPool } from "./process/pool.js";
import { workPath } from "./state/layout.js";
import { lockInput } from "./state/locks.js";
import { type JobRecord, readRecord, writeRecord } from "./state/record.js";

export interface Attempt {
  readonly pool: ProcessPool;
  /** With the job's id among its fields. */
  readonly logger: Logger;
  readonly signal: AbortSignal;
  readonly isLast: boolean;
}

/** A failure that a further attempt may get past. */
export interface Setback {
  readonly state: "setback";
  readonly reason: string;
}

/** The outcome on record, if this job or another has dealt with the key since the order was given. */
function settledOutcome(batch: Batch, job: Job, key: string, record?: JobRecord): Outcome | undefined {
  if (!record || record.job === job.follows) return undefined;
  const result = standingResult(batch, job.folder, record);
  if (record.failure?.key === key) return { state: "failed", reason: record.failure.reason, result };
  return result?.key === key ? { state: record.job === job.id ? "processed" : "skipped", result } : undefined;
}

async function whileLocked(batch: Batch, job: Job, attempt: Attempt): Promise<Outcome | Setback> {
  const { pool, logger, signal, isLast } = attempt;
  const { out, input } = job;
  const recipe = recipeOf(batch);
  const key = keyOf(batch, recipe, input);
  const record = readRecord(out, input);
  const settled = settledOutcome(batch, job, key, record);
  if (settled) return settled;

  logger.info("Job started");
  const began = performance.now();
  const report = await pool.runJob({ job, key }, batch, recipe, signal);
  const dropWork = (): void => rmSync(workPath(out, input), { recursive: true, force: true });
  if (!report.failure) {
    const { result, resumed } = report;
    writeRecord(out, { input, job: job.id, result });
    dropWork();
    const seconds = Math.round(performance.now() - began) / 1000;
    logger.info("Job finished", { seconds, resumed, misfit: result.misfit, explains_data: result.explains_data });
    return { state: "processed", result };
  }
  signal.throwIfAborted();
  const { kind, reason } = report.failure;
  if (!isLast && (kind === "crash" || kind === "environment")) return { state: "setback", reason };
  const failure = { kind, reason, key, limits: limitsOf(batch) };
  writeRecord(out, { input, job: job.id, result: record?.result, failure });
  if (kind === "input") dropWork();
  return { state: "failed", reason, result: standingResult(batch, job.folder, record) };
}

/**
 * One attempt at a job, on this machine, under the input's lock. `admit` may refuse the pipeline, by throwing, before
 * anything is written. Rejects only if the signal aborts.
 */
export async function perform(
  job: Job,
  attempt: Attempt,
  admit?: (batch: Batch) => void,
): Promise<Outcome | Setback | typeof BUSY> {
  let unlock: (() => void) | undefined;
  let outcome: Outcome | Setback;
  let mayPass = false;
  try {
    const batch = await readBatch(job.pipeline);
    if (batch.out !== job.out) throw new InputError("the job's folder is not the pipeline's out", "Start a new pass");
    admit?.(batch);
    mayPass = true;
    unlock = await lockInput(job.out, job.input);
    if (!unlock) return BUSY;
    outcome = await whileLocked(batch, job, attempt);
  } catch (error) {
    attempt.signal.throwIfAborted();
    outcome = { state: mayPass && !attempt.isLast ? "setback" : "failed", reason: messageOf(error) };
  } finally {
    unlock?.();
  }
  if (outcome.state === "setback") attempt.logger.warn("Job will be tried again", { reason: outcome.reason });
  return outcome;
}
