import { realPath } from "../../output/folder/disk.js";
import type { Logger } from "../../output/logger.js";
import { messageOf } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import { type Batch, inputPath, readBatch } from "../batch.js";
import type { Runner } from "../job.js";
import { pass } from "../pass.js";
import { type Placement, withRunner } from "../runner.js";
import { untilAborted } from "../until-aborted.js";
import { nextTime, startClock, timetableOf } from "./clock.js";
import { OneAtATime } from "./one-at-a-time.js";
import { Settling } from "./settling.js";
import { watch } from "./watch.js";

export interface ScheduleOptions extends Placement {
  /** Also runs a pass whenever files have changed. */
  readonly watch?: boolean;
  /** Also runs a pass at the start. */
  readonly now?: boolean;
  readonly logger: Logger;
  readonly signal: AbortSignal;
}

function checkAll(batches: readonly Batch[], options: ScheduleOptions): void {
  const owners = new Map<string, string>();
  for (const batch of batches) {
    const { file, out, pipeline } = batch;
    if (!timetableOf(batch) && !options.watch) {
      const remedy = 'Add a line such as schedule: "30 2 * * *", or use --watch';
      throw new InputError("the pipeline has no schedule", remedy, { file });
    }
    const owner = owners.get(realPath(out));
    if (owner) throw new InputError(`${owner} has the same out`, "Give each pipeline its own", pipeline.locate("out"));
    owners.set(realPath(out), file);
  }
}

async function serve(first: Batch, runner: Runner, options: ScheduleOptions): Promise<void> {
  const { logger, signal, queue } = options;
  const { file } = first;
  const settling = options.watch ? new Settling() : undefined;
  // A pass that fails, say on a pipeline file that is being edited, must not end the service.
  const passes = new OneAtATime(async () => {
    try {
      const batch = await readBatch(file);
      const isSettled = settling && ((input: string): boolean => settling.isSettled(inputPath(batch, input)));
      if (!signal.aborted) await pass(batch, runner, { logger, signal, isSettled });
    } catch (error) {
      if (!signal.aborted) logger.error("Pass failed", { pipeline: file, reason: messageOf(error) });
    }
  });
  const timetable = timetableOf(first);
  const shared = queue && timetable && (await (await import("../queue/ticks.js")).shareTicks(queue, logger));
  const tick = async (time: Date): Promise<void> => {
    if (!shared || (await shared.claim(file, time))) passes.request();
  };
  const clock = timetable && startClock(timetable, tick);
  logger.info("Schedule started", { pipeline: file, next: timetable && nextTime(timetable), watch: options.watch });
  if (options.now) passes.request();
  await (settling ? watch(first, settling, passes.request, options) : untilAborted(signal));
  clock?.stop();
  shared?.close();
  await passes.finished();
}

/** Runs each pipeline's passes at their times, until the signal aborts. The pipelines share the processes. */
export async function schedule(files: readonly string[], options: ScheduleOptions): Promise<void> {
  const batches = await Promise.all(files.map(readBatch));
  checkAll(batches, options);
  // If one pipeline cannot start, the others stop too.
  const together = new AbortController();
  void untilAborted(options.signal).then(() => together.abort());
  // A pass that gave up on Redis would leave its files until the next tick.
  await withRunner({ ...options, outageMs: Infinity }, options.logger, async (runner) => {
    const services = batches.map((batch) => serve(batch, runner, { ...options, signal: together.signal }));
    await Promise.all(services).finally(() => {
      together.abort();
      return Promise.allSettled(services);
    });
  });
  options.logger.info("Schedule stopped");
}
