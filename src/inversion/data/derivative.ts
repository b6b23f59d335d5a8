import type { LinearMap } from "../../numerics/linear-map.js";
import { addScaled, concatenate, entrywiseProduct } from "../../numerics/vector.js";
import type { Fit } from "./fit.js";
import { observeChange } from "./observation.js";
import type { Weighting } from "./weighting.js";

/**
 * W^(1/2) J as a map from the parameters to the values of all bands, one after another. Undefined unless
 * the predictions offer their derivative without a matrix.
 */
export function weightedDerivative({ bands, selection, parameters }: Fit, { roots }: Weighting): LinearMap | undefined {
  const weighted = (values: Float64Array): Float64Array => entrywiseProduct(values, roots);
  const parts: { model: LinearMap; detector: LinearMap; length: number }[] = [];
  for (const { prediction, field, values } of bands) {
    const model = prediction.derivative?.();
    if (!model) return undefined;
    parts.push({ model, detector: observeChange(selection.quantity, field), length: values.length });
  }
  return {
    apply: (step) => weighted(concatenate(parts.map(({ model, detector }) => detector.apply(model.apply(step))))),
    adjoint(values): Float64Array {
      let [rest, total]: Float64Array[] = [weighted(values), new Float64Array(parameters.length)];
      for (const { model, detector, length } of parts) {
        total = addScaled(total, 1, model.adjoint(detector.adjoint(rest.subarray(0, length))));
        rest = rest.subarray(length);
      }
      return total;
    },
  };
}
