import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { contentsOf } from "../../output/folder/contents.js";
import { realPath } from "../../output/folder/disk.js";
import { messageOf } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import type { Batch } from "../batch.js";
import { isWithin } from "../state/confine.js";
import { HISTORY, STATE } from "../state/layout.js";
import { matcherOf } from "./glob.js";

/** Of this pipeline or of any other run. */
const holdsResults = (folder: string): boolean =>
  existsSync(join(folder, STATE)) || contentsOf(folder).kind !== undefined;

/** A link that leads nowhere counts as a file, so that it is reported. */
function follow(entry: Dirent, path: string): { real: string; isFile: boolean; isFolder: boolean } {
  const isLink = entry.isSymbolicLink();
  if (isLink && !existsSync(path)) return { real: path, isFile: true, isFolder: false };
  const target = isLink ? statSync(path) : entry;
  return { real: isLink ? realpathSync(path) : path, isFile: target.isFile(), isFolder: target.isDirectory() };
}

/** The matching files below the glob's root, sorted. Results are never among them, nor the files in `others`. */
export function listInputs(batch: Batch, others: readonly string[], warn: (message: string) => void): string[] {
  const { glob } = batch;
  const [root, out] = [realPath(glob.root), realPath(batch.out)];
  if (root === out) {
    const problem = "out is the folder of the measurements";
    throw new InputError(problem, "Give the results a folder of their own", batch.pipeline.locate("out"));
  }
  if (glob.pattern === undefined) return [glob.file];
  const { matches, mayHoldMatches } = matcherOf(glob.pattern);
  const excluded = new Set([batch.file, ...others].map(realPath));
  const forbidden = isWithin(out, root) ? [join(out, STATE), join(out, HISTORY)] : [out];
  const inputs: string[] = [];

  // `above` holds the folders on the way down, by which a link that forms a loop is known.
  const visit = (folder: string, prefix: string, above: readonly string[]): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const name = prefix + entry.name;
      try {
        const { real, isFile, isFolder } = follow(entry, join(folder, entry.name));
        if (excluded.has(real) || above.includes(real) || forbidden.some((top) => isWithin(top, real))) continue;
        if (isFile && matches(name)) inputs.push(name);
        if (isFolder && mayHoldMatches(name) && !holdsResults(real)) visit(real, `${name}/`, [...above, real]);
      } catch (error) {
        warn(`${name} cannot be searched: ${messageOf(error)}`);
      }
    }
  };
  visit(root, "", [root]);
  return inputs.sort();
}
