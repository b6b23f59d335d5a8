import { Queue, type RepeatStrategy } from "bullmq";
import type { Logger } from "../../output/logger.js";
import { digestOf } from "../digest.js";
import { nextTime, type StopClock, type Timetable } from "../schedule/clock.js";
import type { QueueAddress } from "./address.js";
import { errorLog, inTime, unreachable } from "./connection.js";
import { consume } from "./consumer.js";

/** So that an expression means the same with a queue and without: BullMQ's own parser has another dialect. */
const repeatStrategy: RepeatStrategy = (after, { pattern = "", tz }) =>
  nextTime({ pattern, timezone: tz }, new Date(after))?.getTime();

/**
 * Keeps a pipeline's timetable in Redis, as a BullMQ job scheduler. Any number of machines may do so for one pipeline
 * file: each tick goes to just one of them.
 */
export async function startQueueClock(
  address: QueueAddress,
  file: string,
  { pattern, timezone: tz }: Timetable,
  tick: () => void,
  logger: Logger,
): Promise<StopClock> {
  const name = `unscatter-schedule-${digestOf(file).slice(0, 16)}`;
  const settings = { repeatStrategy };
  const { connection, close } = await consume(address, name, async () => tick(), { settings }, logger);
  const queue = new Queue(name, { connection, settings });
  const logError = errorLog(address, connection, logger);
  queue.on("error", logError);
  const template = { name: "pass", opts: { removeOnComplete: true, removeOnFail: true } };
  const register = (): Promise<unknown> => queue.upsertJobScheduler("pass", { pattern, tz }, template);
  const stop = (): Promise<void> => close(() => inTime(queue.close()).catch(() => {}));
  // A Redis without persistence comes back empty.
  connection.on("ready", () => register().catch(logError));
  await inTime(register()).catch(async (error: unknown) => {
    await stop();
    throw unreachable(address, error);
  });
  return stop;
}
