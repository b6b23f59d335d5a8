import type { ValueKind } from "../../keys/values.js";
import { numberKind, positive, wholeNumber } from "../../keys/values.js";
import { huber, leastSquares, poisson } from "../data/terms.js";
import { kirschKress } from "../drivers/kirsch-kress/method.js";
import { twoStep } from "../drivers/two-step/method.js";
import { nesterovLandweber } from "../methods/landweber.js";
import { newtonCg } from "../methods/newton-cg.js";
import { iterativelyRegularized, levenbergMarquardt, tikhonov } from "../methods/tikhonov-type.js";
import { truncatedSvd } from "../methods/truncated-svd.js";
import type { DataTerm, Method, Penalty, StopRule, WeightRule } from "../parts.js";
import { growingBandwidth, l2, sobolev } from "../penalties/sobolev.js";
import { totalVariation } from "../penalties/total-variation.js";
import { convergence, discrepancy, heldOut, iterationLimit, stagnation, timeLimit } from "../stops/rules.js";
import { fixedWeight, geometricDecay } from "../weights/a-priori.js";
import { crossValidation, lCurve, quasiOptimality } from "../weights/heuristic-rules.js";
import { marginalLikelihood } from "../weights/marginal-likelihood.js";
import { discrepancyWeight, misfitRatio } from "../weights/residual-rules.js";

export interface BuiltIn<Part> {
  make(options: Readonly<Record<string, number>>): Part;
  readonly options?: Readonly<Record<string, ValueKind<number>>>;
}

export interface PartKind<Part> {
  /** Its key in a strategy's definition. */
  readonly key: string;
  /** The function by which such a part is recognized. */
  readonly duty: keyof Part & string;
  readonly builtIn: Readonly<Record<string, BuiltIn<Part>>>;
}

const order: ValueKind<number> = numberKind("a number from 0 to 20", {}, (value) => value >= 0 && value <= 20);
const ratio: ValueKind<number> = numberKind("a number between 0 and 1", {}, (value) => value > 0 && value < 1);
const count: ValueKind<number> = numberKind(
  "a whole number, 1 or more",
  {},
  (value) => Number.isInteger(value) && value > 0,
);

const sourceOptions: Readonly<Record<string, ValueKind<number>>> = {
  sources: wholeNumber(8, 512),
  gap: ratio,
  data_weight: positive,
  density_weight: positive,
};

export const methods: PartKind<Method> = {
  key: "method",
  duty: "propose",
  builtIn: {
    irgn: { make: iterativelyRegularized },
    "levenberg-marquardt": { make: levenbergMarquardt },
    tikhonov: { make: tikhonov, options: { inner_iterations: count } },
    "newton-cg": { make: newtonCg, options: { ratio } },
    "truncated-svd": { make: truncatedSvd },
    landweber: { make: nesterovLandweber },
    "kirsch-kress": { make: kirschKress(false), options: sourceOptions },
    "kirsch-kress-moving": { make: kirschKress(true), options: sourceOptions },
    "two-step": {
      make: twoStep,
      options: {
        step: positive,
        iterations: count,
        first_mode: count,
        last_mode: count,
        summed: wholeNumber(0, 1),
        contraction: ratio,
        density_weight: positive,
        augmented_weight: positive,
        source_degree: wholeNumber(2, 40),
        node_degree: wholeNumber(2, 40),
      },
    },
  },
};

export const penalties: PartKind<Penalty> = {
  key: "penalty",
  duty: "candidates",
  builtIn: {
    l2: { make: l2 },
    sobolev: { make: sobolev, options: { order } },
    "total-variation": { make: totalVariation, options: { rounding: positive } },
    "growing-bandwidth": { make: growingBandwidth, options: { start: positive, growth: positive, order } },
  },
};

export const weightRules: PartKind<WeightRule> = {
  key: "weight",
  duty: "choose",
  builtIn: {
    fixed: { make: fixedWeight, options: { value: positive } },
    geometric: { make: geometricDecay, options: { start: positive, ratio } },
    discrepancy: { make: discrepancyWeight, options: { margin: positive, ratio } },
    ratio: { make: misfitRatio, options: { ratio } },
    "l-curve": { make: lCurve },
    gcv: { make: crossValidation },
    "quasi-optimality": { make: quasiOptimality },
    "marginal-likelihood": { make: marginalLikelihood },
  },
};

export const stopRules: PartKind<StopRule> = {
  key: "stop",
  duty: "check",
  builtIn: {
    discrepancy: { make: discrepancy, options: { margin: positive, stride: positive } },
    convergence: { make: convergence, options: { stride: positive } },
    stagnation: { make: stagnation, options: { tolerance: ratio, patience: count } },
    "held-out": { make: heldOut, options: { patience: count } },
    iterations: { make: iterationLimit, options: { limit: count } },
    time: { make: timeLimit, options: { seconds: positive } },
  },
};

export const dataTerms: PartKind<DataTerm> = {
  key: "data_term",
  duty: "near",
  builtIn: {
    "least-squares": { make: leastSquares },
    huber: { make: huber, options: { threshold: positive } },
    poisson: { make: poisson, options: { offset: positive } },
  },
};
