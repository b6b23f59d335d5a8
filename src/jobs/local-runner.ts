import { setTimeout as pause } from "node:timers/promises";
import type { Logger } from "../output/logger.js";
import { BACKOFF_MS, type Runner } from "./job.js";
import { perform } from "./perform.js";
import { ProcessPool } from "./process/pool.js";

/** Does jobs in child processes of this one. */
export function localRunner(workers: number, logger: Logger): Runner {
  // A pass with few jobs gives each more of the cores.
  let orders = 0;
  const pool = new ProcessPool(workers, () => Math.min(workers, orders));
  const run: Runner["run"] = async ({ job, attempts }, signal) => {
    const jobLogger = logger.child({ job: job.id, input: job.input });
    for (let attempt = 1; ; attempt++) {
      const isLast = attempt >= attempts;
      const outcome = await perform(job, { pool, logger: jobLogger, signal, isLast });
      if (outcome.state !== "setback" && outcome.state !== "unreachable") return outcome;
      if (isLast) return { ...outcome, state: "failed" };
      await pause(BACKOFF_MS * 2 ** (attempt - 1), undefined, { signal });
    }
  };
  return {
    capacity: workers,
    run(order, signal): ReturnType<Runner["run"]> {
      orders++;
      return run(order, signal).finally(() => orders--);
    },
    rest: () => pool.rest(),
    close: () => pool.close(),
  };
}
