import cephes from "cephes";
import { describe, expect, it } from "vitest";
import { namedOutlines } from "../../../src/geometry/named-outlines.js";
import { polygonFrom, polygonThrough } from "../../../src/geometry/polygons/vertices.js";
import { complex } from "../../../src/numerics/complex.js";
import { relativeBessel } from "../../../src/numerics/special/real-order-bessel.js";
import { fieldByElements } from "../../../src/scattering/polygons/finite-elements/converged.js";
import { sectorsRound } from "../../../src/scattering/polygons/finite-elements/sectors.js";
import { solveByElements } from "../../../src/scattering/polygons/finite-elements/solve.js";
import { hardCondition, impedanceCondition } from "../../../src/scattering/scalar/impedance.js";
import { penetrableCondition } from "../../../src/scattering/scalar/penetrable.js";
import { softCondition } from "../../../src/scattering/scalar/sound-soft.js";
import { circleSeries } from "../circle-series.js";
import { allPairs, onPolygons, relativeError, ring } from "../setup.js";

const named = (text) => namedOutlines(text, "polygon").map(polygonFrom);
const [soft, hard] = [softCondition, hardCondition].map(onPolygons);
const material = { index: complex(1.5, 0.2), density: complex(2) };
const fluid = onPolygons(penetrableCondition(material.index, material.density));

it.each([
  ["a penetrable", fluid, material, 1e-3, 4],
  [
    "an impedance",
    onPolygons(impedanceCondition(complex(1.7, 0.4))),
    { value: complex(-0.4, 1.7), flux: complex(1) },
    5e-3,
    3.5,
  ],
])("tends to the series of %s circle as corners are added", (_, model, condition, tolerance, gain) => {
  const experiment = allPairs(2, ring(1), ring(5));
  const [coarse, fine] = [12, 24].map((count) => {
    const step = (2 * Math.PI) / count;
    // The same area as the unit circle.
    const radius = Math.sqrt(step / Math.sin(step));
    const shape = [
      polygonThrough(
        Array.from({ length: count }, (_, j) => [radius * Math.cos(j * step), radius * Math.sin(j * step)]),
      ),
    ];
    return relativeError(
      model.linearize(shape, experiment, { accuracy: 1e-3 }).prediction,
      circleSeries(condition, 1, experiment),
    );
  });
  expect(fine).toBeLessThan(Math.min(tolerance, coarse / gain));
});

describe("non-polynomial finite elements", () => {
  it("have Bessel functions of real order", async () => {
    await cephes.compiled;
    for (const [order, x] of [
      [0, 7.3],
      [2 / 3, 0.01],
      [14 / 3, 21],
      [200 / 3, 40],
    ]) {
      const reference = order || 1;
      const expected = [cephes.jv(order, x), (order / x) * cephes.jv(order, x) - cephes.jv(order + 1, x)];
      const found = relativeBessel(order, reference)(x).map((value) => value * cephes.jv(order, reference));
      expect(relativeError(found, expected)).toBeLessThan(1e-11);
    }
    // Here J itself would underflow.
    expect(relativeBessel(400, 2e-5)(1e-5)[0] * 2 ** 400).toBeCloseTo(1, 9);
  });

  it("converge on the square at k = 1 at the rate of Barnett and Betcke (2010, figure 6.2)", () => {
    const experiment = allPairs(1, ring(1, 0, -Math.PI / 6), ring(1));
    const [few, many] = [20, 60].map(
      (terms) => solveByElements(sectorsRound(named("square")[0], terms), true, experiment).residual,
    );
    expect((few / many) ** (1 / 40)).toBeGreaterThan(1.465);
  });

  it.each([
    ["sound-soft", "triangle", soft],
    ["sound-hard", "square@0.2,0.1", hard],
  ])("agree with the graded mesh on a %s %s", (_, name, model) => {
    const [shape, experiment] = [named(name), allPairs(5, ring(2), ring(5, 3))];
    const { field } = fieldByElements(shape[0], model === soft, experiment, 1e-9);
    expect(relativeError(model.linearize(shape, experiment, { accuracy: 1e-9 }).prediction, field)).toBeLessThan(1e-8);
    for (const accuracy of [1e-3, 1e-6]) {
      expect(relativeError(model.linearize(shape, experiment, { accuracy }).prediction, field)).toBeLessThan(
        3 * accuracy,
      );
    }
  });
});
