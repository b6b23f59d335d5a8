import { describe, expect, it } from "vitest";
import { namedSurfaces } from "../../../src/geometry/surface/named-surfaces.js";
import { sphere, surfaceOf, withDegree } from "../../../src/geometry/surface/surface.js";
import { rowOf } from "../../../src/numerics/matrix.js";
import { gaussGrid } from "../../../src/numerics/sphere/sphere-grid.js";
import { addScaled, sum } from "../../../src/numerics/vector.js";
import { UnresolvedShape } from "../../../src/scattering/model.js";
import { materials, relativeError, solverFor } from "../setup.js";
import { inSpace, spiral } from "./setup.js";
import { sphereSeries } from "./sphere-series.js";

const origin = [0, 0, 0];
const egg = surfaceOf((x, y, z) => [0.6 * x + 0.04 * y * z, 0.55 * y + 0.05 * x, 0.5 * z + 0.05 * x * x], 2);
const pair = [egg, sphere([1.6, 0.9, -0.5], 0.3)];
const layouts = [0, 3.1].flatMap((from) => [0, 2.7].map((to) => [spiral(2, from), spiral(5, to, 0.1)]));

const acoustic = ["sound-soft", "sound-hard", "impedance", "penetrable"];
const solverOf = (material) => solverFor("surface", material);

describe.each(materials.filter(({ model }) => acoustic.includes(model)))("$model $parameters", (material) => {
  const { condition, absorbs } = material;
  const model = solverOf(material);
  const predict = (shape, experiment, accuracy) => model.linearize(shape, experiment, { accuracy }).prediction;

  it("gives the sphere's series for every kind of source and receiver", () => {
    for (const [sources, receivers] of layouts) {
      const experiment = inSpace(1.9, sources, receivers);
      const found = predict([sphere(origin, 0.8)], experiment, 1e-11);
      expect(relativeError(found, sphereSeries(condition, 0.8, experiment))).toBeLessThan(1e-10);
    }
  });

  it("has no trouble at the interior resonances, nor at a long wavelength", () => {
    // The first zeros of j0 and j1'.
    for (const k of [Math.PI, 2.081575977818101, 0.02]) {
      const experiment = inSpace(k, spiral(2), spiral(5));
      const found = predict([sphere(origin, 1)], experiment, k < 1 ? 1e-14 : 1e-8);
      expect(relativeError(found, sphereSeries(condition, 1, experiment))).toBeLessThan(1e-7);
    }
  });

  it("is reciprocal", () => {
    const [a, b] = [spiral(1, 4, 1.4), spiral(1, 3, 3.5)];
    const [there, back] = [inSpace(2, a, b), inSpace(2, b, a)].map((experiment) => predict(pair, experiment, 1e-7));
    expect(relativeError(there, back)).toBeLessThan(1e-6);
  });

  it(absorbs ? "loses energy" : "conserves energy", () => {
    // The optical theorem: scattered power against extinction.
    const [k, { size, directions, weights }] = [2, gaussGrid(11)];
    const forward = { kind: "direction", count: 1, coordinates: directions.slice(0, 3) };
    const far = predict(pair, inSpace(k, forward, { kind: "direction", count: size, coordinates: directions }), 1e-7);
    const ratio = sum(far.map((value, at) => weights[at >> 1] * value * value)) / ((4 * Math.PI * far[1]) / k);
    if (absorbs) expect(ratio).toBeLessThan(0.95);
    else expect(Math.abs(ratio - 1)).toBeLessThan(1e-6);
  });

  it("has the Jacobian of finite differences", () => {
    const variations = [
      [surfaceOf((x, y, z) => [0.3 * y * z + 0.2, 0.4 * x, 0.5 * z * z - 0.1 * y], 2)],
      [surfaceOf((x, y, z) => [0.2 * x, 0.1 + 0.2 * x * z, -0.1 * y], 2)],
    ];
    const experiment = inSpace(2, ...layouts[1]);
    const jacobian = model.linearize(pair, experiment, { accuracy: 1e-7 }).jacobian(variations);
    variations.forEach(([variation], obstacle) => {
      const { coefficients } = withDegree(pair[obstacle], 2);
      const moved = (step) =>
        pair.with(obstacle, { coefficients: addScaled(coefficients, step, variation.coefficients) });
      const [ahead, behind] = [1e-4, -1e-4].map((step) => predict(moved(step), experiment, 1e-7));
      const difference = addScaled(ahead, -1, behind).map((value) => value / 2e-4);
      expect(relativeError(rowOf(jacobian, obstacle), difference)).toBeLessThan(1e-5);
    });
  });
});

describe.each(materials.slice(0, 2))("$model", (material) => {
  const model = solverOf(material);

  it("converges faster than any fixed order, on a sphere whose map is far from even", () => {
    const skewed = surfaceOf((x, y, z) => {
      const image = [x + 0.2, y, z - 0.15];
      return image.map((value) => value / Math.hypot(...image));
    }, 24);
    const experiment = inSpace(2, spiral(2), spiral(5));
    const [coarse, middle, close] = [0.5, 1, 2].map((refinement) =>
      relativeError(
        model.linearize([skewed], experiment, { accuracy: 1e-5, refinement }).prediction,
        sphereSeries(material.condition, 1, experiment),
      ),
    );
    expect(coarse / middle).toBeGreaterThan(2 ** 5);
    expect(middle / close).toBeGreaterThan(2 ** 10);
  });

  it("chooses degrees that reach the accuracy asked for", () => {
    for (const [shape, experiment] of [
      ["cushion", inSpace(4.5, spiral(3), spiral(9))],
      ["bean", inSpace(1, spiral(3), spiral(9))],
      ["ellipsoid", inSpace(3, spiral(3, 1.4), spiral(9, 1.5))],
      ["sphere@-1.15,0,0+sphere@1.15,0,0", inSpace(2, spiral(3), spiral(9))],
    ]) {
      const predict = (resolution) => model.linearize(namedSurfaces(shape), experiment, resolution).prediction;
      const exact = predict({ accuracy: 1e-3, refinement: 1.6 });
      for (const accuracy of [1e-2, 1e-3])
        expect(relativeError(predict({ accuracy }), exact)).toBeLessThan(3 * accuracy);
    }
  });

  it("refuses a body of too many wavelengths before it takes the memory", () => {
    const experiment = inSpace(300, spiral(1), spiral(1));
    expect(() => model.linearize([sphere(origin, 1)], experiment, { accuracy: 1e-3 })).toThrow(UnresolvedShape);
  });
});
