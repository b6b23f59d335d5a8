import { hostname } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import { DelayedError, type Job as QueuedJob } from "bullmq";
import type { Logger } from "../../output/logger.js";
import type { JobOutcome } from "../job.js";
import type { JobQueue } from "./job-queue.js";
import { parseExcuses } from "./messages.js";

export const WORKER_NAME: string = `${process.pid}@${encodeURIComponent(hostname())}`;
/** Lets a worker that is idle take the job first. */
const STAND_BACK_MS: number = 1000;

/** What a worker does with jobs whose files it cannot reach, as when a share is not mounted on its machine. */
export class GiveBack {
  /** Since when the jobs of each `out` have been out of reach, without a break. */
  private readonly since: Map<string, number> = new Map();

  constructor(
    private readonly jobs: JobQueue,
    private readonly patienceMs: number,
    private readonly signal: AbortSignal,
  ) {}

  reached(out: string): void {
    this.since.delete(out);
  }

  /** Leaves the job to others, by throwing. It fails instead once that has not helped, and no worker is left to try. */
  async orFail(queued: QueuedJob, out: string, reason: string, logger: Logger): Promise<JobOutcome> {
    const since = this.since.get(out) ?? Date.now();
    this.since.set(out, since);
    const earlier = parseExcuses(queued.progress);
    const excuses = { ...earlier, [WORKER_NAME]: reason };
    if (Date.now() - Math.max(since, queued.timestamp) > this.patienceMs) {
      const untried = (await this.jobs.workers())?.some((name) => !(name in excuses));
      const all = [...new Set(Object.values(excuses))].join(" ");
      if (!untried) return { state: "failed", reason: `No worker can reach its files. ${all}` };
    }
    if (!(WORKER_NAME in earlier)) logger.error("Job given back: this worker cannot reach its files", { reason });
    await queued.updateProgress(excuses);
    // Unlike moveToWait, this puts it behind the others, which the worker may be able to do.
    await queued.moveToDelayed(Date.now(), queued.token);
    await pause(STAND_BACK_MS, undefined, { signal: this.signal }).catch(() => {});
    throw new DelayedError();
  }
}
