import { Cron } from "croner";
import { messageOf } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import type { Batch } from "../batch.js";

export interface Timetable {
  readonly pattern: string;
  /** Default: the machine's. */
  readonly timezone?: string;
}

export function nextTime({ pattern, timezone }: Timetable, after: Date = new Date()): Date | undefined {
  return new Cron(pattern, { timezone }).nextRun(after) ?? undefined;
}

/** The pipeline's timetable, if it has one, once it is known to be valid. */
export function timetableOf({ options: { schedule: pattern, timezone }, pipeline }: Batch): Timetable | undefined {
  if (pattern === undefined) return undefined;
  let problem = "it names no time to come";
  try {
    if (nextTime({ pattern, timezone })) return { pattern, timezone };
  } catch (error) {
    problem = messageOf(error).replace(/^CronPattern: |\.$/g, "");
  }
  const remedy = 'Give a cron expression in quotes, such as "30 2 * * *" for 02:30 every night';
  throw new InputError(`the schedule cannot be used: ${problem}`, remedy, pipeline.locate("schedule"));
}

/** `tick` gets the time in the timetable, on which machines agree however late each one is. */
export function startClock({ pattern, timezone }: Timetable, tick: (time: Date) => unknown): { stop(): void } {
  const cron = new Cron(pattern, { timezone }, () => {
    const time = due;
    due = cron.nextRun();
    tick(time ?? new Date());
  });
  let due = cron.nextRun();
  return cron;
}
