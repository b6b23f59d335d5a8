import { describe, expect, test } from "vitest";
import { type PlotAxis, ticksOf } from "../../src/drawing/scale.js";
import { RECEIVERS, SOURCES, stationMarks } from "../../src/drawing/stations.js";
import { Plane } from "../../src/drawing/view.js";
import { comparisonFigures } from "../../src/output/figures/comparison-figures.js";
import { cutOf } from "../../src/output/figures/data-cut.js";
import { resultFigure } from "../../src/output/figures/result-figure.js";
import type { Result } from "../../src/result/result.js";
import { syntheticComparison, syntheticFit, syntheticResult } from "./synthetic.js";

const tableOf = (columns: Record<string, number[]>) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]));

test.each<[Omit<PlotAxis, "label">, string]>([
  [{ range: [-0.31, 0.31] }, "−0.2 0 0.2"],
  [{ range: [-0.5, 1.5], whole: true }, "0 1"],
  [{ range: [1000.01, 1000.05] }, "1000.01 1000.02 1000.03 1000.04 1000.05"],
  [{ range: [0.01, 0.3], log: true }, "0.01 0.02 0.05 0.1 0.2"],
  [{ range: [0.11, 0.29], log: true }, "0.15 0.2 0.25"],
  [{ range: [1e-12, 1], log: true }, "10⁻¹² 10⁻⁹ 10⁻⁶ 10⁻³ 10⁰"],
])("ticks are round: %j", (axis, labels) => {
  const ticks = ticksOf({ ...axis, label: "" }, 5).filter(({ label }) => label);
  expect(ticks.map(({ label }) => label).join(" ")).toBe(labels);
});

describe("the plane", () => {
  const plane = new Plane({ x: 0, y: 0, width: 200, height: 200 }, { centre: [0.01, 0], halfWidth: 0.02 }, "m");

  test("has equal axes, y upward, in a unit that reads well", () => {
    expect(plane.at([0.02, 0.01])).toEqual([150, 50]);
    expect(plane.plot.x).toMatchObject({ label: "x (mm)", range: [-10, 30] });
  });

  test("marks a plane wave on the side that it comes from, and a far field on the side that it goes to", () => {
    const rightward = { kind: "direction", x: [1], y: [0] } as const;
    expect(stationMarks(rightward, SOURCES, plane).marks).toContain("M5.5 100m");
    expect(stationMarks(rightward, RECEIVERS, plane).marks).toContain("M200 100m");
  });

  test("marks a near station in its place, and a far one on the rim with its distance", () => {
    const { marks, style } = stationMarks({ kind: "point", x: [0.02, 0.01], y: [0, 0.76] }, RECEIVERS, plane);
    expect(marks).toMatch(/M150 100m.*M100 0m/);
    expect(style.label).toContain("760 mm away");
  });
});

describe("the cut through the data", () => {
  const ramp = [6, 5, 4, 3, 2, 1];
  const ones = ramp.map(() => 1);

  test.each([
    [{ k: ones, incident_angle: ones, observation_angle_deg: ramp }, "observation angle (°)"],
    [{ k: ones, incident_angle_deg: ramp, observation_angle: ones }, "incident angle (°)"],
    [{ frequency_ghz: ramp, incident_angle: ones, observation_angle: ones }, "frequency (GHz)"],
    [{ k: ones, source_x: ramp, source_y: ones, receiver_x: ramp, receiver_y: ones }, "receiver x"],
  ])("follows what varies (%#)", (columns, label) => {
    const cut = cutOf(tableOf({ ...columns, used: ones }));
    expect([cut.label, cut.samples.map(({ position }) => position)]).toEqual([label, ramp.toReversed()]);
  });
});

describe("the result's figure", () => {
  const svgOf = (changes: Partial<Result>) => resultFigure(syntheticResult(changes)).svg;

  test("has a banner only when the data are not explained", () => {
    expect(svgOf({ explains_data: false })).toContain("does not explain the data");
    expect(svgOf({})).not.toContain("does not explain the data");
  });

  test("is of bounded size for any number of samples", () => {
    expect(svgOf({ fit: syntheticFit(100, 2000) }).length).toBeLessThan(300_000);
  });

  test("has no undefined coordinate for an exact fit of one phaseless sample", () => {
    const fit = tableOf({ k: [1], measured_intensity: [0], predicted_intensity: [0], residual: [0], used: [1] });
    const iterations = [{ ...syntheticResult().iterations[0], misfit: 0, error: undefined }];
    const svg = svgOf({ fit, iterations, noise: 0, chosen_iteration: 0 });
    expect(svg).toContain("measured intensity");
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test("one slow strategy turns a comparison's iteration axis logarithmic", () => {
  const even = syntheticComparison();
  const uneven = { ...even, results: { ...even.results, lm: syntheticResult({}, 40) } };
  const isLogarithmic = [even, uneven].map((one) => comparisonFigures(one)[1].figure.svg.includes("iteration + 1"));
  expect(isLogarithmic).toEqual([false, true]);
});
