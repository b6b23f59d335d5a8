import { rmSync } from "node:fs";
import { join } from "node:path";
import { contentsOf } from "../../output/folder/contents.js";
import { Interrupted } from "../../output/follow.js";
import { type Input, loadPipeline } from "../../pipeline/input/load-input.js";
import { messageOf } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import { version } from "../../support/package.js";
import { type Batch, inputPath, readBatch } from "../batch.js";
import { digestIfReadable } from "../digest.js";
import { keyFrom, keyOf, recipeOf } from "../plan/recipe.js";
import { BadInput, blameInput, compute, takeOverWork } from "../result/compute.js";
import { publish } from "../result/publish.js";
import { workPath } from "../state/layout.js";
import { type Failure, readRecord } from "../state/record.js";
import type { JobTask, Report } from "./task.js";

/** Reads the files, and makes sure that they are the ones that the key stands for. No plug-in has run yet. */
async function load(batch: Batch, { job, key }: JobTask): Promise<Input> {
  const expectKey = (found: string): void => {
    if (found === key) return;
    throw new InputError("its data or settings changed while they were read", "The next pass takes it up");
  };
  const measurements = inputPath(batch, job.input);
  const checkFiles = (): void => expectKey(keyOf(batch, recipeOf(batch), job.input));
  // A simulation runs the model while it loads.
  if (batch.pipeline.simulate) checkFiles();
  const input = await loadPipeline({ ...batch.pipeline, measurements }).catch((error: unknown) => {
    checkFiles();
    return blameInput(error);
  });
  expectKey(keyFrom(recipeOf(batch), input.measurements.origin?.sha256));
  return input;
}

async function produce(task: JobTask, signal: AbortSignal): Promise<Report> {
  const { job, key } = task;
  if (job.version !== version) {
    throw new InputError(`unscatter ${job.version} was replaced by ${version} while it ran`, "Restart it");
  }
  const batch = await readBatch(job.pipeline);
  const input = await load(batch, task);
  const folder = takeOverWork(workPath(job.out, job.input), key);
  // What is left of a job that did finish must not pass for the work of a forced one.
  const seal = digestIfReadable(join(folder, batch.kind.seal));
  if (seal && seal === readRecord(job.out, job.input)?.result?.seal) rmSync(folder, { recursive: true });
  const resumed = contentsOf(folder).state === "finished" ? 0 : await compute(input, folder, signal);
  return { result: await publish(folder, batch, job, key), resumed };
}

function failureOf(error: unknown): Failure {
  const reason = messageOf(error);
  if (error instanceof BadInput) return { kind: "input", reason };
  if (error instanceof Interrupted) return { kind: "environment", reason: "A signal stopped its process." };
  const isSystemError = error instanceof Error && "syscall" in error;
  if (isSystemError || error instanceof InputError) return { kind: "environment", reason };
  return { kind: "crash", reason: `The program failed: ${reason}` };
}

/** One attempt at a job, in the child process. The parent holds the input's lock, and writes the record. */
export function execute(task: JobTask, signal: AbortSignal): Promise<Report> {
  return produce(task, signal).catch((error: unknown) => ({ failure: failureOf(error) }));
}
