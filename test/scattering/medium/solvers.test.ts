import { describe, expect, it } from "vitest";
import { namedMedium } from "../../../src/geometry/medium/named-media.js";
import { convergedMediumField } from "../../../src/kinds/medium/simulator.js";
import { add, complex, divide, interleave, scale, sqrt, subtract, times } from "../../../src/numerics/complex.js";
import { rowOf } from "../../../src/numerics/matrix.js";
import { seededRandom } from "../../../src/numerics/random.js";
import { addScaled, dot } from "../../../src/numerics/vector.js";
import { coupledElements } from "../../../src/scattering/medium/coupled-elements.js";
import { cellMeans, discretize } from "../../../src/scattering/medium/discretize.js";
import { mediumModel, scatteredField } from "../../../src/scattering/medium/medium-model.js";
import { circleSeries, H, J, slope } from "../circle-series.js";
import { allPairs, relativeError, ring } from "../setup.js";
import { circleCore, layers } from "./setup.js";

const fieldOf = (solver, medium, experiment) => scatteredField(solver, cellMeans(solver, medium, 1), experiment);
const disc = (wavenumber, spacing) => ({ wavenumber, radius: 1, spacing, waveCount: 41 });
const bump = { radius: 1, contrast: (x, y) => scale(complex(0.8, 0.2), Math.exp(-18 * ((x - 0.2) ** 2 + y ** 2))) };

/** The series of a rod in a coat: in each mode, du/dr over u is carried outwards through the coat. */
function layeredSeries([[inner, ofRod], [outer, ofCoat]], experiment) {
  const k = experiment.wavenumber;
  const [rod, coat] = [ofRod, ofCoat].map(({ re }) => k * Math.sqrt(1 + re));
  const conditionOf = (n) => {
    const ratio = scale(divide(slope(J, n, rod * inner), J(n, rod * inner)), rod);
    const mismatch = (f) => subtract(scale(slope(f, n, coat * inner), coat), times(ratio, f(n, coat * inner)));
    const share = scale(divide(mismatch(J), mismatch(H)), -1);
    const value = add(J(n, coat * outer), times(share, H(n, coat * outer)));
    const flux = scale(add(slope(J, n, coat * outer), times(share, slope(H, n, coat * outer))), coat);
    return { value: divide(flux, value), flux: complex(-1) };
  };
  return circleSeries(conditionOf, outer, experiment);
}

describe.each([
  ["plane waves and far fields", allPairs(4, ring(2), ring(16))],
  ["point sources and near fields", allPairs(4, ring(2, 1.6), ring(16, 2))],
])("with %s", (_, experiment) => {
  const rings = [
    [0.35, complex(1.5)],
    [0.8, complex(0.45)],
  ];
  const exact = layeredSeries(rings, experiment);

  it("both solvers meet the layered cylinder's series", () => {
    for (const solver of [discretize({ radius: 1 }, experiment, 1 / 31, 0), coupledElements(disc(4, 0.03))])
      expect(relativeError(fieldOf(solver, layers(rings), experiment), exact)).toBeLessThan(4e-3);
  });

  it("the solvers agree on a lossy bump off the centre", () => {
    const [collocated, meshed] = [discretize({ radius: 1 }, experiment, 1 / 31, 0), coupledElements(disc(4, 0.02))];
    expect(relativeError(fieldOf(meshed, bump, experiment), fieldOf(collocated, bump, experiment))).toBeLessThan(3e-3);
  });

  it.each([
    ["sound-hard", complex(0)],
    ["impedance", complex(3, 1)],
  ])("a %s core meets the circle's series", (_name, impedance) => {
    const solver = coupledElements(disc(4, 0.04), { ...circleCore(0.6), impedance });
    const series = circleSeries({ value: times(complex(0, 1), impedance), flux: complex(1) }, 0.6, experiment);
    expect(relativeError(fieldOf(solver, layers([]), experiment), series)).toBeLessThan(6e-3);
  });
});

it("a simulation of a lossy cylinder meets its series", () => {
  const [experiment, contrast] = [allPairs(3, ring(1), ring(16)), complex(0.8, 0.5)];
  const series = circleSeries({ index: sqrt(add(contrast, complex(1))), density: complex(1) }, 0.7, experiment);
  const { field, error } = convergedMediumField({ radius: 1 }, layers([[0.7, contrast]]), experiment, 0);
  expect(relativeError(field, series)).toBeLessThan(1e-3);
  expect(error).toBeUndefined();
});

it("collocation converges spectrally on a smooth contrast", () => {
  const experiment = allPairs(4, ring(1), ring(8));
  const [coarse, finer, finest] = [6, 12, 24].map((cells) => {
    const solver = discretize({ radius: 1 }, experiment, 1 / cells, 0);
    const { x, y } = solver.nodes;
    return scatteredField(solver, interleave(Array.from(x, (_, i) => bump.contrast(x[i], y[i]))), experiment);
  });
  expect(relativeError(coarse, finest)).toBeLessThan(1e-2);
  expect(relativeError(finer, finest)).toBeLessThan(1e-5);
});

it.each([
  ["a solve a source", 2],
  ["loose solves of the regular waves, made stationary", 48],
])("GMRES with the FFT gives what the dense factorization gives: %s", (_, sources) => {
  const experiment = allPairs(6, ring(sources), ring(8));
  const [dense, iterative] = [Infinity, 0].map((denseNodes) =>
    fieldOf(discretize({ radius: 1 }, experiment, 0.1, denseNodes), namedMedium("bowl"), experiment),
  );
  expect(relativeError(iterative, dense)).toBeLessThan(1e-5);
});

// GMRES finds the fields to 1e-3, and the derivative is as good as they are.
describe.each([
  ["collocation", undefined, Infinity, 3, 1e-7],
  ["more sources than regular waves", undefined, Infinity, 60, 1e-7],
  ["FFT and GMRES", undefined, 0, 3, 2e-3],
  ["a sound-soft core", circleCore(0.3), 0, 3, 1e-7],
  ["an impedance core", { ...circleCore(0.3), impedance: complex(2) }, 0, 3, 1e-7],
])("the derivative with %s", (_, core, denseNodes, sources, accuracy) => {
  const experiment = allPairs(3, ring(sources, 2), ring(5));
  const [solver, exact] = [denseNodes, Infinity].map((most) => discretize({ radius: 1, core }, experiment, 0.12, most));
  const [contrast, random] = [cellMeans(solver, bump, 1), seededRandom(3)];
  const [data, factors] = [solver.weight.map(random.normal), contrast.map(random.normal)];
  const change = factors.map((factor, at) => factor * data[at >> 1]);
  const solved = mediumModel(solver).solve(contrast)(experiment);
  const { apply, adjoint } = solved.derivative();

  it("is that of the prediction", () => {
    const [ahead, behind] = [1e-4, -1e-4].map((step) =>
      scatteredField(exact, addScaled(contrast, step, change), experiment),
    );
    const difference = addScaled(ahead, -1, behind).map((value) => value / 2e-4);
    expect(relativeError(apply(change), difference)).toBeLessThan(accuracy);
  });

  it("is the same with and without a matrix", () => {
    const jacobian = solved.jacobian({ rows: 1, columns: data.length, data }, factors);
    expect(relativeError(apply(change), rowOf(jacobian, 0))).toBeLessThan(1e-12);
  });

  it("has its adjoint", () => {
    const samples = solved.prediction.map(random.normal);
    expect(dot(adjoint(samples), change) / dot(samples, apply(change))).toBeCloseTo(1, 11);
  });
});
