// The tables of Dong, Lai and Li (2021).
import { expect, it } from "vitest";
import { namedShape } from "../../../src/geometry/named-shapes.js";
import { add, complex, entry, modulus, subtract, times, ZERO } from "../../../src/numerics/complex.js";
import { factorLu } from "../../../src/numerics/lu.js";
import { gridOn, gridThrough } from "../../../src/scattering/boundary/grid.js";
import { mediumAt } from "../../../src/scattering/elastic/medium.js";
import { potentialTraces } from "../../../src/scattering/elastic/solvers/helmholtz-decomposition.js";
import { nystrom } from "../../../src/scattering/elastic/solvers/nystrom.js";
import { combinedLayer } from "../../../src/scattering/helmholtz/combined-layer.js";
import { H } from "../circle-series.js";
import { singleLayer } from "../single-layer.js";
import { cavityErrors, expectNoWorse, expectRows, product, radiatingCavity, starCurve } from "./experiments.js";
import { boundaryNorm, lengths, orders, potentialField, wavesOf } from "./fields.js";
import { gradedGrid } from "./graded-grid.js";

const { PI, sin, cos } = Math;

/** The errors of phi and psi on the circle of radius 3, for point sources inside a rigid body. */
function potentialErrors(grid, centre = [0.1, 0.2], omega = PI) {
  const medium = mediumAt({ lambda: 3.88, mu: 2.56, density: 1 }, complex(omega));
  const data = wavesOf(medium, potentialField(medium, centre, 1, 1))(grid).displacement;
  const densities = factorLu(potentialTraces(grid, medium, singleLayer).displacement)(data).data;
  return [medium.pressure.re, medium.shear.re].map((k, wave) => {
    const errors = Array.from({ length: 32 }, (_, j) => {
      const from = (x, y) => H(0, k * Math.hypot(3 * cos((PI * j) / 16) - x, 3 * sin((PI * j) / 16) - y));
      const layer = Array.from(grid.weight, (weight, node) =>
        times(
          times(complex(0, weight / 4), from(grid.x[node], grid.y[node])),
          entry(densities, wave * grid.size + node),
        ),
      );
      return modulus(subtract(layer.reduce(add, ZERO), from(...centre)));
    });
    return Math.sqrt((6 * PI) / 32) * Math.hypot(...errors);
  });
}

/** A path whose coordinates are sums of terms [a, m, phase], each a sin(m t + phase). */
const sines =
  (...axes) =>
  (t, derivative) =>
    axes.map((terms) =>
      terms.reduce(
        (sum, [a, m, phase = 0]) => sum + a * m ** derivative * sin(m * t + phase + (derivative * PI) / 2),
        0,
      ),
    );

const apple = starCurve((t) => (0.55 * (1 + 0.9 * cos(t) + 0.1 * sin(2 * t))) / (1 + 0.75 * cos(t)));

it("reproduces the apple of Tables 2 and 3", () => {
  const [coarse, middle, fine, converged] = [32, 64, 128, 256].map((count) =>
    potentialErrors(gridOn([apple], [count])),
  );
  expectRows(
    [...coarse, ...middle, ...fine],
    [2.1192e-4, 1.6939e-4, 3.788e-7, 3.0432e-7, 6.6341e-12, 5.2998e-12],
    0.01,
  );
  expect(Math.max(...converged)).toBeLessThan(1e-13);
  expectNoWorse(potentialErrors(gridOn([apple], [512]), undefined, 100 * PI), [5.522e-7, 1.0522e-6]);
});

it("reproduces the peach of Table 2, at order three", () => {
  // r = 0.22 (cos^2 t sqrt(1 - sin t) + 2) in u = t - pi/2, where the root is sqrt(2) sin(u/2) for a whole turn.
  const c = 0.22 * Math.SQRT2;
  const radius = [
    [0.44, 0, PI / 2],
    [c / 2, 0.5, 0],
    [c / 4, 1.5, 0],
    [-c / 4, 2.5, 0],
  ];
  const timesCosine = (shift) =>
    radius.flatMap(([a, m, phase]) => [
      [a / 2, m + 1, phase + shift],
      [a / 2, m - 1, phase - shift],
    ]);
  const peach = sines(timesCosine(PI / 2), timesCosine(0));
  const rows = [32, 64, 128].map((count) => {
    const samples = [0, 1, 2, 3].map((derivative) => {
      const points = Array.from({ length: count }, (_, j) => peach((2 * PI * j) / count, derivative));
      return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
    });
    return potentialErrors(gridThrough([samples]));
  });
  expectRows(rows.flat(), [3.9734e-4, 4.5298e-4, 5.4337e-5, 6.1341e-5, 6.9918e-6, 7.8543e-6], 0.01);
  expectRows(orders(rows.map(([phi]) => phi)), [3, 3], 0.05);
});

it("reproduces the drop of Table 4 on a graded mesh", () => {
  const drop = sines(
    [
      [2, 0.5],
      [-1, 0, PI / 2],
    ],
    [[-1, 1]],
  );
  const errors = [32, 64, 128, 256].flatMap((count) => potentialErrors(gradedGrid(drop, count, 2)));
  expectRows(errors, [2.0999e-3, 2.165e-3, 2.4347e-8, 3.1562e-8, 1.2669e-8, 1.6911e-8, 3.8572e-10, 5.1477e-10], 0.01);
});

it("reproduces the heart of Table 5 on a graded mesh", () => {
  const heart = sines([[1.5, 1.5]], [[1, 1]]);
  const errors = [32, 64, 128, 256].flatMap((count) => potentialErrors(gradedGrid(heart, count, 2), [-0.5, 0.2]));
  expectRows(errors, [4.3673e-2, 1.0523e-1, 6.0075e-4, 1.5144e-3, 4.3721e-7, 8.4011e-7, 1.8692e-9, 1.2039e-9], 0.01);
});

it.each([
  [3, [0.0717, 4.1975e-5, 2.0601e-10, 8.3623e-12]],
  [5, [0.0883, 1.2759e-4, 7.6337e-10, 1.2185e-11]],
])("reaches the level of Table 6 for the cavity at omega = %i", (omega, printed) => {
  const grids = [32, 64, 128, 256].map((count) => gridOn(namedShape("kite"), [count]));
  const { medium, waves } = radiatingCavity(omega);
  const byPotentials = grids.map((grid) => {
    const [traces, exact] = [potentialTraces(grid, medium, combinedLayer), waves(grid)];
    return boundaryNorm(
      grid,
      lengths(product(traces.displacement, factorLu(traces.traction)(exact.traction)), exact.displacement),
    );
  });
  expectNoWorse(byPotentials, printed);
  expectNoWorse(
    grids.map((grid) => cavityErrors(nystrom(grid), omega).l2),
    printed,
  );
});
