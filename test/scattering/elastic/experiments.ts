// The numerical experiments of the forward papers. Each returns the errors that its table prints.
import { expect } from "vitest";
import { curveOf, outlineOf } from "../../../src/geometry/curve.js";
import { interpolateCurve } from "../../../src/geometry/interpolate.js";
import { complexIdentity, linearCombination, scaleRows } from "../../../src/numerics/blocks.js";
import { complex, ONE } from "../../../src/numerics/complex.js";
import { whole } from "../../../src/numerics/kernels/kernels.js";
import { factorLu } from "../../../src/numerics/lu.js";
import { complexZeros } from "../../../src/numerics/matrix.js";
import { complexProduct } from "../../../src/numerics/product.js";
import { applyStencil } from "../../../src/scattering/boundary/stencil.js";
import { combinedOperator } from "../../../src/scattering/elastic/conditions.js";
import { addIdentities } from "../../../src/scattering/elastic/identities.js";
import { mediumAt } from "../../../src/scattering/elastic/medium.js";
import { nearField } from "../../../src/scattering/elastic/near-field.js";
import { calderonRule } from "../../../src/scattering/elastic/solvers/calderon.js";
import { elasticEcho } from "../../../src/scattering/elastic/transient/elastic-echo.js";
import { planeWaves } from "../../../src/scattering/elastic/waves.js";
import { boundaryNorm, lengths, potentialField, relativeMax, tenPoints, wavesOf } from "./fields.js";

export const product = (a, b) => complexProduct(whole(a), whole(b));
export const negative = (matrix) => linearCombination([complex(-1), matrix]);

export function curveThrough(path) {
  const points = Array.from({ length: 256 }, (_, j) => path((Math.PI * j) / 128));
  return interpolateCurve({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
}

export const starCurve = (radius) => curveThrough((t) => [radius(t) * Math.cos(t), radius(t) * Math.sin(t)]);

/** The material and the ellipse of Domínguez, Sánchez-Vizuet and Sayas (2015). */
export const calderonSolid = { lambda: 5, mu: 3, density: 2.5 };
export const ellipse = curveOf([
  [1, 3.5, 0],
  [-1, 0.5, 0],
]);

/** Their interior Dirichlet problem, by one of the two identities. */
export function interiorDirichlet(count, identity) {
  const medium = mediumAt(calderonSolid, complex(3));
  const [d, kp, ks] = [Math.SQRT1_2, medium.pressure.re, medium.shear.re];
  const [p, s] = [
    [kp * d, kp * d],
    [-ks * d, ks * d],
  ].map((wavevector) => planeWaves(medium, [{ wavevector, polarization: [d, d], amplitude: ONE }]));
  const waves = (nodes) => {
    const both = (trace) => linearCombination([ONE, p(nodes)[trace]], [ONE, s(nodes)[trace]]);
    return { displacement: both("displacement"), traction: both("traction") };
  };
  const rule = calderonRule([ellipse], [count]);
  const { grid } = rule;
  const part = (of) => {
    const matrix = complexZeros(2 * count, 2 * count);
    addIdentities(matrix, rule, medium, "interior", [{ identity, of, factor: ONE }]);
    return matrix;
  };
  const unknowns = factorLu(applyStencil(grid, rule.mass.displacement, complexIdentity(2 * count)))(
    rule.test(waves).displacement,
  );
  const traction = factorLu(part("traction"))(negative(product(part("displacement"), unknowns)));
  const [displacement, exact, points] = [rule.nodal(unknowns), waves(grid), tenPoints(2)];
  const inside = negative(nearField(grid, medium, { displacement, traction }, points));
  return {
    field: relativeMax(inside, waves({ ...points, size: 10, normalX: points.x, normalY: points.y }).displacement),
    trace: relativeMax(displacement, exact.displacement),
    traction: relativeMax(scaleRows(traction, grid.weight), scaleRows(exact.traction, grid.weight)),
  };
}

/** The cavity of Bao, Xu and Yin (2017), with the traction of u = -grad H0(kp r). */
export function radiatingCavity(omega) {
  const medium = mediumAt({ lambda: 2, mu: 1, density: 1 }, complex(omega));
  return { medium, waves: wavesOf(medium, potentialField(medium, [0, 0], -1, 0)) };
}

/** The L2 and the largest error of its displacement, by the equation of Burton and Miller. */
export function cavityErrors(rule, omega) {
  const { medium, waves } = radiatingCavity(omega);
  const { displacement, traction } = waves(rule.grid);
  const data = negative(product(combinedOperator(rule, medium, "traction"), traction));
  const errors = lengths(factorLu(combinedOperator(rule, medium, "displacement"))(data), displacement);
  return { l2: boundaryNorm(rule.grid, errors), largest: Math.max(...errors) };
}

/** Their wave (7.1) inside the ellipse, where the scattered field cancels it. The error at the final time. */
export function transientError(condition, steps, nodes) {
  const speed = Math.sqrt(11 / 2.5);
  // The paper does not say how it smooths the step. This one has four continuous derivatives.
  const step = (x) => (x >= 1 ? 1 : Math.max(0, x) ** 5 * (126 - 420 * x + 540 * x ** 2 - 315 * x ** 3 + 70 * x ** 4));
  const signal = (t) => step(speed * (t - 2.3)) * Math.sin(2 * speed * (t - 2.3));
  const { x, y } = tenPoints(2);
  const receivers = Array.from(x, (_, j) => [x[j], y[j]]);
  const pulse = { wave: "p", angle: Math.PI / 4, signal };
  const shape = [outlineOf(ellipse, 8)];
  const echoes = elasticEcho({
    solid: calderonSolid,
    condition,
    shape,
    pulse,
    receivers,
    duration: 3,
    steps,
    nodes,
  });
  const exact = receivers.map(([a, b]) => signal(3 - ((a + b) * Math.SQRT1_2) / speed));
  const errors = echoes.map((echo, j) =>
    Math.hypot(...[echo.x, echo.y].map((u) => u[steps] + exact[j] * Math.SQRT1_2)),
  );
  return Math.max(...errors) / Math.max(...exact.map(Math.abs));
}

/** A table's entry is matched within a factor of 3, or bettered. */
export function expectNoWorse(errors, printed) {
  for (const [row, error] of errors.entries()) expect(error).toBeLessThan(3 * printed[row]);
}

export function expectRows(values, printed, tolerance) {
  for (const [row, value] of values.entries()) expect(Math.abs(value / printed[row] - 1)).toBeLessThan(tolerance);
}
