import { availableParallelism } from "node:os";
import { Pool } from "../../support/pool.js";
import type { Batch } from "../batch.js";
import type { Recipe } from "../plan/recipe.js";
import { type Assignment, Child } from "./child.js";
import type { JobTask, Report } from "./task.js";

/** Child processes for jobs. The cores are shared out among `jobsAtOnce` of them, or else among all. */
export class ProcessPool extends Pool<Assignment, Report> {
  constructor(
    size: number,
    private readonly jobsAtOnce: () => number = () => size,
  ) {
    super(Child.start, size);
  }

  async runJob(task: JobTask, { options }: Batch, recipe: Recipe, signal: AbortSignal): Promise<Report> {
    const { memory_limit_mb: megabytes, time_limit_seconds: seconds } = options;
    const threads = Math.max(1, Math.floor(availableParallelism() / this.jobsAtOnce()));
    const assignment = { task, megabytes, seconds, threads };
    // A process cannot forget a module that it has loaded, so an edited plug-in needs a new one.
    const report = await this.run(assignment, signal, `${recipe.digest} ${megabytes} ${threads}`);
    // No other process has this job's id for its purpose.
    return report.failure && report.needsNewProcess ? this.run(assignment, signal, task.job.id) : report;
  }
}
