import { describe, expect, it } from "vitest";
import { straightArc } from "../../../src/geometry/arcs/arc.js";
import { fitArc } from "../../../src/geometry/arcs/fit-arc.js";
import { namedOutlines } from "../../../src/geometry/named-outlines.js";
import { complex, divide, interleave, scale } from "../../../src/numerics/complex.js";
import { EULER_GAMMA } from "../../../src/numerics/special/bessel.js";
import { hardArcs, softArcs } from "../../../src/scattering/arcs/conditions.js";
import { farFieldConstant } from "../../../src/scattering/helmholtz/waves.js";
import { allPairs, relativeError, ring } from "../setup.js";

const named = (text) => namedOutlines(text, "crack").map((points) => fitArc(points).arc);
const hook = fitArc({
  x: Array.from({ length: 200 }, (_, j) => Math.cos(j / 36)),
  y: Array.from({ length: 200 }, (_, j) => Math.sin(j / 36)),
}).arc;

describe.each([
  ["sound-soft", softArcs],
  ["sound-hard", hardArcs],
])("%s cracks", (_, model) => {
  it("chooses nodes that reach the accuracy asked for", () => {
    for (const [shape, k] of [
      [named("slit"), 0.3],
      [named("slit"), 40],
      [named("wave"), 6],
      [[hook], 5],
      [named("slit@-1.02,0+slit@1.02,0"), 2],
      [named("slit+slit@0.5,0.1"), 2],
    ]) {
      const experiment = allPairs(k, ring(3), ring(7, 2.6));
      const exact = model.linearize(shape, experiment, { accuracy: 1e-12, refinement: 1.3 }).prediction;
      for (const accuracy of [1e-4, 1e-9]) {
        const { prediction } = model.linearize(shape, experiment, { accuracy });
        expect.soft(relativeError(prediction, exact), `${k} ${accuracy}`).toBeLessThan(3 * accuracy);
      }
    }
  });
});

it("gives Rayleigh's fields of a narrow strip", () => {
  const [k, halfLength, sources, receivers] = [1e-4, 0.7, ring(1), ring(5)];
  const far = (model) =>
    model.linearize([straightArc([0, 0], halfLength)], allPairs(k, sources, receivers), { accuracy: 1e-10 }).prediction;
  const heights = receivers.coordinates.filter((_, at) => at % 2);
  const capacity = complex((EULER_GAMMA + Math.log((k * halfLength) / 4)) / (2 * Math.PI), -0.25);
  const monopole = Array.from(heights, () => divide(farFieldConstant(k), capacity));
  const moment = Math.PI * (k * halfLength) ** 2 * sources.coordinates[1];
  const dipole = Array.from(heights, (height) => scale(farFieldConstant(k), moment * height));
  expect(relativeError(far(softArcs), interleave(monopole))).toBeLessThan(1e-7);
  expect(relativeError(far(hardArcs), interleave(dipole))).toBeLessThan(1e-7);
});
