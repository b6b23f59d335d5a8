import { setTimeout as pause } from "node:timers/promises";
import type { Logger } from "../../output/logger.js";
import { messageOf } from "../../support/caught.js";
import { type Batch, inputPath, readBatch } from "../batch.js";
import { listInputs } from "../plan/inputs.js";
import { recipeOf } from "../plan/recipe.js";
import type { Settling } from "./settling.js";

const INTERVAL_MS = { shortest: 50, longest: 5000 } as const;
/** Looking takes at most this share of the time, however many files there are. */
const DUTY: number = 0.1;

/**
 * Calls `onNews` whenever an input, the pipeline file or a file that it names has changed and then settled. It polls,
 * because a network share sends no notice of what other machines write.
 */
export async function watch(
  first: Batch,
  settling: Settling,
  onNews: () => void,
  { logger, signal }: { readonly logger: Logger; readonly signal: AbortSignal },
): Promise<void> {
  let batch = first;
  let lastFault: string | undefined;
  while (!signal.aborted) {
    const began = performance.now();
    const quiet = 1000 * batch.options.settle_seconds;
    try {
      batch = await readBatch(batch.file);
      const { files } = recipeOf(batch);
      const inputs = listInputs(batch, files).inputs.map((input) => inputPath(batch, input));
      if (settling.look([...new Set([batch.file, ...files, ...inputs])], performance.now(), quiet)) onNews();
      lastFault = undefined;
    } catch (error) {
      const reason = messageOf(error);
      if (reason !== lastFault) logger.error("Watching failed, and goes on", { pipeline: batch.file, reason });
      lastFault = reason;
    }
    const wanted = Math.min(Math.max(quiet / 4, INTERVAL_MS.shortest), INTERVAL_MS.longest);
    await pause(Math.max(wanted, (performance.now() - began) / DUTY), undefined, { signal }).catch(() => {});
  }
}
