// A folder that reprocessing left in format 1, but for its reports. It is never regenerated: a new format adds one.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readRecord } from "../../src/jobs/state/record.js";
import { version } from "../../src/support/package.js";
import { counts, Lab } from "../jobs/lab.js";

function storedLab(): Lab {
  const lab = new Lab();
  cpSync(join(import.meta.dirname, "fixtures/jobs-version-1"), lab.folder, { recursive: true });
  return lab;
}

it("knows a stored result and a stored failure, which stand until the version changes", async () => {
  const lab = storedLab();
  expect(readRecord(lab.path("out"), "a.dat")?.result).toMatchObject({ explains_data: true, warnings: [] });
  expect(readRecord(lab.path("out"), "a.csv")?.failure).toMatchObject({ kind: "input" });
  const storedBy = JSON.parse(lab.read("out/a.dat/result.json")).version;
  expect(await lab.pass("--dry-run")).toEqual(version === storedBy ? counts(0, 1, 1) : counts(2, 0, 0));
});

it("keeps an input's folder, and takes its stored result into the history", async () => {
  const lab = storedLab();
  const stored = lab.read("out/a.dat/result.json");
  // Without the stored index of folders, the only input would get the folder "a".
  lab.write("pipeline.yaml", `${lab.read("pipeline.yaml").replace("data/*", "data/*.dat")}seed: 2\n`);
  expect(await lab.pass()).toEqual(counts(1, 0, 0));
  expect(lab.read("out/.history/a.dat/0001/result.json")).toBe(stored);
  expect(lab.summary()).toMatchObject([{ input: "a.dat", folder: "a.dat", state: "current" }]);
  expect(Number.parseFloat(lab.summary()[0].moved)).toBeLessThan(0.01);
});
