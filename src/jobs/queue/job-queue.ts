import { Queue } from "bullmq";
import type { Logger } from "../../output/logger.js";
import type { QueueAddress } from "./address.js";
import { connect, errorLog, inTime, unreachable } from "./connection.js";
import { JOB_QUEUE } from "./messages.js";

export interface JobQueue {
  readonly queue: Queue;
  logError(error: unknown): void;
  /** The names of the connected workers, unless Redis does not tell. */
  workers(): Promise<string[] | undefined>;
  close(): Promise<void>;
}

/** The queue of jobs, on a connection of its own whose commands fail rather than wait. */
export async function openQueue(address: QueueAddress, logger: Logger): Promise<JobQueue> {
  const connection = await connect(address, "producer", logger);
  const logError = errorLog(address, connection, logger);
  const queue = new Queue(JOB_QUEUE, { connection }).on("error", logError);
  const close = async (): Promise<void> => {
    await inTime(queue.close()).catch(() => {});
    connection.disconnect();
  };
  await inTime(queue.waitUntilReady()).catch(async (error: unknown) => {
    await close();
    throw unreachable(address, error);
  });
  const workers = async (): Promise<string[] | undefined> => {
    // BullMQ lists those of every database, or a placeholder where a host has disabled the command.
    const clients = await queue.getWorkers().catch(() => undefined);
    if (!clients?.every(({ db }) => db)) return undefined;
    return clients.filter(({ db }) => Number(db) === address.options.db).map(({ rawname }) => rawname.split(":w:")[1]);
  };
  return { queue, logError, workers, close };
}
