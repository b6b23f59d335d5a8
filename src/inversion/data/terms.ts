import { median, sum } from "../../numerics/vector.js";
import type { DataTerm, LocalDataTerm } from "../parts.js";

function weightedSquares(weights: Float64Array): LocalDataTerm {
  return { weights, cost: ({ residual }, sample) => weights[sample] * residual[sample] ** 2 };
}

/** Squared residuals over the squares of `sigma`. */
export function leastSquares(): DataTerm {
  return {
    name: "least-squares",
    near({ sigma }): LocalDataTerm {
      const weights = new Float64Array(sigma.length);
      for (let sample = 0; sample < sigma.length; sample++) weights[sample] = 1 / (sigma[sample] * sigma[sample]);
      return weightedSquares(weights);
    },
  };
}

/**
 * Huber (1964): residuals past `threshold` times their median count by size, not by square. The reweighted squares
 * lie above Huber's loss and touch it at the current fit, so a step that lowers them lowers the loss.
 */
export function huber({ threshold = 2 }: { threshold?: number }): DataTerm {
  return {
    name: "huber",
    near({ residual, sigma }): LocalDataTerm {
      const sizes = residual.map((size, sample) => size / sigma[sample]);
      const knee = threshold * median(sizes) || Infinity;
      return weightedSquares(sizes.map((size, sample) => Math.min(1, knee / size) / sigma[sample] ** 2));
    },
  };
}

/**
 * The Poisson deviance of intensities, with Fisher's weights. Both sides are raised by `offset` times the mean
 * intensity, so that a dark sample does not take all the weight (Hohage and Werner 2013).
 */
export function poisson({ offset = 0.01 }: { offset?: number }): DataTerm {
  return {
    name: "poisson",
    quantities: ["intensity"],
    near({ measured, predicted }): LocalDataTerm {
      const floor = (offset * sum(measured)) / measured.length;
      return {
        weights: predicted.map((intensity) => 1 / (intensity + floor)),
        cost(fit, sample): number {
          const counted = fit.measured[sample] + floor;
          const excess = (fit.predicted[sample] + floor) / counted - 1;
          return 2 * counted * (excess - Math.log1p(excess));
        },
      };
    },
  };
}
