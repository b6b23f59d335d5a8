import { setTimeout as pause } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Logger } from "../../output/logger.js";
import { digestOf } from "../digest.js";
import { BACKOFF_MS, type JobOutcome, type Order, type Runner } from "../job.js";
import type { QueueAddress } from "./address.js";
import { unreachable } from "./connection.js";
import { openQueue } from "./job-queue.js";
import { parseOutcome } from "./messages.js";

/** Jobs in the queue at once, from one pass. */
const WINDOW: number = 512;
const OUTAGE_MS: number = 30_000;
const POLL_MS = { first: 50, longest: 1000 } as const;
/** Finished jobs are kept only for their pass to read. One that has gone is enqueued again, and found to be done. */
const KEPT = { age: 3600, count: 10 * WINDOW } as const;
/** The one reason that comes from BullMQ, and not from a worker. */
const STALLED: RegExp = /^job stalled more than.*/;

/** Gives the id to ask after: that of another pass's job, if the same work is already in the queue. */
async function enqueue(queue: Queue, { job, key, attempts }: Order): Promise<string> {
  const { id } = await queue.add("reprocess", job, {
    jobId: job.id,
    deduplication: { id: digestOf(job.out, job.input, key, job.follows) },
    attempts,
    backoff: { type: "exponential", delay: BACKOFF_MS },
    removeOnComplete: KEPT,
    removeOnFail: KEPT,
  });
  return id ?? job.id;
}

async function outcomeOf(queue: Queue, id: string): Promise<JobOutcome | "pending" | "lost"> {
  const state = await queue.getJobState(id);
  if (state !== "completed" && state !== "failed") return state === "unknown" ? "lost" : "pending";
  const finished = await queue.getJob(id);
  if (!finished) return "lost";
  return state === "completed"
    ? parseOutcome(finished.returnvalue)
    : { state, reason: finished.failedReason.replace(STALLED, "Worker after worker fell silent on it.") };
}

/**
 * Hands jobs to the workers of a queue and waits for them. It asks rather than listens, since a Redis that restarts
 * loses events and perhaps jobs; a lost job is enqueued again. After `outageMs` without an answer it gives up.
 */
export async function queueRunner(address: QueueAddress, logger: Logger, outageMs = OUTAGE_MS): Promise<Runner> {
  const { queue, logError, workers, close } = await openQueue(address, logger);
  let workersChecked: Promise<void> | undefined;
  const checkWorkers = async (): Promise<void> => {
    if ((await workers())?.length === 0)
      logger.warn("No worker is connected; waiting for one", { queue: address.shown });
  };

  const run = async (order: Order, signal: AbortSignal): Promise<JobOutcome> => {
    workersChecked ??= checkWorkers();
    let id: string | undefined;
    let answered = performance.now();
    for (let wait: number = POLL_MS.first; ; wait = Math.min(1.3 * wait, POLL_MS.longest)) {
      try {
        if (id === undefined) {
          id = await enqueue(queue, order);
          logger.info("Job enqueued", { job: id, input: order.job.input });
        }
        const outcome = await outcomeOf(queue, id);
        answered = performance.now();
        if (outcome === "lost") id = undefined;
        else if (outcome !== "pending") {
          return outcome.state === "processed" && id !== order.job.id ? { ...outcome, state: "skipped" } : outcome;
        }
      } catch (error) {
        logError(error);
        if (performance.now() - answered > outageMs) throw unreachable(address, error);
      }
      await pause(wait, undefined, { signal });
    }
  };
  const rest = async (): Promise<void> => {
    await workersChecked;
    workersChecked = undefined;
  };
  return { capacity: WINDOW, run, rest, close };
}
