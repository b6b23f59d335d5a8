import { setTimeout as pause } from "node:timers/promises";
import { type Hold, tryLock } from "../../output/folder/lock.js";
import { lockPath, statePath } from "./layout.js";

/** These locks are held by processes that do no arithmetic, so a short silence means that they are dead or suspended. */
const LEASE_MS: number = 30_000;
const RETRY_MS: number = 50;

/** The input's lock, or the name of the process that is at work on it. */
export const lockInput = (out: string, input: string): Promise<Hold | string> =>
  tryLock(lockPath(out, input), LEASE_MS);

/** Guards the files that all inputs share. It is held only for a moment, so it is waited for. */
export async function withSharedFiles<Value>(out: string, signal: AbortSignal, change: () => Value): Promise<Value> {
  for (;;) {
    const hold = await tryLock(statePath(out, "locks", "shared"), LEASE_MS);
    if (typeof hold !== "string") {
      try {
        return change();
      } finally {
        hold.unlock();
      }
    }
    await pause(RETRY_MS, undefined, { signal });
  }
}
