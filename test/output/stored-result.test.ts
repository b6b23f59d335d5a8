import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readIterations } from "../../src/output/stored/iterations.js";
import { loadResult, saveResult } from "../../src/output/stored-result.js";
import { summaryOf } from "../../src/output/summary.js";
import { exactJson, jsonFile } from "../../src/result/json.js";
import { InputError } from "../../src/support/input-error.js";
import { scratch } from "./scratch.js";
import { kite, syntheticResult } from "./synthetic.js";

async function saved(result = syntheticResult()): Promise<string> {
  const folder = scratch();
  await saveResult(result, folder, { images: false });
  return folder;
}

describe("a saved result", () => {
  test("loads exactly, odd numbers included", async () => {
    const fit = { residual: Float64Array.of(-0, 5e-324, Number.NaN, Infinity), used: Float64Array.of(1, 1, 0, 0) };
    const base = syntheticResult();
    for (const result of [base, { ...base, fit }, { ...base, boundary: [...kite(0), ...(base.boundary ?? [])] }]) {
      expect(await loadResult(await saved(result))).toStrictEqual(result);
    }
  });

  test("has its summary in result.json, and numbered obstacles in boundary.csv", async () => {
    const folder = await saved();
    expect(JSON.parse(readFileSync(join(folder, "result.json"), "utf8"))).toEqual(summaryOf(syntheticResult()));
    expect(readFileSync(join(folder, "boundary.csv"), "utf8")).toMatch(/^obstacle,x,y,sigma\n1,0.01,0,/);
  });

  const withoutLastLine = (text: string) => text.replace(/[^\n]*\n$/, "");
  test.each<[string, (text: string) => string, RegExp]>([
    ["result.json", () => '{"format_version": 2}', /format_version 2 is newer.*Upgrade/],
    ["result.json", (text) => text.slice(0, 99), /result\.json: .*not a whole JSON object/],
    ["result.json", (text) => text.replace('"misfit"', '"misfix"'), /"misfit" is missing/],
    ["layout.json", (text) => text.replace('"x"', '"z"'), /layout\.json: .*"sources"/],
    ["boundary.csv", (text) => text.replace("1,0.01", "1,oops"), /boundary\.csv, line 2: .*"x" is no number/],
    ["boundary.csv", withoutLastLine, /255 rows of 256/],
    ["fit.csv", (text) => text.slice(0, -3), /fit\.csv: .*cut off/],
    ["iterations.jsonl", withoutLastLine, /iterations\.jsonl: .*3 rows of 4/],
    ["iterations.jsonl", (text) => `?${text}`, /iterations\.jsonl, line 1/],
  ])("names the fault in %s (%#)", async (name, damage, message) => {
    const folder = await saved();
    writeFileSync(join(folder, name), damage(readFileSync(join(folder, name), "utf8")));
    await expect(loadResult(folder)).rejects.toThrow(InputError);
    await expect(loadResult(folder)).rejects.toThrow(message);
  });

  test("names a missing file", async () => {
    const folder = await saved();
    rmSync(join(folder, "fit.csv"));
    await expect(loadResult(folder)).rejects.toThrow(/fit\.csv: .*missing/);
    await expect(loadResult(join(folder, "nowhere"))).rejects.toThrow(/no result\.json/);
  });
});

test("readIterations leaves out a torn last line", async () => {
  const folder = await saved();
  appendFileSync(join(folder, "iterations.jsonl"), '{"iteration":4,"leg":');
  expect(readIterations(folder)).toEqual(syntheticResult().iterations);
  expect(readIterations(scratch())).toEqual([]);
});

test("any JSON value, and any double but NaN, reads back the same", () => {
  const values = fc.oneof(fc.jsonValue(), fc.array(fc.double({ noNaN: true })));
  fc.assert(
    fc.property(values, (value) => {
      for (const text of [exactJson(value), jsonFile(value)]) expect(JSON.parse(text)).toEqual(value);
    }),
    { seed: 1 },
  );
});
