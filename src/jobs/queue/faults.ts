import { format } from "node:util";
import type { Logger } from "../../output/logger.js";
import type { QueueAddress } from "./address.js";

export const ANSWER_MS: number = 5000;
export const NO_ANSWER: string = `no answer in ${ANSWER_MS / 1000} s`;
const REPEAT_MS: number = 60_000;

/** What BullMQ and ioredis say, and what it means to an operator. The words of Redis and of the system are clear. */
const MEANINGS: readonly (readonly [said: RegExp, meaning: string])[] = [
  [/Stream isn't writeable|Connection is closed|max retries per request/, "the connection is lost"],
  [/Command timed out/, NO_ANSWER],
  [/Eviction policy is/, "it may evict jobs: set its maxmemory-policy to noeviction"],
  [/Redis version needs|minimum Redis version/, "it is old: use Redis 6.2 or later"],
  [/does not require a password/, "it asks for no password, though one is given"],
  [/Skipping the ready check/, "it denies the command INFO to this user"],
  [/could not renew lock|Missing (lock|key) for job|Lock mismatch/, "it no longer counts a job as this worker's"],
  [
    /self.signed cert|unable to (verify|get).* cert/,
    "its certificate is not trusted: name the authority by --queue-ca",
  ],
];

/** An error's message, fit for a log. Redis quotes the arguments of a command that it does not know. */
export function safeMessage({ options: { password } }: QueueAddress, error: unknown): string {
  const { message, code } = (error ?? {}) as NodeJS.ErrnoException;
  const text = message || code || String(error);
  return MEANINGS.find(([said]) => said.test(text))?.[1] ?? (password ? text.replaceAll(password, "***") : text);
}

/** Logs a fault, but the same one only once a minute: each connection and each attempt meets it anew. */
export function faultLog(address: QueueAddress, logger: Logger): (error: unknown) => void {
  const recent = new Set<string>();
  return (error) => {
    const reason = safeMessage(address, error);
    if (recent.has(reason)) return;
    recent.add(reason);
    setTimeout(() => recent.delete(reason), REPEAT_MS).unref();
    logger.warn("There is trouble with Redis", { queue: address.shown, reason });
  };
}

/** BullMQ and ioredis print some warnings themselves, and have no option against it. Only for a process of our own. */
export function divertConsole(address: QueueAddress, logger: Logger): void {
  const log = faultLog(address, logger);
  for (const level of ["warn", "error"] as const) console[level] = (...words) => log(format(...words).split("\n")[0]);
}
