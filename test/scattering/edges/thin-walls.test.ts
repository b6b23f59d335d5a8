import { describe, expect, it } from "vitest";
import { byArcLength, interpolateCurve, smoothed } from "../../../src/geometry/interpolate.js";
import { namedShape } from "../../../src/geometry/named-shapes.js";
import { complex, entry, polar, times } from "../../../src/numerics/complex.js";
import { dot } from "../../../src/numerics/vector.js";
import { hardCondition, impedanceCondition } from "../../../src/scattering/scalar/impedance.js";
import { penetrableCondition } from "../../../src/scattering/scalar/penetrable.js";
import { softCondition } from "../../../src/scattering/scalar/sound-soft.js";
import { allPairs, crescent, onCurves, plainlyOnCurves, relativeError, ring, solverFor } from "../setup.js";

const points = crescent(0.16, 2.5);
const shapes = [
  ["a thin C", [interpolateCurve(points)]],
  ["a thin C by arc length", [smoothed(interpolateCurve(byArcLength(points, 256)), 24)]],
  ["discs that nearly touch", namedShape("circle@-1.025,0+circle@1.025,0")],
];

describe.each([
  ["sound-soft", softCondition],
  ["sound-hard", hardCondition],
  ["impedance", impedanceCondition(complex(1.7, 0.4))],
  ["penetrable", penetrableCondition(complex(1.5, 0.2), complex(2))],
])("nearly singular quadrature, %s,", (_, condition) => {
  const [model, plain] = [onCurves(condition), plainlyOnCurves(condition)];
  const experiment = allPairs(3, ring(2), ring(5, 3));

  it.each(shapes)("agrees with the plain rule on %s", (_, shape) => {
    const exact = plain.linearize(shape, experiment, { accuracy: 1e-10 }).prediction;
    expect(relativeError(model.linearize(shape, experiment, { accuracy: 1e-8 }).prediction, exact)).toBeLessThan(1e-8);
  });

  it("leaves an ordinary curve to the plain rule", () => {
    const [found, expected] = [model, plain].map((each) =>
      each.linearize(namedShape("kite"), experiment, { accuracy: 1e-11 }),
    );
    expect(found.prediction).toEqual(expected.prediction);
  });
});

it("conserves energy across a gap that the plain rule would need 37,000 nodes for", () => {
  const [k, count, discs] = [3, 64, namedShape("circle@-1.0006,0+circle@1.0006,0")];
  const { prediction: far, nodes } = solverFor("curve", { model: "sound-hard" }).linearize(
    discs,
    allPairs(k, ring(1), ring(count)),
    { accuracy: 1e-8 },
  );
  const extinct = -Math.sqrt((8 * Math.PI) / k) * times(polar(1, Math.PI / 4), entry(far, 0)).re;
  expect(Math.abs((2 * Math.PI * dot(far, far)) / count / extinct - 1)).toBeLessThan(1e-8);
  expect(nodes).toBeGreaterThan(36_000);
});

it("refuses a gap that it cannot resolve", () => {
  const discs = namedShape("circle@-1.000001,0+circle@1.000001,0");
  expect(() =>
    solverFor("curve", { model: "sound-hard" }).linearize(discs, allPairs(3, ring(1), ring(1)), { accuracy: 1e-8 }),
  ).toThrow(/boundary nodes/);
});
