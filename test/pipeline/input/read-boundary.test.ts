import { dirname } from "node:path";
import { expect, it } from "vitest";
import { readBoundary } from "../../../src/pipeline/input/read-boundary.js";
import { loadShape } from "../../../src/pipeline/input/read-shape.js";
import { inputFolder, refusal } from "../../support/input-files.js";

const { write } = inputFolder();
const TRIANGLE = "x,y\n1,0\n0,1\n-1,0\n";

it("drops a closing point, even a rounded one", async () => {
  const { boundary } = await readBoundary(write("closed.csv", `${TRIANGLE}1,-2e-16\n`));
  expect(boundary).toEqual([{ x: [1, 0, -1], y: [0, 1, 0] }]);
});

it("reads a result's folder, with or without sigma", async () => {
  const file = write(
    "result/boundary.csv",
    "obstacle,x,y,sigma\n1,1,0,.1\n1,0,1,.2\n1,0,0,.3\n2,5,0,\n2,4,1,\n2,4,0,\n",
  );
  expect(await loadShape(dirname(file))).toEqual({
    boundary: [
      { x: [1, 0, 0], y: [0, 1, 0], sigma: [0.1, 0.2, 0.3] },
      { x: [5, 4, 4], y: [0, 1, 0] },
    ],
    origin: { path: file, sha256: expect.any(String) },
  });
});

it("ignores other columns once the obstacles are labelled", async () => {
  const { boundary } = await readBoundary(write("remarks.csv", "obstacle,x,y,remark\n1,1,0,tip\n1,0,1,\n1,0,0,\n"));
  expect(boundary).toEqual([{ x: [1, 0, 0], y: [0, 1, 0] }]);
});

it("takes a result's columns without the label", async () => {
  const { boundary } = await readBoundary(write("seen.csv", "x,y,sigma,seen\n1,0,,1\n0,1,,0\n0,0,,1\n"));
  expect(boundary).toEqual([{ x: [1, 0, 0], y: [0, 1, 0] }]);
});

it.each([
  ["x,y\n1,0\n0,1\n1,0\n", /line 2: the obstacle has too few points/],
  [`${TRIANGLE}-1,0\n0,-1\n`, /line 5: the point repeats/],
  [`${TRIANGLE}0,one\n`, /line 5, column y/],
  ["part,x,y\n1,1,0\n", /"part" is not a column/],
  ["obstacle,x\n1,1\n", /y is missing/],
])("refuses %j", async (content, message) => {
  expect(await refusal(() => readBoundary(write("bad.csv", content)))).toMatch(message);
});

it("tells named shapes from files and misspellings", async () => {
  expect(await loadShape("kite+circle:0.5@3,0")).toBe("kite+circle:0.5@3,0");
  expect(await refusal(() => loadShape("kyte"))).toMatch(/Use "kite"/);
  expect(await refusal(() => loadShape("absent.csv"))).toMatch(/no such file/);
});
