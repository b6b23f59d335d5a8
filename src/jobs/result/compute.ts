import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { catchError, firstValueFrom, type MonoTypeOperatorFunction, tap } from "rxjs";
import { readIterations } from "../../output/stored/iterations.js";
import { writeComparison } from "../../output/write-comparison.js";
import { writeReconstruction } from "../../output/write-reconstruction.js";
import { compare } from "../../pipeline/compare/compare.js";
import type { Input } from "../../pipeline/input/load-input.js";
import { reconstruct, resume } from "../../pipeline/reconstruct.js";
import type { IterationRecord } from "../../result/result.js";
import { InputError } from "../../support/input-error.js";

/** Beside the work folder: names the back end that computed its iterates. */
const KERNELS_FILE: string = "kernels";

/** An `InputError` about the data or the settings, as opposed to one about the place for the results. */
export class BadInput extends Error {}

export function blameInput(error: unknown): never {
  throw error instanceof InputError ? new BadInput(error.message) : error;
}

const blamingInput = <Event>(): MonoTypeOperatorFunction<Event> => catchError<Event, never>(blameInput);

/**
 * A folder for this attempt, with whatever an earlier one on the same key had finished. It is renamed, so that a
 * process that was given up for dead can no longer write to it, and its lock does not hold this one up.
 */
export function takeOverWork(work: string, key: string): string {
  mkdirSync(work, { recursive: true });
  const workplace = join(work, `${key}.${randomUUID()}`);
  for (const name of readdirSync(work)) {
    if (name.startsWith(`${key}.`) && !existsSync(workplace)) renameSync(join(work, name), workplace);
    else if (name !== KERNELS_FILE) rmSync(join(work, name), { recursive: true, force: true });
  }
  return workplace;
}

/** The iterates to go on from. Those of another back end would give numbers that no single run gives. */
async function finishedIterates(input: Input, folder: string, kernelsFile: string): Promise<IterationRecord[]> {
  try {
    const earlier = readFileSync(kernelsFile, "utf8");
    const started = await firstValueFrom(reconstruct(input.measurements, input.settings));
    return started.type === "started" && started.kernels === earlier ? readIterations(folder) : [];
  } catch {
    return [];
  }
}

/** Runs the input into a work folder, and says how many iterates of an earlier attempt it took over. */
export async function compute(input: Input, folder: string, signal: AbortSignal): Promise<number> {
  const { measurements, settings, pipeline } = input;
  const options = { images: pipeline?.images !== false, signal };
  if (pipeline?.compare) {
    // The cores are already shared out among jobs.
    const events = compare(measurements, settings, { ...pipeline.compare, workers: pipeline.compare.workers ?? 0 });
    await writeComparison(events.pipe(blamingInput()), folder, options);
    return 0;
  }
  const kernelsFile = join(dirname(folder), KERNELS_FILE);
  const finished = await finishedIterates(input, folder, kernelsFile);
  if (finished.length === 0) rmSync(folder, { recursive: true, force: true });
  const events = resume(measurements, settings, finished).pipe(
    blamingInput(),
    tap((event) => {
      if (event.type === "started" && finished.length === 0) writeFileSync(kernelsFile, event.kernels);
    }),
  );
  await writeReconstruction(events, folder, options);
  return finished.length;
}
