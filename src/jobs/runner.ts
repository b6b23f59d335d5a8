import { availableParallelism } from "node:os";
import type { Logger } from "../output/logger.js";
import type { Runner } from "./job.js";
import type { QueueAddress } from "./queue/address.js";

export interface Placement {
  /** Child processes. Default: one a core. */
  readonly workers?: number;
  /** Sends the jobs to this queue's workers instead. */
  readonly queue?: QueueAddress;
  /** How long a pass waits for a Redis that has gone. */
  readonly outageMs?: number;
}

export const processCount = ({ workers }: Placement): number => workers ?? availableParallelism();

/** Only the kind of runner that is asked for is loaded. */
export async function withRunner<Value>(
  placement: Placement,
  logger: Logger,
  use: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  const runner = placement.queue
    ? await (await import("./queue/queue-runner.js")).queueRunner(placement.queue, logger, placement.outageMs)
    : (await import("./local-runner.js")).localRunner(processCount(placement), logger);
  try {
    return await use(runner);
  } finally {
    await runner.close();
  }
}
