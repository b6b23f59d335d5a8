import type { Batch } from "../batch.js";
import type { Recipe } from "../plan/recipe.js";
import { Child } from "./child.js";
import type { Report, Task } from "./task.js";

/** Child processes, started on demand and used again for as long as the work is of the same kind. */
export class ProcessPool {
  private readonly idle: { readonly child: Child; readonly purpose: string }[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly underWay: Set<Promise<Report>> = new Set();
  private free: number;

  constructor(size: number) {
    this.free = size;
  }

  private async take(purpose: string, megabytes: number | undefined): Promise<Child> {
    const used = this.idle.pop();
    if (used?.purpose === purpose && !used.child.hasEnded) return used.child;
    await used?.child.end();
    return Child.start(megabytes);
  }

  private async runInTurn(task: Task, { options }: Batch, recipe: Recipe, signal: AbortSignal): Promise<Report> {
    const { memory_limit_mb: megabytes, time_limit_seconds: seconds } = options;
    // A process cannot forget a module that it has loaded, so an edited plug-in needs a new one.
    const purpose = `${recipe.digest} ${megabytes}`;
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      for (let child = await this.take(purpose, megabytes); ; child = await Child.start(megabytes)) {
        if (signal.aborted) await child.end();
        signal.throwIfAborted();
        const report = await child.run(task, seconds, signal);
        if (report.failure?.kind === "crash") await child.end();
        if (!child.hasEnded) this.idle.push({ child, purpose });
        // The memory may have been left over from earlier jobs.
        if (!child.isOverMemory || child.tasks === 1) return report;
      }
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  /** Waits for a free process. Rejects only if the signal aborts. */
  run(task: Task, batch: Batch, recipe: Recipe, signal: AbortSignal): Promise<Report> {
    const report = this.runInTurn(task, batch, recipe, signal).finally(() => this.underWay.delete(report));
    this.underWay.add(report);
    return report;
  }

  /** Ends the processes that have no task. */
  async rest(): Promise<void> {
    await Promise.all(this.idle.splice(0).map(({ child }) => child.end()));
  }

  /** Ends every process, once its task has. */
  async close(): Promise<void> {
    await Promise.allSettled(this.underWay);
    await this.rest();
  }
}
