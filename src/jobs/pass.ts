import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { Interrupted } from "../output/follow.js";
import { messageOf } from "../support/caught.js";
import { version } from "../support/package.js";
import { Unavailable } from "../support/unavailable.js";
import type { Batch } from "./batch.js";
import type { Runner } from "./job.js";
import { examine } from "./plan/examine.js";
import { type Entry, type PlanOptions, plan, tally } from "./plan/plan.js";
import { recipeOf } from "./plan/recipe.js";
import { refuseForeignSummary, writeSummary } from "./summary.js";

export interface PassOptions extends PlanOptions {
  /** False for an input that is still being written: it is left for a later pass. */
  readonly isSettled?: (input: string) => boolean;
}

export interface Pass {
  readonly entries: readonly Entry[];
  /** Why the summary could not be written, if it could not. */
  readonly summaryFault?: string;
}

/** An entry on its way through a pass. */
interface Errand {
  readonly entry: Entry;
  /** Jobs whose files changed under them. */
  outdated: number;
  /** The process that it last waited for. */
  holder?: string;
}

const BUSY_RETRY_MS: number = 200;
const MOST_OUTDATED: number = 3;

/** Runs the entry's job, if it needs one. False if it needs another turn. */
async function settle(errand: Errand, batch: Batch, runner: Runner, options: PassOptions): Promise<boolean> {
  const { entry } = errand;
  const { input, folder, status } = entry;
  if (status.state !== "due") return true;
  if (options.isSettled?.(input) === false) {
    entry.status = { ...status, reason: "it is still being written" };
    return true;
  }
  const { key, follows } = status;
  const job = { id: randomUUID(), version, pipeline: batch.file, out: batch.out, input, folder, follows };
  const outcome = await runner.run({ job, key, attempts: batch.options.attempts }, options.signal);
  const logger = options.logger.child({ job: job.id, input });
  if (outcome.state === "busy") {
    if (outcome.holder !== errand.holder) logger.warn("Waiting for another process", { holder: outcome.holder });
    errand.holder = outcome.holder;
    return false;
  }
  entry.status = { ...outcome, result: outcome.result ?? status.result };
  if (outcome.isOutdated) {
    logger.warn("The data or settings changed while the job ran");
    entry.status =
      ++errand.outdated < MOST_OUTDATED
        ? examine(batch, recipeOf(batch), input, folder, { force: true })
        : { ...entry.status, state: "failed", reason: `It changed during each of ${MOST_OUTDATED} jobs.` };
  }
  if (entry.status.state === "failed") logger.error("Job failed", { reason: entry.status.reason });
  return entry.status.state !== "due";
}

/** Inputs that another pass has in hand come last and are waited for, so that the outcome covers every input. */
async function settleAll(entries: Entry[], batch: Batch, runner: Runner, options: PassOptions): Promise<void> {
  const { signal } = options;
  setMaxListeners(0, signal);
  for (let open: Errand[] = entries.map((entry) => ({ entry, outdated: 0 })); open.length > 0; ) {
    const [queue, busy] = [open.values(), [] as Errand[]];
    const lane = async (): Promise<void> => {
      for (const errand of queue) {
        signal.throwIfAborted();
        if (!(await settle(errand, batch, runner, options))) busy.push(errand);
      }
    };
    const lanes = await Promise.allSettled(Array.from({ length: runner.capacity }, lane));
    for (const ending of lanes) if (ending.status === "rejected") throw ending.reason;
    if (busy.length > 0) await pause(BUSY_RETRY_MS, undefined, { signal });
    open = busy;
  }
}

async function runPass(batch: Batch, runner: Runner | undefined, options: PassOptions): Promise<Pass> {
  const { logger, signal } = options;
  const began = new Date();
  refuseForeignSummary(batch.out);
  const entries = await plan(batch, { ...options, dryRun: !runner });
  for (const { input, status } of entries) {
    if (status.state === "failed") logger.error("Input is not tried", { input, reason: status.reason });
  }
  if (!runner) return { entries };
  await settleAll(entries, batch, runner, options).finally(() => runner.rest());
  const summaryFault = await writeSummary(batch, entries, began, signal).then(() => undefined, messageOf);
  if (summaryFault) logger.error("The summary cannot be written", { reason: summaryFault });
  logger.info("Pass finished", { ...tally(entries), seconds: (Date.now() - began.getTime()) / 1000 });
  return { entries, summaryFault };
}

/** Brings every input's result up to date, once. Without a runner it is a dry run, which writes nothing. */
export function pass(batch: Batch, runner: Runner | undefined, options: PassOptions): Promise<Pass> {
  const logger = options.logger.child({ pipeline: batch.file });
  return runPass(batch, runner, { ...options, logger }).catch((error: unknown) => {
    if (options.signal.aborted) throw new Interrupted("Interrupted. The next pass goes on from here.");
    throw error instanceof Error && "syscall" in error ? new Unavailable(`the pass failed: ${error.message}`) : error;
  });
}
