import { randomUUID } from "node:crypto";
import { mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathArgument } from "../support/arguments.js";
import { cellOf } from "../support/channels.js";
import { measurementsArgument } from "./argument.js";
import { rowCount } from "./columns.js";
import { explainFileFault } from "./file-fault.js";
import type { Measurements } from "./measurements.js";

const ROWS_A_PIECE = 4096;

/** The text of the CSV, in pieces. Each number has the fewest digits that read back to exactly itself. */
export function* formatMeasurements(measurements: Measurements): Generator<string> {
  const { header, columns } = measurements;
  const settings = header.map(({ key, value }) => `${`# ${key}: ${value}`.replace(/\p{Cc}+/gu, " ")}\n`);
  yield `${settings.join("")}${Object.keys(columns).join(",")}\n`;
  const values = Object.entries(columns);
  const rows = rowCount(measurements);
  for (let start = 0; start < rows; start += ROWS_A_PIECE) {
    let piece = "";
    for (let row = start; row < Math.min(rows, start + ROWS_A_PIECE); row++) {
      piece += `${values.map(([name, column]) => cellOf(name, column[row])).join(",")}\n`;
    }
    yield piece;
  }
}

async function replaceFile(path: string, pieces: Iterable<string>): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${randomUUID()}.partial`);
  try {
    await writeFile(draft, pieces);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Writes the measurements and their header's settings as CSV. The file is replaced whole or not at all. */
export async function writeMeasurements(measurements: Measurements, path: string): Promise<void> {
  const pieces = formatMeasurements(measurementsArgument("measurements", measurements));
  const file = pathArgument("path", path);
  try {
    const existing = await stat(file).catch(() => undefined);
    // A pipe or a device is written to, and a link followed: neither is to be replaced.
    if (existing && !existing.isFile()) await writeFile(file, pieces);
    else await replaceFile(existing ? await realpath(file) : file, pieces);
  } catch (error) {
    throw explainFileFault(error, file, "write");
  }
}
