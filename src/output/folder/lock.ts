import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { errorCode } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import { removeIfEmpty } from "./disk.js";

// A lock is a folder of tickets. A run adds its own and then looks for others, so of two runs at least one sees the
// other. No name is used twice, so removing a dead run's ticket cannot remove a live one's, as it can with one file.

const ATTEMPTS = 5;
const BEATS_PER_SILENCE = 30;
/** A process on another machine cannot be asked whether it lives, so it counts as dead after this long a silence. */
const SILENCE_MS = 300_000;
const TICKET = /^(\d+)_(\w+)_[\w-]+@(.*)$/;

const thisHost = (): string => encodeURIComponent(hostname());

/** Tells a process from an earlier one that had its id, where the system says when it began. */
function birthOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? "dead" : fields[19];
  } catch {
    return "unknown";
  }
}

function isRunning(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== "EPERM") return false;
  }
  return [birth, "unknown"].includes(birthOf(pid));
}

/** The live run that holds a ticket, in words. A dead one's ticket is removed. */
function holderOf(lock: string, ticket: string, leaseMs?: number): string | undefined {
  const [, pid, birth, host] = ticket.match(TICKET) ?? [];
  const heard = statSync(join(lock, ticket), { throwIfNoEntry: false })?.mtimeMs;
  if (!pid || heard === undefined) return undefined;
  const isHere = host === thisHost();
  const isHeard = Date.now() - heard < (leaseMs ?? (isHere ? Infinity : SILENCE_MS));
  const isAlive = isHeard && (!isHere || isRunning(Number(pid), birth));
  if (isAlive) return `process ${pid} on ${host}`;
  rmSync(join(lock, ticket), { force: true });
  return undefined;
}

function addTicket(lock: string, ticket: string): void {
  mkdirSync(lock, { recursive: true });
  try {
    writeFileSync(join(lock, ticket), "");
  } catch (error) {
    // The last holder removed the lock just now.
    if (errorCode(error) !== "ENOENT") throw error;
    addTicket(lock, ticket);
  }
}

export interface Hold {
  unlock(): void;
  /** False once another run has taken the lock over. */
  isKept(): boolean;
}

/**
 * Takes the lock, or else names the live run that has it. With a lease, a run that is silent for so long loses the lock
 * even on this machine, where it may be suspended.
 */
export async function tryLock(lock: string, leaseMs?: number): Promise<Hold | string> {
  for (let attempt = 1; ; attempt++) {
    const ticket = `${process.pid}_${birthOf(process.pid)}_${randomUUID()}@${thisHost()}`;
    const withdraw = (): void => {
      rmSync(join(lock, ticket), { force: true });
      removeIfEmpty(lock);
    };
    addTicket(lock, ticket);
    const others = readdirSync(lock).filter((other) => other !== ticket);
    const holder = others.map((other) => holderOf(lock, other, leaseMs)).find(Boolean);
    if (!holder) {
      const beat = (): void => utimes(join(lock, ticket), new Date(), new Date(), () => {});
      const heartbeat = setInterval(beat, (leaseMs ?? SILENCE_MS) / BEATS_PER_SILENCE).unref();
      const unlock = (): void => {
        clearInterval(heartbeat);
        withdraw();
      };
      return { unlock, isKept: () => existsSync(join(lock, ticket)) };
    }
    withdraw();
    if (attempt === ATTEMPTS) return holder;
    // Two runs that came together have both withdrawn; unequal pauses let one of them win.
    await pause(5 + 30 * Math.random());
  }
}

/** Takes the lock that guards `folder`, and gives the function that frees it. Refuses if a live run has it. */
export async function takeLock(lock: string, folder: string): Promise<() => void> {
  const hold = await tryLock(lock);
  if (typeof hold !== "string") return hold.unlock;
  const remedy = `Wait for it or choose another folder; if that run is gone, delete ${lock}`;
  throw new InputError(`another run (${hold}) is writing to this folder`, remedy, { file: folder });
}
