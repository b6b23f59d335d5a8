import { setImmediate as turn } from "node:timers/promises";
import type { Logger } from "../../output/logger.js";
import type { Batch } from "../batch.js";
import type { JobOutcome } from "../job.js";
import { readRecord } from "../state/record.js";
import { type Demands, type Due, examine, standingResult } from "./examine.js";
import { previewFolders, reserveFolders } from "./folder-index.js";
import { listInputs } from "./inputs.js";
import { recipeOf } from "./recipe.js";
import { unseenInputs } from "./unseen.js";

/** An input, and where it stands. */
export interface Entry {
  readonly input: string;
  readonly folder: string;
  status: JobOutcome | Due;
}

export interface PlanOptions extends Demands {
  readonly logger: Logger;
  readonly signal: AbortSignal;
  /** Writes nothing. */
  readonly dryRun?: boolean;
}

/** Files are read synchronously, which is several times as fast for small ones, but for no longer than this. */
const SLICE_MS: number = 50;

/** Finds the inputs, and which of them need a job. */
export async function plan(batch: Batch, options: PlanOptions): Promise<Entry[]> {
  const { logger, signal, dryRun } = options;
  const recipe = recipeOf(batch);
  const listing = listInputs(batch, recipe.files);
  const { inputs } = listing;
  if (inputs.length === 0) logger.warn(`No file matches ${batch.pipeline.measurements}`);
  const folders = dryRun ? previewFolders(batch.out, inputs) : await reserveFolders(batch.out, inputs, signal);
  const entries: Entry[] = [];
  let lastTurn = performance.now();
  for (const input of inputs) {
    const folder = folders.get(input) as string;
    entries.push({ input, folder, status: examine(batch, recipe, input, folder, options) });
    if (performance.now() - lastTurn < SLICE_MS) continue;
    await turn(undefined, { signal });
    lastTurn = performance.now();
  }
  for (const [input, reason] of unseenInputs(batch, listing, folders.keys())) {
    const folder = folders.get(input) ?? "";
    const result = standingResult(batch, folder, readRecord(batch.out, input));
    entries.push({ input, folder, status: { state: "failed", reason, result } });
  }
  return entries.sort((one, other) => (one.input < other.input ? -1 : 1));
}

export interface Tally {
  readonly processed: number;
  readonly skipped: number;
  readonly failed: number;
  /** In need of a job that was not run. */
  readonly due: number;
  /** Of the processed and the skipped: those whose result does not explain its data. */
  readonly unexplained: number;
  /** Of the same: those whose result is doubtful. */
  readonly doubtful: number;
}

const isUpToDate = ({ state }: Entry["status"]): boolean => state === "processed" || state === "skipped";

export const isUnexplained = (status: Entry["status"]): boolean =>
  isUpToDate(status) && status.result?.explains_data === false;

export function tally(entries: readonly Entry[]): Tally {
  const counts = { processed: 0, skipped: 0, failed: 0, due: 0, unexplained: 0, doubtful: 0 };
  for (const { status } of entries) {
    counts[status.state]++;
    if (isUnexplained(status)) counts.unexplained++;
    if (isUpToDate(status) && status.result?.confidence === "doubtful") counts.doubtful++;
  }
  return counts;
}
