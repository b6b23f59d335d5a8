import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMPARISON, RECONSTRUCTION } from "../../output/folder/contents.js";
import { loadResult } from "../../output/stored-result.js";
import { movement } from "../../pipeline/movement.js";
import type { Comparison } from "../../result/comparison.js";
import type { ResultSummary } from "../../result/result.js";
import type { ResultNote } from "../state/record.js";

type Findings = Pick<ResultNote, "explains_data" | "confidence" | "doubts" | "misfit" | "warnings" | "moved">;

const readJson = <Content>(file: string): Content => JSON.parse(readFileSync(file, "utf8"));

/** A comparison is represented by its best strategy, whose result is in `shapeFolder`. */
function read(folder: string): Findings & { readonly shapeFolder?: string } {
  if (!existsSync(join(folder, COMPARISON.seal))) {
    const { explains_data, confidence, doubts, misfit, warnings } = readJson<ResultSummary>(
      join(folder, RECONSTRUCTION.seal),
    );
    return { explains_data, confidence, doubts, misfit, warnings, shapeFolder: folder };
  }
  type Stored = Pick<Comparison, "rows" | "warnings"> & { readonly folders: Readonly<Record<string, string>> };
  const { rows, warnings, folders } = readJson<Stored>(join(folder, COMPARISON.seal));
  const [{ strategy, confidence, doubts, misfit }] = rows;
  const shapeFolder = folders[strategy] && join(folder, folders[strategy]);
  return { explains_data: rows.some((row) => row.explains_data), confidence, doubts, misfit, warnings, shapeFolder };
}

/** The summary's figures for a finished folder. A previous result that cannot be read costs only the distance. */
export async function findingsOf(folder: string, previous?: string): Promise<Findings> {
  const { shapeFolder, misfit, ...findings } = read(folder);
  const measure = async (): Promise<number | undefined> => {
    const earlier = previous && read(previous).shapeFolder;
    return earlier && shapeFolder ? movement(await loadResult(earlier), await loadResult(shapeFolder)) : undefined;
  };
  const finite = (value?: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  return { ...findings, misfit: finite(misfit), moved: finite(await measure().catch(() => undefined)) };
}
