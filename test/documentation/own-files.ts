// The files that the samples take a reader to have.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { measurementsFromArrays, simulate } from "../../src/index.js";
import { packageFile } from "../../src/support/package.js";
import { circleCsv } from "../jobs/circle-data.js";

/** A kite's far field: a row for each of 4 plane waves, a column for every fifth degree. */
async function farFieldMatrix(): Promise<string> {
  const samples = Array.from({ length: 4 * 72 }, (_, at) => at);
  const like = measurementsFromArrays({
    k: 3,
    incident_angle_deg: samples.map((at) => 90 * Math.floor(at / 72)),
    observation_angle_deg: samples.map((at) => 5 * (at % 72)),
  });
  const { re, im } = (await simulate(like, "kite", { model: "sound-soft", noise: 0.01 })).columns;
  return samples.map((at) => `(${re[at]},${im[at]})${at % 72 === 71 ? "\n" : "\t"}`).join("");
}

const touchstone = (value: number) => `# GHz S RI R 50\n2${` ${value} 0.1 ${value} 0.2 ${value} 0.3\n`.repeat(3)}`;

const WRITTEN: Record<string, string> = {
  "data.csv": circleCsv(1),
  "scans/may/a.csv": circleCsv(1),
  "weekly.yaml": 'measurements: scans/**/*.csv\nout: weekly\nschedule: "@weekly"\n',
  "rig.csv": "theta,X,Y,old,re,im\n0,250,0,7,0.1,0.2\n90,250,0,7,0.3,0.4\n",
  "bare.txt": "3 0 0 0.1 0.2\n3 0 1.5 0.3 0.4\n",
  "far-field.txt": await farFieldMatrix(),
  "scan.s3p": touchstone(0.5),
  "empty.s3p": touchstone(0.4),
};

const COPIED: Record<string, string> = {
  "scan.csv": "data/kite.csv",
  "scan.xlsx": "test/measurements/fixtures/table.xlsx",
  "scan.mat": "test/measurements/fixtures/matrix.mat",
};

export function addOwnFiles(folder: string): void {
  for (const [name, content] of Object.entries(WRITTEN)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  for (const [name, source] of Object.entries(COPIED)) copyFileSync(packageFile(source), join(folder, name));
}
