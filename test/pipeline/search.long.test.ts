import { expect, it } from "vitest";
import { shapeError } from "../../src/geometry/polygon.js";
import { resultOf } from "./problems.js";
import { blob, recorded, rigs } from "./rigs.js";

const soft = { model: "sound-soft" };
const real = (value) => value.re ?? value;
const round = (count) => Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
const allRound = (sources, receivers, wavenumbers) => ({
  pairs: round(sources).flatMap((from) => round(receivers).map((to) => [from, to])),
  wavenumbers,
});

async function found(rig, scene, settings = {}) {
  const result = await resultOf(await recorded(rig, { scene }), settings);
  const truth = scene.flatMap(({ shape }) => shape);
  expect([result.obstacles.length, result.confidence]).toEqual([truth.length, "high"]);
  expect(shapeError(result.boundary, truth)).toBeLessThan(0.04);
  return result.obstacles;
}

it("finds three bodies of three models with no hint", async () => {
  const obstacles = await found(allRound(12, 40, [2, 3.5]), [
    { shape: blob([-1.4, 0.5], 0.55), model: "sound-hard" },
    { shape: blob([1.1, 0.9], 0.6), model: "penetrable", index: 1.5 },
    { shape: blob([0.2, -1.4], 0.5), ...soft },
  ]);
  const byHeight = obstacles.toSorted((a, b) => a.centre[1] - b.centre[1]);
  expect(byHeight.map(({ model }) => model)).toEqual(["sound-soft", "sound-hard", "penetrable"]);
  expect(real(byHeight[2].parameters.index)).toBeCloseTo(1.5, 1);
});

it("finds a core in a coat", async () => {
  const obstacles = await found(allRound(12, 40, [1.8, 2.6, 4]), [
    { shape: blob([0.3, 0], 0.9), model: "penetrable", index: 1.8 },
    { shape: blob([0.4, 0.1], 0.3), model: "sound-hard" },
  ]);
  expect(obstacles.map(({ model, inside }) => [model, inside])).toEqual([
    ["penetrable", undefined],
    ["sound-hard", 1],
  ]);
});

it("finds an index of 3 from the echoes on one side", async () => {
  const [{ parameters }] = await found(rigs.array, [
    { shape: blob([0.3, 0], 0.55, { 2: 0.08 }), model: "penetrable", index: "3+0.05i" },
  ]);
  expect(real(parameters.index)).toBeCloseTo(3, 1);
});

it("counts nine rods", async () => {
  const places = [-1.9, 0, 1.9].flatMap((x) => [-2, 0.1, 2.1].map((y) => [x + 0.15 * y, y + 0.1 * x * x]));
  const scene = places.map((place, at) => ({ shape: blob(place, 0.2 + 0.01 * at, {}), ...soft }));
  await found(allRound(24, 48, [2, 5]), scene, soft);
});

it("traces a body from backscatter that no ball fits", async () => {
  const rig = {
    pairs: round(120).map((angle) => [angle, angle + Math.PI]),
    wavenumbers: [8, 8.6, 9.2, 9.8, 10.4, 11, 11.6],
  };
  await found(rig, [{ shape: blob([-0.2, 0.3], 0.9), ...soft }], soft);
});
