import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { loadResult } from "../../src/output/stored-result.js";
import { writeComparison } from "../../src/output/write-comparison.js";
import type { Comparison } from "../../src/result/comparison.js";
import { scratch, snapshot } from "./scratch.js";
import { comparisonEvents, syntheticComparison } from "./synthetic.js";

const write = (comparison: Comparison, folder: string, images = false) =>
  writeComparison(comparisonEvents(comparison), folder, { images });

test("writes the table, the figures and each row's result", async () => {
  const folder = scratch();
  const comparison = syntheticComparison(["irgn"], [0.01, 0.1]);
  await write(comparison, folder, true);
  const figures = ["boundaries.png", "convergence.png", "l-curve.png", "noise.png", "picard.png"];
  const expected = [...figures, "comparison.csv", "comparison.json", "report.html", "strategies"];
  expect(readdirSync(folder).sort()).toEqual(expected.sort());
  const files = snapshot(folder);
  expect(files["comparison.csv"].split("\n")).toEqual([
    "strategy,misfit,held_out_misfit,error,iterations,seconds,stop_reason,explains_data,rank,series,noise_level,error_spread,confidence,doubts",
    expect.stringMatching(/^irgn noise=0.01,0.02,0.021,0.01,4,0.5,discrepancy,true,1,irgn,0.01,/),
    expect.stringMatching(/^irgn noise=0.1,/),
    'tsvd,,,,,,"failed: no step, at all",false,,tsvd,,,,',
    "",
  ]);
  const { results, ...summary } = comparison;
  const { folders, ...stored } = JSON.parse(files["comparison.json"]);
  expect(stored).toEqual(summary);
  expect(await loadResult(join(folder, folders["irgn noise=0.1"]))).toEqual(results["irgn noise=0.1"]);
  expect(files).toHaveProperty(["strategies/irgn-noise-0.1/reconstruction.png"]);
});

test("odd strategy names get safe, distinct folders, and are no formulas", async () => {
  const folder = scratch();
  await write(syntheticComparison(["../up", "UP", "..", "nul", "=1+1", '@a,"b"\n']), folder);
  expect(readdirSync(join(folder, "strategies")).sort()).toEqual(["1-1", "_nul", "a-b", "run", "up", "up-2"]);
  const rows: string[][] = parse(readFileSync(join(folder, "comparison.csv")));
  expect(rows.slice(5, 7).map(([name]) => name)).toEqual(["'=1+1", `'@a,"b" `]);
});

test("a new comparison drops the old rows' results, but not the user's files among them", async () => {
  const folder = join(scratch(), "out");
  await write(syntheticComparison(["a", "b"]), folder);
  writeFileSync(join(folder, "strategies/a/notes.txt"), "mine");
  await write(syntheticComparison(["c"]), folder);
  expect(readdirSync(join(folder, "strategies")).sort()).toEqual(["a", "c"]);
  expect(snapshot(join(folder, "strategies/a"))).toEqual({ "notes.txt": "mine" });
});

test("a comparison in which every strategy failed still has its table and report", async () => {
  const folder = scratch();
  await write({ ...syntheticComparison([]), diagnostics: undefined }, folder, true);
  expect(readdirSync(folder).sort()).toEqual(["comparison.csv", "comparison.json", "report.html"]);
});
