import { describe, expect, it } from "vitest";
import { circle } from "../../../src/geometry/curve.js";
import { namedShape } from "../../../src/geometry/named-shapes.js";
import { gridOn } from "../../../src/scattering/boundary/grid.js";
import { galerkin } from "../../../src/scattering/elastic/solvers/galerkin.js";
import { allPairs, inChannels, relativeError, ring, solverFor } from "../setup.js";
import { elasticSeries } from "../vector-series.js";
import { cavityErrors } from "./experiments.js";
import { orders } from "./fields.js";

const outer = { lambda: 1.7, mu: 0.8, density: 1.3 };
const experimentAt = (k) => allPairs(k, inChannels(ring(2), ["p", "s"]), inChannels(ring(5), ["p", "s"]));

describe.each([
  ["elastic-rigid", [0, 1]],
  ["elastic-cavity", [2, 3]],
])("%s", (name, rows) => {
  const solve = (solver, shape, k, resolution) =>
    solverFor("curve", { model: name, parameters: { ...outer, solver } }).linearize(shape, experimentAt(k), resolution);
  const pair = namedShape("kite:0.6@-1,0.2+peanut@1.4,-0.3");

  it.each([
    ["calderon", 3],
    ["galerkin", 2],
  ])("agrees by %s with the Helmholtz decomposition, at order %i", (solver, order) => {
    const exact = solve("helmholtz", pair, 2, { accuracy: 1e-10 }).prediction;
    const errors = [2, 4].map((refinement) =>
      relativeError(solve(solver, pair, 2, { accuracy: 1e-2, refinement }).prediction, exact),
    );
    expect(orders(errors)[0]).toBeGreaterThan(order - 0.25);
    expect(errors[1]).toBeLessThan(10 ** (-order - 0.3));
  });

  it.each([
    ["helmholtz", 1e-10],
    ["calderon", 1e-3],
    ["galerkin", 1e-2],
  ])("has no resonance by %s", (solver, accuracy) => {
    // The first zero of J0 for the S wave and for the P wave, and the disc's first torsional modes, fixed and free.
    for (const k of [
      2.404825557695773,
      2.404825557695773 * Math.sqrt(3.3 / 0.8),
      3.831705970207512,
      5.135622301840683,
    ]) {
      const { prediction } = solve(solver, [circle(0, 0, 1)], k, { accuracy: accuracy / 10 });
      expect(relativeError(prediction, elasticSeries({ outer, rows }, 1, experimentAt(k)))).toBeLessThan(accuracy);
    }
  });

  it("has one Jacobian by every solver", () => {
    const jacobianBy = (solver, accuracy) =>
      solve(solver, namedShape("kite"), 2, { accuracy }).jacobian([namedShape("trefoil")]).data;
    const exact = jacobianBy("nystrom", 1e-10);
    for (const solver of ["helmholtz", "calderon", "galerkin"])
      expect(relativeError(jacobianBy(solver, 1e-3), exact)).toBeLessThan(1e-2);
  });
});

it("betters the first row of Table 2 of Bao, Xu and Yin (2017)", () => {
  expect(cavityErrors(galerkin(gridOn(namedShape("kite"), [256])), 3).l2).toBeLessThan(1.92e-3);
});
