import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Result, ResultSummary } from "../../pipeline/result.js";
import { type Check, type Fields, having, isFlag, isNumber, isText, listOf, optional } from "../../support/checks.js";
import { InputError } from "../../support/input-error.js";
import { isMapping } from "../../support/mapping.js";
import { FORMAT_VERSION } from "../../support/package.js";
import { markedKind } from "../folder/contents.js";
import { ITERATIONS_FILE, readIterations } from "./iterations.js";
import { MEDIUM_FILE, readStoredMedium } from "./medium.js";
import { readMeshes, SURFACE_FILE } from "./meshes.js";
import { readBoundary, readTable } from "./tables.js";
import { damaged, isMesh, isPoints, parseChecked, readStored } from "./validate.js";
import { type Layout, layoutOf } from "./write-files.js";

const SUMMARY: Fields = {
  version: isText,
  explains_data: isFlag,
  verdict: isText,
  model: isText,
  parameters: isMapping,
  strategy: isText,
  noise: isNumber,
  noise_estimated: isFlag,
  misfit: isNumber,
  held_out_misfit: optional(isNumber),
  error: optional(isNumber),
  stop_reason: isText,
  chosen_iteration: isNumber,
  warnings: listOf(isText),
  obstacles: listOf(
    having({ centre: listOf(isNumber), size: isNumber, area: optional(isNumber), volume: optional(isNumber) }),
  ),
  region: optional(having({ radius: isNumber, index_squared_range: listOf(isNumber) })),
  length_unit: optional(isText),
  regularization: having({ basis: isText }),
  discretization: having({ nodes: isNumber, error: isNumber }),
  kernels: isText,
  settings: isMapping,
  input: having({ path: optional(isText), sha256: isText, samples: isNumber }),
  timings: having({ total: isNumber }),
};

const isStations: Check = (value) => isPoints(value) && having({ kind: isText })(value);

const LAYOUT: Fields = {
  rows: having({ iterations: isNumber, fit: isNumber, boundary: optional(isNumber), surface: optional(isNumber) }),
  sources: isStations,
  receivers: isStations,
  truth: optional(listOf(isPoints)),
  core: optional(listOf(isPoints)),
  true_surface: optional(listOf(isMesh)),
  surface_sigma: optional(listOf(listOf(isNumber))),
};

function readSummary(folder: string): ResultSummary {
  const file = join(folder, "result.json");
  if (!existsSync(file)) {
    const problem = markedKind(folder) ? "the run that wrote this folder has not finished" : "there is no result.json";
    throw new InputError(problem, "Give the folder of a finished reconstruction", { file: folder });
  }
  const text = readStored(file);
  // The version comes first: a newer format may have other fields.
  const isVersion: Check = (value) => Number.isInteger(value) && Number(value) >= 1;
  const { format_version } = parseChecked<ResultSummary>(text, { format_version: isVersion }, file);
  if (format_version > FORMAT_VERSION) {
    const problem = `format_version ${format_version} is newer than the ${FORMAT_VERSION} that this program reads`;
    throw new InputError(problem, "Upgrade unscatter", { file });
  }
  return parseChecked(text, SUMMARY, file);
}

export function readResultFiles(folder: string): Result {
  const summary = readSummary(folder);
  const layoutFile = join(folder, "layout.json");
  const { rows, surface_sigma, ...layout } = parseChecked<Layout>(readStored(layoutFile), LAYOUT, layoutFile);
  const result: Result = {
    ...summary,
    ...layout,
    ...(rows.boundary !== undefined && {
      boundary: readBoundary(
        join(folder, "boundary.csv"),
        ["crack", "aperture"].includes(String(summary.settings.geometry)),
      ),
    }),
    ...(rows.surface !== undefined && { surface: readMeshes(join(folder, SURFACE_FILE), surface_sigma) }),
    ...(rows.medium !== undefined && { medium: readStoredMedium(join(folder, MEDIUM_FILE)) }),
    iterations: readIterations(folder),
    fit: readTable(join(folder, "fit.csv"), ["residual", "used"]),
  };
  const found = layoutOf(result).rows;
  const files = {
    iterations: ITERATIONS_FILE,
    fit: "fit.csv",
    boundary: "boundary.csv",
    surface: SURFACE_FILE,
    medium: MEDIUM_FILE,
  };
  for (const part of ["iterations", "fit", "boundary", "surface", "medium"] as const) {
    const file = join(folder, files[part]);
    if (found[part] !== rows[part]) throw damaged(`it has ${found[part]} rows of ${rows[part]}`, file);
  }
  return result;
}
