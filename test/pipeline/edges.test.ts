import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { loadResult, saveResult, simulate } from "../../src/index.js";
import { relativeError } from "../scattering/setup.js";
import { layout, resultOf, simulated } from "./problems.js";

const small = { wavenumbers: [3], sources: 6, receivers: 24 };
const [CRACK, POLYGON] = [{ geometry: "crack" }, { geometry: "polygon" }] as const;
const points = (...values) => ({ x: values.filter((_, i) => i % 2 === 0), y: values.filter((_, i) => i % 2) });
const exactly = async (shape, settings) =>
  (await simulate(layout(small), shape, { model: "sound-soft", ...settings })).columns.re;

/** Within four of the reported standard deviations, which must be small. */
function expectDimensions({ dimensions, dimension_sigma }, truth) {
  for (const [name, value] of Object.entries<number>(truth)) {
    expect(Math.abs(dimensions[name] - value)).toBeLessThan(4 * dimension_sigma[name]);
    expect(dimension_sigma[name]).toBeLessThan(0.01 * value);
  }
}

async function reloaded(result) {
  const folder = mkdtempSync(join(tmpdir(), "edges-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await saveResult(result, join(folder, "result"), { images: false });
  return loadResult(join(folder, "result"));
}

describe("cracks", () => {
  it("are found, stored and simulated from tip to tip", async () => {
    const result = await resultOf(await simulated("bow", CRACK, small), { truth: "bow" });
    expect(result.error).toBeLessThan(0.01);
    expectDimensions(result.obstacles[0], { length: Math.SQRT2 + Math.asinh(1) });
    const { boundary } = await reloaded(result);
    expect(boundary).toEqual(result.boundary);
    expect(boundary[0].open).toBe(true);
    expect(relativeError(await exactly(boundary, CRACK), await exactly("bow", CRACK))).toBeLessThan(0.02);
  });

  it("do not depend on how their points are spread", async () => {
    const bow = (places) => [{ x: places, y: places.map((s) => 0.5 * (1 - s * s)) }];
    const shares = Array.from({ length: 200 }, (_, j) => j / 199);
    const expected = await exactly("bow", CRACK);
    expect(relativeError(await exactly(bow(shares.map((s) => Math.cos(Math.PI * s))), CRACK), expected)).toBeLessThan(
      1e-10,
    );
    const uneven = shares.map((s, j) => 2 * s - 1 + (j % 199 ? 0.004 * Math.sin(j * j) : 0));
    expect(relativeError(await exactly(bow(uneven), CRACK), expected)).toBeLessThan(1e-5);
  });
});

it("measures an aperture in a wall from both sides, and stores it from end to end", async () => {
  const data = await simulated(
    [points(0.1, -0.4, 0.1, 0.8)],
    { geometry: "aperture", model: "conductor", polarization: "te" },
    small,
  );
  const result = await resultOf(data, { initial: [points(0, -0.4, 0.01, 0.6)] });
  expectDimensions(result.obstacles[0], { length_1: 1.2 });
  expect((await reloaded(result)).boundary[0].open).toBe(true);
});

describe("polygons and shapes of few parameters", () => {
  it("counts the corners in data from the finite elements", async () => {
    const data = await simulated("triangle", { ...POLYGON, solver: "finite-elements" }, small);
    const { obstacles, boundary, error } = await resultOf(data, { truth: "triangle" });
    expect(obstacles[0].vertices).toHaveLength(3);
    expect(error).toBeLessThan(0.005);
    expect(boundary[0].x.length).toBeGreaterThanOrEqual(256);
    const vertices = [points(...obstacles[0].vertices.flat())];
    expect(relativeError(await exactly(boundary, POLYGON), await exactly(vertices, POLYGON))).toBeLessThan(1e-9);
  });

  it("measures a rectangle", async () => {
    const data = await simulated([points(0, 0, 1.2, 0.9, 0.9, 1.3, -0.3, 0.4)], POLYGON, small);
    const { obstacles } = await resultOf(data, { basis: "rectangle" });
    expectDimensions(obstacles[0], { length: 1.5, width: 0.5, angle_deg: (Math.atan(0.75) * 180) / Math.PI });
  });

  it.each([
    ["circle", "circle:0.7@0.2,0", { radius: 0.7 }],
    ["ellipse", "ellipse", { length: 2, width: 1 }],
  ])("measures with the basis %s", async (basis, shape, truth) => {
    const { obstacles, regularization } = await resultOf(await simulated(shape, {}, small), { basis });
    expect(regularization.basis).toBe(basis);
    expectDimensions(obstacles[0], truth);
  });
});

it.each([
  [[points(0, 0, 1, 1, 1, 0, 0, 2)], POLYGON, /polygon 1 crosses itself/],
  [[points(0, 0, 1, 1, 2, 2)], POLYGON, /polygon 1 has fewer than 3 corners/],
  ["square+square@1,0", POLYGON, /polygons 1 and 2 cross or touch/],
  [
    "square",
    { ...POLYGON, model: "fluid-solid", wave_speed: 1, density: 1, inner_lambda: 2, inner_mu: 1, inner_density: 2 },
    /no solver for corners/,
  ],
  ["square", {}, /Set geometry: polygon/],
  ["square", { ...POLYGON, solver: "hybrid" }, /has no solver hybrid/],
  ["square+square@3,0", { ...POLYGON, solver: "finite-elements" }, /take one polygon/],
  ["slit+slit@2,0", CRACK, /cracks 1 and 2 cross or touch/],
  ["slit+bow@0.3,-0.2", CRACK, /cracks 1 and 2 cross or touch/],
  [[{ x: [...Array(41).keys()], y: [...Array(41).keys()].map((j) => Math.abs(j - 20)) }], CRACK, /no smooth arc/],
  ["kite", CRACK, /not a named crack/],
  ["slit", { ...CRACK, model: "penetrable", index: 2 }, /has no solver for cracks/],
  ["bow", { ...CRACK, solver: "hybrid" }, /straight cracks on one line/],
  ["slit", { ...CRACK, solver: "hybrid", model: "sound-hard" }, /cracks by the hybrid method. Choose sound-soft/],
  ["slit", { geometry: "aperture" }, /apertures. Choose sound-hard/],
  ["bow", { geometry: "aperture", model: "sound-hard" }, /straight apertures on one line/],
  ["slit", { geometry: "aperture", model: "sound-hard" }, /lies along the wall/],
  ["kite", { solver: "hybrid" }, /one solver for smooth obstacles/],
])("refuses shape %# by name", async (shape, settings, message) => {
  await expect(exactly(shape, settings)).rejects.toThrow(message);
});

it.each([
  [{ basis: "circle" }, /crack has no basis circle/],
  [{ solver: "hybrid" }, /refines a first guess/],
])("refuses to fit cracks with %j", async (settings, message) => {
  await expect(resultOf(await simulated("slit", CRACK, small), settings)).rejects.toThrow(message);
});
