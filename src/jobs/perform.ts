import { accessSync, rmSync } from "node:fs";
import type { Hold } from "../output/folder/lock.js";
import type { Logger } from "../output/logger.js";
import { messageOf } from "../support/caught.js";
import { InputError } from "../support/input-error.js";
import { type Batch, limitsOf, readBatch } from "./batch.js";
import type { Busy, Job, JobOutcome } from "./job.js";
import { standingResult } from "./plan/examine.js";
import { keyOf, type Recipe, recipeOf } from "./plan/recipe.js";
import type { ProcessPool } from "./process/pool.js";
import { indexPath, workPath } from "./state/layout.js";
import { lockInput } from "./state/locks.js";
import { type JobRecord, readRecord, writeRecord } from "./state/record.js";

export interface Attempt {
  readonly pool: ProcessPool;
  /** With the job's id among its fields. */
  readonly logger: Logger;
  readonly signal: AbortSignal;
  readonly isLast: boolean;
  /** Named in each reason, if the pass may be on another machine. */
  readonly host?: string;
}

/** A failure that a further attempt may get past, or another machine if this one cannot reach the job's files. */
export type Setback =
  { readonly state: "setback"; readonly reason: string } | { readonly state: "unreachable"; readonly reason: string };

/** What a job works on, as it was found under the input's lock. */
interface Footing {
  readonly batch: Batch;
  readonly recipe: Recipe;
  readonly key: string;
  readonly hold: Hold;
}

export const onHost = (reason: string, host?: string): string => (host ? `On ${host}: ${reason}` : reason);

/** The outcome on record, if this job or another has dealt with the key since the order was given. */
function settledOutcome(batch: Batch, job: Job, key: string, record?: JobRecord): JobOutcome | undefined {
  if (!record || record.job === job.follows) return undefined;
  const result = standingResult(batch, job.folder, record);
  if (record.failure?.key === key) return { state: "failed", reason: record.failure.reason, result };
  return result?.key === key ? { state: record.job === job.id ? "processed" : "skipped", result } : undefined;
}

/** Nothing if the files cannot be read. */
const presentKey = (job: Job): Promise<string | undefined> =>
  readBatch(job.pipeline)
    .then((batch) => keyOf(batch, recipeOf(batch), job.input))
    .catch(() => undefined);

async function whileLocked(footing: Footing, job: Job, attempt: Attempt): Promise<JobOutcome | Setback | Busy> {
  const { batch, recipe, key, hold } = footing;
  const { pool, logger, signal, isLast, host } = attempt;
  const { out, input } = job;
  const record = readRecord(out, input);
  const settled = settledOutcome(batch, job, key, record);
  if (settled) return settled;

  logger.info("Job started");
  const began = performance.now();
  const report = await pool.runJob({ job, key }, batch, recipe, signal);
  const isOutdated = (await presentKey(job)) !== key;
  // The record and the unfinished work now belong to the other.
  if (!hold.isKept()) return { state: "busy", holder: "the process that took over while this one was silent" };
  const dropWork = (): void => rmSync(workPath(out, input), { recursive: true, force: true });
  if (!report.failure) {
    const { result, resumed } = report;
    writeRecord(out, { input, job: job.id, result });
    dropWork();
    const seconds = Math.round(performance.now() - began) / 1000;
    const { misfit, explains_data, confidence } = result;
    logger.info("Job finished", { seconds, resumed, misfit, explains_data, confidence });
    return { state: "processed", result, isOutdated };
  }
  signal.throwIfAborted();
  const [{ kind }, reason] = [report.failure, onHost(report.failure.reason, host)];
  if (!isLast && !isOutdated && (kind === "crash" || kind === "environment")) return { state: "setback", reason };
  const failure = { kind, reason, key, limits: limitsOf(batch) };
  writeRecord(out, { input, job: job.id, result: record?.result, failure });
  if (kind === "input") dropWork();
  return { state: "failed", reason, result: standingResult(batch, job.folder, record), isOutdated };
}

/**
 * One attempt at a job, on this machine, under the input's lock. `admit` may refuse the pipeline, by throwing, before
 * anything is written. Rejects only if the signal aborts.
 */
export async function perform(
  job: Job,
  attempt: Attempt,
  admit?: (batch: Batch) => void,
): Promise<JobOutcome | Setback | Busy> {
  let hold: Hold | string | undefined;
  let outcome: JobOutcome | Setback | Busy;
  // What an error would mean at each step. The pass has just read the same files.
  let state: "failed" | Setback["state"] = "unreachable";
  try {
    const batch = await readBatch(job.pipeline);
    state = "failed";
    if (batch.out !== job.out) throw new InputError("the job's folder is not the pipeline's out", "Start a new pass");
    admit?.(batch);
    state = "unreachable";
    // Otherwise the result might go into an empty mount point.
    accessSync(indexPath(job.out));
    hold = await lockInput(job.out, job.input);
    if (typeof hold === "string") return { state: "busy", holder: hold };
    const recipe = recipeOf(batch);
    const key = keyOf(batch, recipe, job.input);
    state = attempt.isLast ? "failed" : "setback";
    outcome = await whileLocked({ batch, recipe, key, hold }, job, attempt);
  } catch (error) {
    attempt.signal.throwIfAborted();
    outcome = { state, reason: onHost(messageOf(error), attempt.host) };
  } finally {
    if (typeof hold === "object") hold.unlock();
  }
  if (outcome.state === "setback") attempt.logger.warn("Job will be tried again", { reason: outcome.reason });
  return outcome;
}
