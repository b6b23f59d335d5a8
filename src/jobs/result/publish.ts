import { join } from "node:path";
import { withClaim } from "../../output/folder/claim.js";
import { contentsOf } from "../../output/folder/contents.js";
import { isPresent } from "../../output/folder/disk.js";
import { retired } from "../../output/folder/replace.js";
import type { Batch } from "../batch.js";
import { fileDigest } from "../digest.js";
import type { Job } from "../job.js";
import { historyPath } from "../state/layout.js";
import type { ResultNote } from "../state/record.js";
import { copyResult, copyUnsealed } from "./copy.js";
import { findingsOf } from "./findings.js";
import { keep, newestKept, prune } from "./history.js";

/**
 * Puts a finished result in the job's folder, and the one that it replaces in the history. `finished` stays as it is,
 * and each step sees whether it has been done, so after a crash anywhere this is simply called again.
 */
export async function publish(finished: string, batch: Batch, job: Job, key: string): Promise<ResultNote> {
  const { kind, options } = batch;
  const [folder, history] = [join(job.out, job.folder), historyPath(job.out, job.folder)];
  const seal = fileDigest(join(finished, kind.seal));
  if (!isPresent(folder) && !isPresent(retired(folder))) copyResult(finished, folder, kind);
  else {
    await withClaim(folder, kind, async (claim) => {
      if (contentsOf(folder).state === "finished") {
        if (fileDigest(join(folder, kind.seal)) === seal) return;
        keep(folder, history, kind);
      }
      claim.begin();
      claim.commit(copyUnsealed(finished, claim.workplace, kind));
    });
  }
  const findings = await findingsOf(finished, newestKept(history));
  prune(history, options.history);
  return { key, seal, finished: new Date().toISOString(), ...findings };
}
