import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { csvText } from "../../result/csv.js";
import type { Batch } from "../batch.js";
import { SUMMARY_FILES } from "../state/layout.js";
import { matcherOf } from "./glob.js";
import type { BlindSpot, Listing } from "./inputs.js";

const ALL_GONE: BlindSpot = {
  prefix: "",
  reason: `Every input has vanished. Mount their folder, or delete ${SUMMARY_FILES.table} if they are gone for good.`,
};

/** Inputs that were deleted earlier have no row. */
function hasRowIn(out: string): (input: string) => boolean {
  const file = join(out, SUMMARY_FILES.table);
  const table = existsSync(file) ? readFileSync(file, "utf8") : "";
  const firstCells = new Set(table.match(/^("(""|[^"])*"|[^,\n]*)(?=,)/gm));
  return (input) => firstCells.has(csvText([input], []).slice(0, -1));
}

/**
 * The inputs of the last summary that cannot be told from deleted ones, each with the reason. A folder that cannot be
 * searched and had none stands for itself.
 */
export function unseenInputs({ glob, out }: Batch, listing: Listing, known: Iterable<string>): Map<string, string> {
  const spots = [...listing.blindSpots, ...(listing.inputs.length === 0 ? [ALL_GONE] : [])];
  const unseen = new Map<string, string>();
  if (glob.pattern === undefined || spots.length === 0) return unseen;
  const [{ matches }, hasRow, seen] = [matcherOf(glob.pattern), hasRowIn(out), new Set(listing.inputs)];
  const missing = [...known].filter((input) => !seen.has(input) && matches(input) && hasRow(input));
  for (const { prefix, reason, isFault } of spots) {
    const hidden = missing.filter((input) => input.startsWith(prefix) && !unseen.has(input));
    for (const input of isFault && hidden.length === 0 ? [prefix] : hidden) unseen.set(input, reason);
  }
  return unseen;
}
