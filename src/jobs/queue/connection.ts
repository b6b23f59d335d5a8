import { Redis, type RedisOptions } from "ioredis";
import type { Logger } from "../../output/logger.js";
import { Unavailable } from "../../support/unavailable.js";
import type { QueueAddress } from "./address.js";
import { ANSWER_MS, faultLog, NO_ANSWER, safeMessage } from "./faults.js";

// BullMQ's guide to production: whoever adds jobs should fail fast, and whoever takes them should wait for ever.
const ROLES: Readonly<Record<"producer" | "consumer", RedisOptions>> = {
  producer: { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: ANSWER_MS },
  consumer: { maxRetriesPerRequest: null },
};

export function unreachable(address: QueueAddress, error: unknown): Unavailable {
  return new Unavailable(`Redis at ${address.shown} cannot be used: ${safeMessage(address, error)}`);
}

/** Rejects if the work takes longer than Redis should. */
export function inTime<Value>(work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(NO_ANSWER)), ANSWER_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The first attempt must succeed, so that a wrong address or password is told at once. Later ones go on for ever. */
export async function connect(address: QueueAddress, role: keyof typeof ROLES, logger: Logger): Promise<Redis> {
  const client = new Redis({
    ...address.options,
    ...ROLES[role],
    lazyConnect: true,
    retryStrategy: (attempt) => Math.min(100 * attempt, 2000),
  });
  // The error event names the cause; the rejection says only that the connection is closed.
  const refusal = new Promise<never>((_, reject) => client.on("error", reject));
  try {
    await inTime(Promise.race([refusal, client.connect().then(() => client.ping())]));
  } catch (error) {
    client.disconnect();
    throw unreachable(address, error);
  }
  let isUp = true;
  client.on("reconnecting", () => {
    if (isUp) logger.warn("The connection to Redis is lost", { queue: address.shown });
    isUp = false;
  });
  client.on("ready", () => {
    logger.info("The connection to Redis is back", { queue: address.shown });
    isUp = true;
  });
  return client;
}

/** For the errors of a connection's commands. An outage is logged once, by `connect`, and not at each attempt to end it. */
export function errorLog(address: QueueAddress, client: Redis, logger: Logger): (error: unknown) => void {
  const log = faultLog(address, logger);
  return (error) => client.status === "ready" && log(error);
}
