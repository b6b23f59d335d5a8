import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { alongEdges, asOutline, polygonThrough, storedShares } from "../../src/geometry/polygons/vertices.js";
import { readMeasurements } from "../../src/index.js";
import { namedStrategies } from "../../src/inversion/strategies/named.js";
import { crescent } from "../scattering/setup.js";
import { restated, resultOf, simulated } from "./problems.js";

const two = { wavenumbers: [2, 5], sources: 12, receivers: 32 };
const one = { wavenumbers: [3], sources: 6, receivers: 24 };
const counted = { ...one, sourceRadius: 3, receiverRadius: 4, intensity: 1 };
/** The others name a method that only some models offer. */
const STRATEGIES = Object.keys(namedStrategies).filter((name) => !/two-step|kirsch-kress|homothetic/.test(name));

it.each([
  ["wave:0.7@-0.6,0.7+bow:0.5@0.8,-0.7", "crack", "sound-hard"],
  ["l-shape", "polygon", "sound-soft"],
])("finds %s and its model", async (truth, geometry, model) => {
  const result = await resultOf(restated(await simulated(truth, { geometry, model }, two)), { geometry, truth });
  expect(result.model).toBe(model);
  expect(result.error).toBeLessThan(0.01);
  expect(result.obstacles.map(({ vertices }) => vertices?.length)).toEqual(
    geometry === "crack" ? [undefined, undefined] : [6],
  );
});

it("finds a triangle and its impedance", async () => {
  const data = await simulated("triangle", { geometry: "polygon", model: "impedance", impedance: 1.5 }, one);
  const { error, obstacles, parameters } = await resultOf(data, { truth: "triangle", impedance: "unknown" });
  expect(obstacles[0].vertices).toHaveLength(3);
  expect(error).toBeLessThan(0.01);
  expect(parameters.impedance.re ?? parameters.impedance).toBeCloseTo(1.5, 1);
});

it("sees a bridge of a sixth of a wavelength between two cracks, to within its error bars", async () => {
  const { obstacles } = await resultOf(
    await simulated("slit:0.45@-0.55,0+slit:0.45@0.55,0", { geometry: "crack" }, two),
  );
  expect(obstacles).toHaveLength(2);
  for (const { dimensions, dimension_sigma } of obstacles) {
    expect(Math.abs(dimensions.length - 0.9)).toBeLessThan(4 * dimension_sigma.length);
    expect(dimension_sigma.length).toBeLessThan(0.005);
  }
});

it("finds a crack that curls two thirds of the way round", async () => {
  const angles = Array.from({ length: 256 }, (_, j) => 1 + (4.2 * j) / 256);
  const truth = [{ x: angles.map((t) => 0.9 * Math.cos(t)), y: angles.map((t) => 0.9 * Math.sin(t)) }];
  expect((await resultOf(await simulated(truth, { geometry: "crack" }, two), { truth })).error).toBeLessThan(0.01);
});

it.each([
  [0.24, 2.5],
  [0.16, 2.3],
  [0.35, 2.4],
])("finds the inside of a C with a wall of %d", async (wall, reach) => {
  const truth = [crescent(wall, reach)];
  const data = await simulated(truth, {}, { ...two, wavenumbers: [1, 3, 5] });
  expect((await resultOf(data, { truth })).error).toBeLessThan(0.03);
});

describe.each([
  ["bow", { geometry: "crack" }, {}],
  ["triangle", { geometry: "polygon" }, {}],
  ["square", { geometry: "polygon" }, { basis: "rectangle" }],
  ["ellipse", {}, { basis: "ellipse" }],
  ["circle:0.7@0.2,0", {}, { basis: "circle" }],
])("a %s", (truth, given, more) => {
  it.each(STRATEGIES)("is found by the strategy %s", async (strategy) => {
    const data = await (strategy === "poisson"
      ? simulated(truth, { ...given, field: "total", noise: 0.01 }, counted)
      : simulated(truth, given, one));
    const { error } = await resultOf(data, { strategy, truth, ...more });
    expect(error).toBeLessThan(0.05);
  });
});

it("refines the tips of two slits that are 300 wavelengths long", async () => {
  const settings = { geometry: "crack", solver: "hybrid" };
  const truth = "slit:0.5@-0.7,0+slit:0.5@0.7,0";
  const data = await simulated(truth, settings, { wavenumbers: [20, 200, 2000], sources: 3, receivers: 24 });
  const { error } = await resultOf(data, { ...settings, truth, initial: "slit:0.49@-0.71,0.005+slit:0.52@0.7,0.005" });
  expect(error).toBeLessThan(1e-4);
});

describe("the Institut Fresnel's metal targets (Belkebir and Saillard 2001)", () => {
  const folder = process.env.UNSCATTER_FRESNEL_DIR;
  beforeEach(({ skip }) => skip(!folder, "UNSCATTER_FRESNEL_DIR is not set"));
  const fitted = async (name, settings) =>
    resultOf(await readMeasurements(join(folder, `${name}.exp`)), { model: "conductor", ...settings });

  it("measures the rectangle to a millimetre", async () => {
    const [{ dimensions }] = (await fitted("rectTM_cent", { basis: "rectangle" })).obstacles;
    expect(Math.abs(dimensions.length - 0.0254)).toBeLessThan(1e-3);
    expect(Math.abs(dimensions.width - 0.0127)).toBeLessThan(1e-3);
  });

  it("finds the floor of the U", async () => {
    // In millimetres: 80 by 50, with walls of 5.
    const half = [
      [-35, 20],
      [40, 20],
      [40, 25],
      [-40, 25],
    ];
    const corners = [...half, ...half.map(([x, y]) => [x, -y]).toReversed()];
    const u = polygonThrough(corners.map(([x, y]) => [(x + 0.5) / 1000, (y - 0.7) / 1000]));
    const { error } = await fitted("uTM_shaped", { truth: [asOutline(alongEdges(u, storedShares(u)))] });
    expect(error).toBeLessThan(0.06);
  });
});
