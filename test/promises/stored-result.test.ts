// Results that a release has stored. These files are never regenerated: a new format adds a folder.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadResult, readShape, saveResult } from "../../src/index.js";
import { FORMAT_VERSION } from "../../src/support/package.js";

const fixtures = join(import.meta.dirname, "fixtures");

it("has a stored result of every format version", () => {
  const stored = readdirSync(fixtures).filter((name) => name.startsWith("result-"));
  expect(stored).toEqual(Array.from({ length: FORMAT_VERSION }, (_, i) => `result-version-${i + 1}`));
});

it("opens a result of version 1 whole, and stores it again without loss", async () => {
  const folder = join(fixtures, "result-version-1");
  const result = await loadResult(folder);
  const { format_version: _, ...stated } = JSON.parse(readFileSync(join(folder, "result.json"), "utf8"));
  expect(result).toMatchObject(stated);
  expect(result).toMatchObject({
    model: "impedance",
    explains_data: true,
    parameters: { impedance: expect.closeTo(2, 1) },
  });
  expect(result.boundary.map(({ x, y, sigma }) => [x.length, y.length, sigma.length])).toEqual([[256, 256, 256]]);
  expect(result.iterations.map(({ iteration }) => iteration)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(result.fit.measured_re).toHaveLength(48);
  expect([result.sources.x.length, result.receivers.x.length, result.truth.length]).toEqual([3, 16, 1]);
  expect(result.indicator.values).toHaveLength(result.indicator.counts[0] * result.indicator.counts[1]);
  expect((await readShape(folder)).boundary[0].x).toEqual(result.boundary[0].x);

  const copy = mkdtempSync(join(tmpdir(), "unscatter-stored-"));
  await saveResult(result, copy, { images: false });
  expect(await loadResult(copy)).toEqual(result);
  rmSync(copy, { recursive: true });
});
