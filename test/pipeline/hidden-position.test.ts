import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadResult, saveResult, simulate } from "../../src/index.js";
import { formHolding } from "../../src/kinds/registry.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { scratch } from "../output/scratch.js";
import { resultOf } from "./problems.js";

const plane = { wavenumbers: [2], sources: 4, receivers: 24, quantity: "magnitude" };
const measured = (layout: object, shape: unknown, settings = {}) =>
  simulate(measurementsFromLayout(layout), shape, { model: "sound-soft", noise: 0.01, ...settings });

it.each([
  ["a curve", plane, "peanut", "circle:0.6", [5, -3]],
  ["a surface", { ...plane, dimension: 3 }, "ellipsoid:0.8", "sphere:0.6", [5, -3, 2]],
])("scores and draws %s from phaseless far fields wherever its truth lies", async (_, layout, shape, initial, move) => {
  const data = await measured(layout, shape);
  const here = await resultOf(data, { initial, truth: shape, modes: 4 });
  const there = await resultOf(data, { initial, truth: `${shape}@${move}`, modes: 4 });
  expect(there.error).toBeLessThan(0.05);
  const errorsOf = (result) => [result, ...result.iterations].map(({ error }) => error);
  expect(errorsOf(there)).toEqual(errorsOf(here).map((error) => expect.closeTo(error, 6)));
  expect(there.shift_to_truth).toEqual(move.map((by, axis) => expect.closeTo(by + here.shift_to_truth[axis], 6)));
  // The truth never moves the result itself.
  expect(there.obstacles).toEqual(here.obstacles);
  for (const shown of [there, ...there.iterations]) {
    const [{ x }] = formHolding(there).extentOf(shown);
    expect((Math.min(...x) + Math.max(...x)) / 2).toBeCloseTo(move[0], 0);
  }

  const folder = scratch();
  await saveResult(there, folder, { images: false });
  expect((await loadResult(folder)).shift_to_truth).toEqual(there.shift_to_truth);
  const report = readFileSync(join(folder, "report.html"), "utf8");
  for (const words of ["not fixed by the data", "moved onto the truth", "shape error less position"])
    expect(report).toContain(words);
});

it.each([
  ["phases", { ...plane, quantity: undefined }],
  ["receivers at points", { ...plane, receiver_radius: 3 }],
])("counts the position where %s fix it", async (_, layout) => {
  const result = await resultOf(await measured(layout, "circle"), { initial: "circle:0.9", truth: "circle@1,0" });
  expect(result.shift_to_truth).toBeUndefined();
  expect(result.error).toBeCloseTo(0.5, 1);
});

it("scores a medium wherever its truth lies", async () => {
  const axis = Array.from({ length: 41 }, (_, at) => (at - 20) / 20);
  const index_squared = axis.flatMap((y) => axis.map((x) => 1 + 0.5 * Math.max(0, 1 - (x ** 2 + y ** 2) / 0.3) ** 2));
  const bump = (by: number) => ({ medium: { x: axis.map((x) => x + by), y: axis, index_squared } });
  const settings = { model: "medium", region_radius: 1 };
  const data = await measured(plane, bump(0), settings);
  const result = await resultOf(data, { initial: bump(0), truth: bump(0.4), modes: 11, max_iterations: 1 });
  expect(result.shift_to_truth).toEqual([expect.closeTo(0.4, 1), expect.closeTo(0, 1)]);
  expect(result.iterations[0].error).toBeLessThan(0.1);
});
