import { join } from "node:path";
import type { Observable } from "rxjs";
import type { ReconstructionEvent } from "../result/events.js";
import type { Result } from "../result/result.js";
import { counted } from "../support/format.js";
import { withClaim } from "./folder/claim.js";
import { RECONSTRUCTION } from "./folder/contents.js";
import { follow, Interrupted, type WriteOptions } from "./follow.js";
import { FrameWriter } from "./images/frames.js";
import { allFinished } from "./images/lanes.js";
import { loadPainter } from "./images/load-painter.js";
import { appendIteration, ITERATIONS_FILE } from "./stored/iterations.js";
import { writeResultFiles } from "./stored/write-files.js";

export { Interrupted };

/**
 * Runs a reconstruction into a folder. The folder is checked before the work starts, each iterate is on disk as soon as
 * it exists, and an earlier result stands until the new one is whole. An abort rejects with `Interrupted`.
 */
export function writeReconstruction(
  events: Observable<ReconstructionEvent>,
  folder: string,
  options: WriteOptions = {},
): Promise<Result> {
  return withClaim(folder, RECONSTRUCTION, async ({ workplace, begin, commit }) => {
    const painter = await loadPainter(options);
    let frames: FrameWriter | undefined;
    let iterates = 0;

    const store = (event: ReconstructionEvent): Result | undefined => {
      if (event.type === "started" && painter) frames = new FrameWriter(workplace, event, painter);
      if (event.type === "iteration") {
        begin();
        appendIteration(workplace, event.record);
        iterates++;
        frames?.add(event.record);
      }
      return event.type === "result" ? event.result : undefined;
    };

    const result = await follow(events, store, options.signal).catch(async (error: unknown) => {
      await frames?.catchUp();
      if (!(error instanceof Interrupted) || iterates === 0) throw error;
      const saved = counted(iterates, "finished iterate is", "finished iterates are");
      throw new Interrupted(`Interrupted. ${saved} in ${join(workplace, ITERATIONS_FILE)}`, workplace);
    });
    begin();
    const [, summary] = await allFinished([frames?.finish(result), writeResultFiles(result, workplace, painter)]);
    commit(summary);
    return result;
  });
}
