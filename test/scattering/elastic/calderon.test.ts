// The tables of Domínguez, Sánchez-Vizuet and Sayas (2015).
import { expect, it } from "vitest";
import { curveOf } from "../../../src/geometry/curve.js";
import { linearCombination } from "../../../src/numerics/blocks.js";
import { complex, ONE } from "../../../src/numerics/complex.js";
import { gridOn } from "../../../src/scattering/boundary/grid.js";
import { factorImpenetrable } from "../../../src/scattering/elastic/conditions.js";
import { factorFirstKind } from "../../../src/scattering/elastic/first-kind.js";
import { mediumAt } from "../../../src/scattering/elastic/medium.js";
import { nearField } from "../../../src/scattering/elastic/near-field.js";
import { calderonRule } from "../../../src/scattering/elastic/solvers/calderon.js";
import { nystrom } from "../../../src/scattering/elastic/solvers/nystrom.js";
import { elasticEcho } from "../../../src/scattering/elastic/transient/elastic-echo.js";
import { thereAndBack } from "../../../src/scattering/elastic/transient/there-and-back.js";
import { planeWaves } from "../../../src/scattering/elastic/waves.js";
import { InputError } from "../../../src/support/input-error.js";
import { calderonSolid, expectNoWorse, expectRows, interiorDirichlet, transientError } from "./experiments.js";
import { lengths, orders, relativeMax, tenPoints } from "./fields.js";

it.each([
  ["1", "displacement", [3.338e-2, 2.941e-3, 4.352e-4], [2.682e-2, 2.705e-3, 3.224e-4]],
  ["2", "traction", [5.785e-2, 7.271e-3, 8.923e-4], [6.836e-2, 7.62e-3, 8.635e-4]],
])("reproduces Table %s, at order three", (_, identity, ofField, ofTraction) => {
  const rows = [60, 120, 240].map((count) => interiorDirichlet(count, identity));
  const [field, trace, traction] = ["field", "trace", "traction"].map((name) => rows.map((row) => row[name]));
  expectRows(trace, [1.212e-4, 1.451e-5, 1.011e-6], 1e-3);
  expectRows(traction, ofTraction, 0.2);
  expectNoWorse(field, ofField);
  expectRows([orders(field)[1], orders(traction)[1]], [3, 3], 0.05);
});

const halfCircle = (share) => [Math.cos(Math.PI * share), Math.sin(Math.PI * share)];
const medium = mediumAt(calderonSolid, complex(3));
const d = Math.SQRT1_2;
const pWave = planeWaves(medium, [
  { wavevector: [medium.pressure.re * d, medium.pressure.re * d], polarization: [d, d], amplitude: ONE },
]);

function crackField(crack, condition, count) {
  const rule = calderonRule([thereAndBack(crack, count)], [count]);
  return nearField(rule.grid, medium, factorFirstKind(rule, medium, condition, 1)(pWave), tenPoints(5));
}

it.each([
  ["rigid", [3.12, 3.03, 3.008]],
  ["cavity", [3.512, 3.318, 3.01]],
])("reproduces the rates of Table 4 on a %s crack", (condition, printed) => {
  const fields = [20, 40, 80, 160, 320].map((count) => crackField(halfCircle, condition, count));
  const rates = orders(fields.slice(1).map((field, index) => Math.max(...lengths(field, fields[index]))));
  // The rates fall towards three, at a pace that depends on the points, which the paper does not give.
  expectRows(rates, printed, 0.1);
  expect(rates[2]).toBeGreaterThan(3);
  expect(rates[2] - 3).toBeLessThan((rates[0] - 3) / 2);
});

it.each(["rigid", "cavity"])("sees a %s crack as the limit of a flat ellipse", (condition) => {
  const crack = crackField((share) => [2 * share - 1, 0], condition, 64);
  const [thick, thin] = [0.1, 0.05].map((width) => {
    const rule = nystrom(
      gridOn(
        [
          curveOf([
            [1, (1 + width) / 2, 0],
            [-1, (1 - width) / 2, 0],
          ]),
        ],
        [200],
      ),
    );
    return nearField(rule.grid, medium, factorImpenetrable(rule, medium, condition)(pWave), tenPoints(5));
  });
  const extrapolated = linearCombination([complex(2), thin], [complex(-1), thick]);
  expect(relativeMax(extrapolated, crack)).toBeLessThan(0.25 * relativeMax(thin, crack));
  expect(relativeMax(extrapolated, crack)).toBeLessThan(0.03);
});

it.each([
  ["rigid", [2.828e-1, 1.711e-1]],
  ["cavity", [2.676e-1, 1.662e-1]],
])("meets the first rows of Table 3 for a %s in the time domain", (condition, printed) => {
  expectNoWorse(
    [50, 100].map((steps) => transientError(condition, steps, 60)),
    printed,
  );
});

const echoProblem = {
  solid: { lambda: 2, mu: 1.2, density: 0.9 },
  condition: "cavity",
  pulse: { wave: "s", angle: 0.7, signal: (t) => Math.exp(-(((t - 5) / 0.9) ** 2)) },
  receivers: [[0.1, 0.2]],
  duration: 8,
  steps: 160,
  nodes: 32,
};

it.each(["rigid", "cavity"])("has order two in time for a %s", (condition) => {
  const histories = [80, 160, 320].map(
    (steps) => elasticEcho({ ...echoProblem, condition, shape: "circle:0.8", nodes: 16, steps })[0].y,
  );
  // Differences between step sizes are free of the error in space.
  const gaps = [0, 1].map((level) =>
    Math.max(...histories[level].map((value, n) => Math.abs(value - histories[level + 1][2 * n]))),
  );
  expectRows(orders(gaps), [2], 0.15);
});

it("cancels an S pulse inside an obstacle that has a crack beside it", () => {
  const [{ x, y }] = elasticEcho({ ...echoProblem, shape: "circle:0.8", cracks: [(share) => [1.5, share - 0.5]] });
  const delay = (0.1 * Math.cos(0.7) + 0.2 * Math.sin(0.7)) / Math.sqrt(1.2 / 0.9);
  x.forEach((_, n) => {
    const incident = echoProblem.pulse.signal(n / 20 - delay);
    expect(Math.hypot(x[n] - Math.sin(0.7) * incident, y[n] + Math.cos(0.7) * incident)).toBeLessThan(0.01);
  });
});

it.each([
  [{}, /neither obstacles nor cracks/],
  [{ shape: "circle", nodes: 33 }, /nodes is 33/],
  [{ shape: "circle:6" }, /reached a boundary at time 0/],
  [{ shape: "circle", solid: { lambda: 1, mu: 0, density: 1 } }, /mu is 0/],
])("refuses the transient problem %j", (change, message) => {
  expect(() => elasticEcho({ ...echoProblem, ...change })).toThrow(InputError);
  expect(() => elasticEcho({ ...echoProblem, ...change })).toThrow(message);
});
