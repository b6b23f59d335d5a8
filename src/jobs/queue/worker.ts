import { setMaxListeners } from "node:events";
import { existsSync, realpathSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { DelayedError, type Job as QueuedJob, UnrecoverableError, WaitingError } from "bullmq";
import type { Logger } from "../../output/logger.js";
import { messageOf } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import { version } from "../../support/package.js";
import type { Batch } from "../batch.js";
import type { Job, JobOutcome } from "../job.js";
import { onHost, perform } from "../perform.js";
import { modulesIn } from "../plan/plug-ins.js";
import { ProcessPool } from "../process/pool.js";
import { placeOutside } from "../state/confine.js";
import { untilAborted } from "../until-aborted.js";
import type { QueueAddress } from "./address.js";
import { consume } from "./consumer.js";
import { GiveBack, WORKER_NAME } from "./give-back.js";
import { openQueue } from "./job-queue.js";
import { JOB_QUEUE, parseJob } from "./messages.js";

export interface WorkerOptions {
  readonly queue: QueueAddress;
  /** Nothing is written outside this folder. */
  readonly root: string;
  /** Child processes. */
  readonly workers: number;
  readonly allowModules?: boolean;
  /** The silence after which a worker's jobs go to another. */
  readonly stallSeconds: number;
  readonly logger: Logger;
  readonly signal: AbortSignal;
}

const BUSY_RETRY_MS: number = 1000;
/** Of the tries at a locked input, every so many are logged. */
const BUSY_REMINDER: number = 20;
/** A job runs in a child process, so a stall is rarely its own fault. */
const MOST_STALLS: number = 5;

function admit(job: Job, { pipeline }: Batch, { root, allowModules }: WorkerOptions): void {
  if (job.version !== version) {
    throw new InputError(`the job is from unscatter ${job.version}, the worker is ${version}`, "Use one version");
  }
  const [module] = modulesIn(pipeline.settings);
  if (module !== undefined && !allowModules) {
    throw new InputError(`the job names the plug-in ${module}`, "Start the worker with --allow-modules to run it");
  }
  const outside = placeOutside(root, job);
  if (outside) throw new InputError(`${outside} leads out of the worker's root ${root}`, "Choose an out below it");
}

/** BullMQ learns what to do next with a job from the kind of error that is thrown. */
async function take(
  queued: QueuedJob,
  pool: ProcessPool,
  giveBack: GiveBack,
  options: WorkerOptions,
): Promise<JobOutcome> {
  const { signal } = options;
  const host = hostname();
  let job: Job;
  try {
    job = parseJob(queued.data);
  } catch (error) {
    options.logger.error("Job failed", { job: queued.id, reason: messageOf(error) });
    throw new UnrecoverableError(onHost(messageOf(error), host));
  }
  const logger = options.logger.child({ job: queued.id, input: job.input, pipeline: job.pipeline });
  const isLast = queued.attemptsMade + 1 >= (queued.opts.attempts ?? 1);
  const attempt = perform(job, { pool, logger, signal, isLast, host }, (batch) => admit(job, batch, options));
  let outcome = await attempt.catch(() => undefined);
  if (outcome === undefined) {
    logger.info("Job handed back");
    await queued.moveToWait(queued.token);
    throw new WaitingError();
  }
  if (outcome.state === "unreachable") outcome = await giveBack.orFail(queued, job.out, outcome.reason, logger);
  else giveBack.reached(job.out);
  if (outcome.state === "busy") {
    if (queued.attemptsStarted % BUSY_REMINDER === 1)
      logger.warn("Waiting for another process", { holder: outcome.holder });
    await queued.moveToDelayed(Date.now() + BUSY_RETRY_MS, queued.token);
    throw new DelayedError();
  }
  if (outcome.state === "setback") throw new Error(outcome.reason);
  if (outcome.state !== "failed" || outcome.isOutdated) return outcome;
  logger.error("Job failed", { reason: outcome.reason });
  throw new UnrecoverableError(outcome.reason);
}

/** Takes jobs from the queue until the signal aborts. Those under way then go back to it, to be resumed. */
export async function work(given: WorkerOptions): Promise<void> {
  const { queue, workers, logger, signal } = given;
  if (!existsSync(given.root) || !statSync(given.root).isDirectory()) {
    throw new InputError("the worker's root is not a folder", "Create it, or mount it", { file: given.root });
  }
  const options = { ...given, root: realpathSync(given.root) };
  setMaxListeners(0, signal);
  const pool = new ProcessPool(workers);
  const stallMs = Math.ceil(1000 * options.stallSeconds);
  const jobs = await openQueue(queue, logger);
  const giveBack = new GiveBack(jobs, 2 * stallMs, signal);
  const consumer = await consume(
    queue,
    JOB_QUEUE,
    (queued) => take(queued, pool, giveBack, options),
    {
      name: WORKER_NAME,
      concurrency: workers,
      lockDuration: stallMs,
      stalledInterval: stallMs,
      maxStalledCount: MOST_STALLS,
    },
    logger,
  ).catch((error: unknown) => jobs.close().then(() => Promise.reject(error)));
  consumer.worker.on("stalled", (job) => logger.warn("Job stalled, and is enqueued again", { job }));
  logger.info("Worker started", { queue: queue.shown, root: options.root, workers });
  await untilAborted(signal);
  await consumer.close(() => pool.close());
  await jobs.close();
  logger.info("Worker stopped");
}
