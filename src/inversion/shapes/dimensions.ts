import { apply, type Matrix } from "../../numerics/matrix.js";
import { dot } from "../../numerics/vector.js";
import type { ObstacleSummary } from "../../result/result.js";

const STEP: number = 1e-6;

/** An axis that passes 180 degrees has hardly turned. */
const change = (name: string, from: number, to: number): number =>
  name.endsWith("_deg") ? to - from - 180 * Math.round((to - from) / 180) : to - from;

/** The direction of an axis, from 0 up to 180 degrees. */
export const axisDegrees = (angle: number): number => ((((angle * 180) / Math.PI) % 180) + 180) % 180;

/** The dimensions of each body, with the parameters' covariance carried over to them. */
export function dimensionsOf(
  at: (parameters: Float64Array) => Readonly<Record<string, number>>[],
  parameters: Float64Array,
  covariance: Matrix,
): Pick<ObstacleSummary, "dimensions" | "dimension_sigma">[] {
  const moved = Array.from(parameters, (value, index) => at(parameters.with(index, value + STEP)));
  return at(parameters).map((values, obstacle) => {
    const deviation = (name: string): number => {
      const gradient = moved.map((each) => change(name, values[name], each[obstacle][name]) / STEP);
      // An angle that means nothing, as the azimuth of an axis along z, has no bound on its gradient.
      return Math.min(Math.sqrt(dot(gradient, apply(covariance, gradient))), name.endsWith("_deg") ? 180 : Infinity);
    };
    return {
      dimensions: values,
      dimension_sigma: Object.fromEntries(Object.keys(values).map((name) => [name, deviation(name)])),
    };
  });
}
