import { expect, it } from "vitest";
import { interpolateCurve } from "../../src/geometry/interpolate.js";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { polygonFrom } from "../../src/geometry/polygons/vertices.js";
import { ShapeBlock } from "../../src/inversion/shapes/shape-block.js";
import { curveGeometry } from "../../src/kinds/curves/geometry.js";
import { polygonGeometry } from "../../src/kinds/polygons/geometry.js";
import { addScaled, dot } from "../../src/numerics/vector.js";
import { resultOf, simulated } from "../pipeline/problems.js";
import { crescent } from "../scattering/setup.js";

function gapsIn(geometry, body, modes) {
  const basis = new ShapeBlock(geometry, geometry.families[0], [{ size: 1, modes }]);
  const parameters = Float64Array.from(basis.parametersOf({ parts: [{ body }] }));
  return { parameters, at: (values) => basis.gaps(values) };
}

it("finds no gap in a plump shape", () => {
  const { parameters, at } = gapsIn(curveGeometry, namedShape("ellipse")[0], 8);
  expect(at(parameters)).toEqual([]);
});

it.each([
  ["a wall", curveGeometry, interpolateCurve(crescent(0.1, 2)), 16, 0.1],
  [
    "a slot",
    polygonGeometry,
    polygonFrom({ x: [0, 0.8, 0.8, 0.5, 0.5, 0.3, 0.3, 0], y: [0, 0, 3, 3, 1, 1, 3, 3] }),
    8,
    0.2,
  ],
])("measures %s, and how it changes as the body grows", (_, geometry, body, modes, width) => {
  const { parameters, at } = gapsIn(geometry, body, modes);
  const gaps = at(parameters).filter((gap) => Math.abs(gap.width / width - 1) < 0.01);
  expect(gaps.length).toBeGreaterThan(10);
  expect(at(addScaled(parameters, 0.5, parameters)).some((gap) => Math.abs(gap.width / width - 1.5) < 0.01)).toBe(true);
  for (const gap of gaps) expect(dot(gap.slope, parameters) / gap.width).toBeCloseTo(1, 1);
});

it("lets a thin wall move on where a shortened step would pinch it", async () => {
  const truth = [crescent(0.04, 1.5)];
  const data = await simulated(truth, { model: "sound-hard" }, { wavenumbers: [4], sources: 8, receivers: 24 });
  const { misfit, error } = await resultOf(data, { truth, initial: [crescent(0.3, 1.3)] });
  expect(misfit).toBeLessThan(0.022);
  expect(error).toBeLessThan(0.01);
});
