import type { Fit } from "../../inversion/data/fit.js";
import { summarize, weightedResiduals } from "../../inversion/data/normal-equations.js";
import { weigh } from "../../inversion/data/weighting.js";
import { type Leg, linearize } from "../../inversion/iterate.js";
import type { Iterate } from "../../inversion/parts.js";
import { sobolev } from "../../inversion/penalties/sobolev.js";
import type { FitStatistics } from "../../inversion/posterior.js";
import type { Outcome } from "../../inversion/run.js";
import type { StepProblem } from "../../inversion/step-problem.js";
import { mostLikelyWeight } from "../../inversion/weights/marginal-likelihood.js";
import { once } from "../../support/remember.js";

/** A fit linearized under a Gaussian prior, whatever the strategy's own penalty, and the prior's most likely weight. */
export function gaussianFit(leg: Leg, fit: Fit, at: Iterate, order: number): { problem: StepProblem; weight: number } {
  const strategy = { ...leg.strategy, penalty: sobolev({ order }) };
  const { problem } = linearize({ ...leg, strategy }, fit, [at], "shape");
  return { problem, weight: mostLikelyWeight(problem, [at]) };
}

/** An image is compared with no other, so one prior will do where a `Posterior` averages over all orders. */
export function statisticsOf({ leg, fit, chosen }: Outcome<unknown>): FitStatistics {
  const weighting = weigh(leg.strategy.dataTerm, fit);
  const { dataCount, redundancy } = summarize(fit, weighting, weightedResiduals(fit, weighting));
  const degreesOfFreedom = once(() => {
    const { problem, weight } = gaussianFit(leg, fit, chosen, chosen.order ?? 2);
    return problem.degreesOfFreedom(weight);
  });
  return {
    dataCount,
    redundancy,
    get degreesOfFreedom(): number {
      return degreesOfFreedom();
    },
  };
}
