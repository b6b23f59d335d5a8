// The experiments of Elschner, Hsiao and Rathsfeld (2010), in their own family of ten parameters.
import { fourierSeries } from "../../../src/geometry/interpolate.js";
import { functionalAt } from "../../../src/inversion/drivers/kirsch-kress/functional.js";
import { Cholesky } from "../../../src/numerics/cholesky.js";
import { apply, asReal, rowOf } from "../../../src/numerics/matrix.js";
import { addScaled, dot } from "../../../src/numerics/vector.js";
import { fluidSolidModel } from "../../../src/scattering/fluid-solid/fluid-solid.js";
import { allPairs, ring } from "../setup.js";

export const fluid = { speed: 1500, density: 2.5e-8 };
export const solid = { lambda: 1.287373095, mu: 0.66315, density: 6.75e-8 };
export const model = fluidSolidModel(fluid, solid);
export const experimentAt = (omega) => allPairs(omega / fluid.speed, ring(1, 0, 0), ring(80, 0, 0));

export const egg = [-1, 0.1, 0.01, -0.001, 0.0001, 1, 0.1, 0.01, 0.001, 0.0001];
export const nonconvex = [1, 0.1, 0.04, 0.016, 0.008, -1, 0.02, -1.5, -0.01, 0.008];
/** Half way from their start (28) to the truth. */
export const halfWay = [1.3, -0.1, 0.1, -0.05, 0.018, -0.8, 0.05, -1.7, 0.03, -0.02].map(
  (value, i) => (value + nonconvex[i]) / 2,
);
export const disc = Array(10).fill(0);

const angles = Array.from({ length: 256 }, (_, j) => (Math.PI * j) / 128);
const waves = angles.map((t) => [Math.cos, Math.sin].flatMap((wave) => [1, 2, 3, 4, 5].map((mode) => wave(mode * t))));
const radii = (parameters) => waves.map((own) => 4 + (4 / Math.PI) * Math.atan(dot(own, parameters)));
const curveWith = (r) =>
  fourierSeries({ x: angles.map((t, j) => r[j] * Math.cos(t)), y: angles.map((t, j) => r[j] * Math.sin(t)) }, 60);

export const shapeOf = (parameters) => [curveWith(radii(parameters))];
export const variationsAt = (parameters) => [
  disc.map((_, index) => curveWith(waves.map((own) => ((4 / Math.PI) * own[index]) / (1 + dot(own, parameters) ** 2)))),
];

export const radialError = (found, truth) => Math.max(...addScaled(radii(found), -1, radii(truth)).map(Math.abs));

export const farField = (parameters, experiment) =>
  model.linearize(shapeOf(parameters), experiment, { accuracy: 1e-9 }).prediction;

/** Gauss-Newton steps, halved until they descend. `problemNear` gives the functional for the steps from a point. */
function minimize(problemNear, start, iterations) {
  let parameters = start;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const functional = problemNear(parameters);
    const { gram, descent, residual } = functional(parameters).linearize(variationsAt(parameters));
    const step = Cholesky.of(gram).solve(descent);
    const length = [0, 1, 2, 3, 4, 5, 6]
      .map((n) => 0.5 ** n)
      .find((share) => functional(addScaled(parameters, share, step))?.value < residual);
    if (!length) break;
    parameters = addScaled(parameters, length, step);
  }
  return parameters;
}

export function newton(experiment, values, start, iterations) {
  const functional = (parameters) => {
    const { prediction, jacobian } = model.linearize(shapeOf(parameters), experiment, { accuracy: 1e-4 });
    const rest = addScaled(values, -1, prediction);
    const linearize = (variations) => {
      const rows = asReal(jacobian(variations));
      const data = Float64Array.from(disc.flatMap((_, row) => [...apply(rows, rowOf(rows, row))]));
      return { gram: { rows: 10, columns: 10, data }, descent: apply(rows, rest), residual: dot(rest, rest) };
    };
    return { value: dot(rest, rest), linearize };
  };
  return minimize(() => functional, start, iterations);
}

/** The sources lie about `around`, or else about each iterate. */
export function kirschKress(experiment, values, start, iterations, { around, count, gap, ...weights }) {
  const problemNear = (current) => {
    const sources = model.auxiliarySources(shapeOf(around ?? current), { count, gap });
    return (parameters) =>
      sources.surround(shapeOf(parameters))
        ? functionalAt(sources, [{ experiment, values }], shapeOf(parameters), weights)
        : undefined;
  };
  return minimize(problemNear, start, iterations);
}
