// The Jacobians of the two-step methods, against finite differences with the densities held fixed.
import { expect, it } from "vitest";
import { circle } from "../../src/geometry/curve.js";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { complex, interleave, ONE } from "../../src/numerics/complex.js";
import { factorLu } from "../../src/numerics/lu.js";
import { addScaled } from "../../src/numerics/vector.js";
import { gridOn } from "../../src/scattering/boundary/grid.js";
import { integratePairs } from "../../src/scattering/boundary/reciprocity.js";
import { bettiTerms } from "../../src/scattering/elastic/betti.js";
import { frozenBetti } from "../../src/scattering/elastic/frozen-betti.js";
import { mediumAt } from "../../src/scattering/elastic/medium.js";
import { elasticReceiverWaves, elasticSourceWaves } from "../../src/scattering/elastic/waves.js";
import { obliqueModel } from "../../src/scattering/electromagnetic/oblique.js";
import * as scalar from "../../src/scattering/helmholtz/waves.js";
import { allPairs, inChannels, moved, relativeError, ring } from "./setup.js";
import { singleLayer } from "./single-layer.js";
import { obliqueSeries } from "./vector-series.js";

const [variation] = namedShape("kite@0.3,0.2");

function difference(curve, count, field) {
  const at = (step) => field(gridOn([moved(curve, step, variation)], [count]));
  return addScaled(at(1e-5), -1, at(-1e-5)).map((value) => value / 2e-5);
}

it("moves Betti's formula", () => {
  const medium = mediumAt({ lambda: 1.7, mu: 0.8, density: 1.3 }, complex(2));
  const experiment = allPairs(medium.shear.re, inChannels(ring(2), ["p", "s"]), inChannels(ring(5), ["p", "s"]));
  const [apple] = namedShape("apple");
  const grid = gridOn([apple], [64]);
  // Cartesian components are what is held fixed. Any will do.
  const densities = elasticSourceWaves(
    { ...medium, shear: complex(5), pressure: complex(4) },
    experiment.sources,
  )(grid);
  const field = (own) =>
    integratePairs(
      own,
      experiment,
      bettiTerms(own, densities, elasticReceiverWaves(medium, experiment.receivers)(own)),
    );
  expect(
    relativeError(frozenBetti(grid, medium, experiment, densities, [[variation]]).data, difference(apple, 64, field)),
  ).toBeLessThan(1e-8);
});

const cylinder = { permittivity: complex(2), permeability: complex(1.6), tilt: 1, sent: "e" };
const oblique = allPairs(2.5, ring(1), inChannels(ring(6), ["e", "h"]));
const jacobianOf = (options) =>
  obliqueModel(cylinder)
    .frozen(options)
    .linearize([circle(0, 0, 0.7)], oblique, { accuracy: 1e-12 })
    .jacobian([[variation]]).data;

it("moves the single layers of the oblique fields", () => {
  const [k, count, disc] = [2.5 * Math.sin(1), 48, circle(0, 0, 0.7)];
  const grid = gridOn([disc], [count]);
  const expected = ["e", "h"].flatMap((field) => {
    const data = obliqueSeries(cylinder, 0.7, allPairs(2.5, ring(1), inChannels(ring(count, 0.7, 0), [field])));
    const ofSources = factorLu(singleLayer(grid, k).value)({ rows: count, columns: 1, data, complex: true });
    const [own, coefficient] = [allPairs(k, ring(1), ring(6)), interleave(Array(count).fill(ONE))];
    return [
      ...difference(disc, count, (at) =>
        integratePairs(at, own, [{ coefficient, ofSources, ofReceivers: scalar.receiverWaves(at, own).value }]),
      ),
    ];
  });
  expect(relativeError(jacobianOf({}), expected)).toBeLessThan(1e-8);
});

it("gives both fields the mean of their rows for the summed equation", () => {
  const stacked = jacobianOf({});
  expect(
    relativeError(
      jacobianOf({ summed: 1 }),
      stacked.map((value, at) => (value + stacked[(at + 12) % 24]) / 2),
    ),
  ).toBeLessThan(1e-14);
});

it("refuses the options of another model's two-step solver", () => {
  expect(() => obliqueModel(cylinder).frozen({ contraction: 0.5 })).toThrow(/no option contraction/);
});
