import { expect, it } from "vitest";
import { sphere, surfaceOf } from "../../../src/geometry/surface/surface.js";
import { scaleRows } from "../../../src/numerics/blocks.js";
import { ZERO } from "../../../src/numerics/complex.js";
import { transposed, whole } from "../../../src/numerics/kernels/kernels.js";
import { rowOf } from "../../../src/numerics/matrix.js";
import { complexProduct } from "../../../src/numerics/product.js";
import { addScaled } from "../../../src/numerics/vector.js";
import { cancellingDensity, cloudOn } from "../../../src/scattering/surfaces/homothetic/sources.js";
import { receiverWaves3d, sourceWaves3d } from "../../../src/scattering/surfaces/waves.js";
import { materials, relativeError, solverFor } from "../setup.js";
import { cushionError } from "./cushion-error.js";
import { inSpace, spiral } from "./setup.js";
import { sphereSeries } from "./sphere-series.js";

it.each([
  [5, 1.3261e-5, 1.3087e-5],
  [10, 1.2804e-7, 1.8153e-7],
  [15, 2.9817e-9, 1.0396e-7],
])("reproduces Table 2 of Cheng, Dong and Zhao at n = %i", (n, augmented, normal) => {
  // The paper does not say how its weight is scaled against the quadrature weights, and the normal equation feels it.
  expect(Math.abs(cushionError(n, { augmented: 1e-12 }) / augmented - 1)).toBeLessThan(0.06);
  expect(Math.abs(Math.log10(cushionError(n, { weight: 1e-10 }) / normal))).toBeLessThan(0.5);
});

const frozen = ({ model, parameters }, options) => solverFor("surface", { model, parameters }).frozen(options);

it.each(materials.slice(0, 3))("gives the sphere's series for $model", (material) => {
  const experiment = inSpace(2, spiral(2), spiral(5, 3));
  const exact = sphereSeries(material.condition, 0.7, experiment);
  for (const [options, limit] of [
    [{ contraction: 0.5 }, 1e-4],
    [{ contraction: 0.3, augmented_weight: 1e-12 }, 1e-8],
  ]) {
    const { prediction } = frozen(material, options).linearize([sphere([0, 0, 0], 0.7)], experiment, {});
    expect(relativeError(prediction, exact)).toBeLessThan(limit);
  }
});

it.each([0, 3])("has the Jacobian of its layer with frozen strengths, for receivers at radius %i", (radius) => {
  const shape = [
    surfaceOf((x, y, z) => [x, y, z].map((v, i) => [0.2, 0, -0.1][i] + (0.5 + 0.1 * x + 0.1 * y * z) * v), 3),
    sphere([0, 1.5, 0], 0.3),
  ];
  const variations = [
    [surfaceOf((x, y, z) => [x, y, z].map((v, i) => [0.3, -0.2, 0.1][i] + (0.2 + z - x * y) * v), 3)],
    [sphere([0.1, 0.2, -0.4], 0.5)],
  ];
  const experiment = inSpace(2, spiral(1), spiral(6, radius));
  const [sources, nodes] = [cloudOn(shape, 8, 0.9), cloudOn(shape, 12, 1)];
  const density = cancellingDensity({ sources, nodes, k: 2, fluxPerValue: ZERO }, sourceWaves3d(nodes, experiment), {
    weight: 1e-8,
  });
  const strengths = transposed(whole(scaleRows(density, sources.weight)));
  const jacobian = frozen(materials[1], {}).linearize(shape, experiment, {}).jacobian(variations);
  variations.forEach(([{ coefficients }], obstacle) => {
    const [ahead, behind] = [1e-5, -1e-5].map((step) => {
      const moved = shape.with(obstacle, { coefficients: addScaled(shape[obstacle].coefficients, step, coefficients) });
      return complexProduct(strengths, whole(receiverWaves3d(cloudOn(moved, 8, 0.9), experiment).value)).data;
    });
    expect(
      relativeError(
        rowOf(jacobian, obstacle),
        addScaled(ahead, -1, behind).map((value) => value / 2e-5),
      ),
    ).toBeLessThan(1e-7);
  });
});
