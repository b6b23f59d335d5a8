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

/** A folder below the glob's root that may hide inputs. */
export interface BlindSpot {
  /** Ends with a slash, unless it is the root. */
  readonly prefix: string;
  readonly reason: string;
  /** Otherwise it is suspect only if it held inputs before. */
  readonly isFault?: boolean;
}

export interface Listing {
  readonly inputs: readonly string[];
  readonly blindSpots: readonly BlindSpot[];
}

/** At the top of many file systems, and for root's eyes only. */
const RECOVERY_FOLDER: string = "lost+found";

/** A link that leads nowhere counts as a file, so that it is reported. */
function follow(entry: Dirent, path: string): { real: string; isFile: boolean; isFolder: boolean } {
  const isLink = entry.isSymbolicLink();
  if (isLink && !existsSync(path)) return { real: path, isFile: true, isFolder: false };
  const target = isLink ? statSync(path) : entry;
  return { real: isLink ? realpathSync(path) : path, isFile: target.isFile(), isFolder: target.isDirectory() };
}

/** The matching files below the glob's root, sorted. Results are never among them, nor the files in `others`. */
export function listInputs(batch: Batch, others: readonly string[]): Listing {
  const { glob } = batch;
  const [root, out] = [realPath(glob.root), realPath(batch.out)];
  if (root === out) {
    const problem = "out is the folder of the measurements";
    throw new InputError(problem, "Give the results a folder of their own", batch.pipeline.locate("out"));
  }
  if (glob.pattern === undefined) return { inputs: [glob.file], blindSpots: [] };
  const { matches, mayHoldMatches } = matcherOf(glob.pattern);
  const excluded = new Set([batch.file, ...others].map(realPath));
  const forbidden = isWithin(out, root) ? [join(out, STATE), join(out, HISTORY)] : [out];
  const [inputs, blindSpots] = [[] as string[], [] as BlindSpot[]];
  const suspect = (prefix: string, finding: string): void => {
    blindSpots.push({ prefix, reason: `${prefix} ${finding}. Mount it, or remove it if its files are gone for good.` });
  };

  // `above` holds the folders on the way down, by which a link that forms a loop is known.
  const visit = (folder: string, prefix: string, above: readonly string[]): void => {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== RECOVERY_FOLDER);
    if (prefix && entries.length === 0) suspect(prefix, "is empty");
    for (const entry of entries) {
      const name = prefix + entry.name;
      try {
        const { real, isFile, isFolder } = follow(entry, join(folder, entry.name));
        if (excluded.has(real) || above.includes(real) || forbidden.some((top) => isWithin(top, real))) continue;
        if (entry.isSymbolicLink() && !existsSync(real)) suspect(`${name}/`, "is a link that leads nowhere");
        if (isFile && matches(name)) inputs.push(name);
        if (isFolder && mayHoldMatches(name) && !holdsResults(real)) visit(real, `${name}/`, [...above, real]);
      } catch (error) {
        blindSpots.push({
          prefix: `${name}/`,
          reason: `${name} cannot be searched (${messageOf(error)}).`,
          isFault: true,
        });
      }
    }
  };
  visit(root, "", [root]);
  return { inputs: inputs.sort(), blindSpots };
}
