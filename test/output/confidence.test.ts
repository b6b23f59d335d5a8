import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { splitBySeen } from "../../src/drawing/seen.js";
import { ALTERNATIVE, UNSEEN } from "../../src/drawing/shape-panel.js";
import { loadResult, readShape, saveResult } from "../../src/index.js";
import { comparisonFigures } from "../../src/output/figures/comparison-figures.js";
import { resultFigure } from "../../src/output/figures/result-figure.js";
import { describeComparison, describeResult } from "../../src/output/summary.js";
import { writeComparison } from "../../src/output/write-comparison.js";
import type { Result } from "../../src/result/result.js";
import { scratch, snapshot } from "./scratch.js";
import { comparisonEvents, doubtfulBall, doubtfulResult, syntheticComparison, syntheticResult } from "./synthetic.js";

async function saved(result: Result): Promise<string> {
  const folder = scratch();
  await saveResult(result, folder, { images: false });
  return folder;
}

const occurrences = (text: string, part: string) => text.split(part).length - 1;

describe("the stored files", () => {
  test.each([doubtfulResult, doubtfulBall])("give back what is seen and the alternative (%#)", async (make) => {
    const folder = await saved(make());
    expect(await loadResult(folder)).toStrictEqual(make());
    const keys = Object.keys(JSON.parse(snapshot(folder)["result.json"]));
    expect(keys.slice(0, 4)).toEqual(["format_version", "version", "confidence", "doubts"]);
    expect(keys.filter((key) => key.startsWith("alternative"))).toEqual(["alternative"]);
  });

  test("end boundary.csv with seen, which is no part of it as a shape", async () => {
    const result = doubtfulResult();
    const folder = await saved(result);
    expect(snapshot(folder)["boundary.csv"]).toMatch(/^obstacle,x,y,sigma,seen\n1,0.01,0,[^,]+,1\n/);
    const { seen: _, ...outline } = result.boundary[0];
    expect((await readShape(folder)).boundary).toEqual([outline]);
  });

  test("give ParaView what is seen", async () => {
    const result = { ...doubtfulBall(), settings: { mesh_formats: ["vtk"] } };
    const [, values] = snapshot(await saved(result))["surface.vtk"].split("SCALARS seen int 1\nLOOKUP_TABLE default\n");
    expect(values.trim().split("\n").map(Number)).toEqual(result.surface[0].seen);
  });

  test.each([
    ["boundary.csv", ",1\n", ",2\n", /"seen" is not 1 or 0/],
    ["result.json", '"doubtful"', '"so-so"', /"confidence"/],
    ["result.json", '"score"', '"scare"', /"alternative"/],
    ["layout.json", /(?<="alternative_boundary"[^x]*)x/, "z", /"alternative_boundary"/],
  ])("name a fault in %s (%#)", async (name, from, to, message) => {
    const folder = await saved(doubtfulResult());
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
    await expect(loadResult(folder)).rejects.toThrow(message);
  });
});

describe("the summary and the report", () => {
  const describedWith = (changes: object) =>
    describeResult(doubtfulResult({ obstacles: [{ ...doubtfulResult().obstacles[0], ...changes }] }), "out");

  test("begin with the confidence and the doubts, and say each once", async () => {
    const result = doubtfulResult();
    const [text, report] = [describeResult(result, "out"), snapshot(await saved(result))["report.html"]];
    const doubts = result.doubts.map((doubt) => `  - ${doubt}`);
    expect(text.split("\n").slice(0, 5)).toEqual(["Confidence: doubtful", ...doubts, "", result.verdict]);
    expect(report).toMatch(/<\/h1>\n<div class="verdict doubtful"><p><strong>Confidence: doubtful.*<li>A different/);
    for (const shown of [text, report]) {
      expect([result.doubts[1], "3 samples are outliers"].map((part) => occurrences(shown, part))).toEqual([1, 1]);
    }
  });

  test("claim no confidence for a result that has none", async () => {
    expect(snapshot(await saved(syntheticResult()))["report.html"]).not.toMatch(/Confidence|undefined/);
  });

  test("claim no size and no accuracy for what is not seen", () => {
    const [flat, solid] = [doubtfulResult(), doubtfulBall()].map((result) => describeResult(result, "out"));
    expect(flat).toContain("55% of its boundary is seen, at least 21 mm across, near (-4.3, 0) mm\n");
    expect(flat).toContain("±0.96 mm at most (2 sigma, along the normal) where it is seen");
    expect(solid).toContain("±0.2 mm at most");
    expect(flat + solid).not.toMatch(/area|volume|30 mm/);
    expect(describedWith({ seen_share: 0, seen_size: 0 })).toContain("0% of its boundary is seen, of unknown size");
    expect(describedWith({ seen_share: 0.97 })).toContain("30 mm across, centre (-4.3, 0) mm, area 471 mm²");
  });

  test("keep the dimensions that follow from the chosen basis, but not the length of a half-seen crack", () => {
    expect(describedWith({ dimensions: { radius: 0.015 } })).toContain("radius 15 mm");
    expect(describedWith({ dimensions: { length: 0.04 } })).not.toContain("length");
    expect(describedWith({ dimensions: { length: 0.04 }, seen_share: 1 })).toContain("length 40 mm");
  });

  test("tell of the alternative", () => {
    expect(describedWith({})).toContain("a scene of 2 obstacles (sound-soft) leaves 2.15% of the data unexplained");
  });
});

describe("the pictures", () => {
  test.each([
    [[1, 1, 0, 1, 1], false, [[3, 4, 0, 1]], [[1, 2, 3]]],
    [
      [1, 1, 0, 1, 1],
      true,
      [
        [0, 1],
        [3, 4],
      ],
      [[1, 2, 3]],
    ],
    [[0, 1, 1, 1, 0], false, [[1, 2, 3]], [[3, 4, 0, 1]]],
    [[0, 0, 0], false, [], [[0, 1, 2]]],
  ])("split an outline that is seen at %j (open: %s)", (seen, open, ...stretches) => {
    const parts = splitBySeen([{ x: [...seen.keys()], y: seen, seen, open }]);
    expect([parts.seen, parts.unseen].map((part) => part.map(({ x }) => x))).toEqual(stretches);
  });

  test.each([
    [doubtfulResult, 1],
    [doubtfulBall, 3],
  ])("draw the unseen part and the alternative in each plane, and in the legend (%#)", (make, planes) => {
    const { svg } = resultFigure({ ...make(), iterations: [] });
    for (const { colour, label } of [UNSEEN, ALTERNATIVE]) {
      expect(occurrences(svg, `stroke="${colour}"`)).toBe(planes + 1);
      expect(svg).toContain(label);
      expect(resultFigure(syntheticResult()).svg).not.toContain(label);
    }
    expect(svg).toContain("Confidence: doubtful");
    expect(svg.includes("From behind")).toBe(planes === 3);
  });
});

test("a comparison shows each row's confidence, doubts and unseen part", async () => {
  const plain = syntheticComparison();
  const rows = [
    { ...plain.rows[0], confidence: "doubtful", doubts: ["One.", "Two."] },
    { ...plain.rows[1], confidence: "none", doubts: ["Far worse."], explains_data: false },
  ] as const;
  const [comparison, folder] = [{ ...plain, rows, results: { ...plain.results, irgn: doubtfulResult() } }, scratch()];
  expect(describeComparison(comparison, "out")).toMatch(
    /^Confidence: doubtful \(irgn, the first row\)\n {2}- One\..*Strategy +Confidence.*irgn +doubtful.*lm +none/s,
  );
  await writeComparison(comparisonEvents(comparison), folder, { images: false });
  const files = snapshot(folder);
  expect(files["comparison.csv"]).toMatch(/,confidence,doubts\n.*,doubtful,One\. Two\.\n.*,none,Far worse\.\n$/);
  expect(files["report.html"]).toContain("<td>lm</td><td>Far worse.</td>");
  expect(comparisonFigures(comparison)[0].figure.svg).toMatch(/lm \(poor fit\).*not seen by the data/);
});
