import type { Curve } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { complex } from "../../numerics/complex.js";
import { once } from "../../support/remember.js";
import { termsOf } from "../boundary/bilinear-form.js";
import { type Grid, gridOn } from "../boundary/grid.js";
import { nodeCounts, withUnknowns } from "../boundary/node-counts.js";
import { integratePairs, shapeJacobian, type Term } from "../boundary/reciprocity.js";
import { requireOptions } from "../frozen-options.js";
import type { ForwardModel, Linearization, Resolution } from "../model.js";
import { bettiTerms } from "./betti.js";
import { factorInclusion, type Solve } from "./conditions.js";
import { frozenBetti } from "./frozen-betti.js";
import { type ElasticMedium, mediumAt, type Solid, shearSpeed, speedRatio } from "./medium.js";
import { innerRates } from "./parameters.js";
import { energyMomentum, withStrain } from "./sensitivity.js";
import { solidValueTerms } from "./solid-integrals.js";
import { nystrom } from "./solvers/nystrom.js";
import { elasticReceiverWaves, elasticSourceWaves } from "./waves.js";

/** A factored boundary value problem. */
export interface Factored {
  readonly grid: Grid;
  readonly solve: Solve;
  /** What fills the obstacle, if waves enter it. */
  readonly inner?: { readonly solid: Solid; readonly medium: ElasticMedium };
}

export type Factorization = (
  shape: readonly Curve[],
  medium: ElasticMedium,
  experiment: Experiment,
  resolution: Resolution,
) => Factored;

/** An experiment's wavenumber is that of the background's S wave. */
export const backgroundAt = (solid: Solid, { wavenumber }: Experiment): ElasticMedium =>
  mediumAt(solid, complex(wavenumber * shearSpeed(solid)));

export const wavesIn = (background: Solid): Pick<ForwardModel, "incidentField" | "wavenumberOf"> => ({
  // A plane wave has no far field.
  incidentField: ({ sourceOf }) => new Float64Array(2 * sourceOf.length),
  wavenumberOf: ({ wavenumber }, wave) => wavenumber * (wave === "p" ? speedRatio(background) : 1),
});

/** Plane P and S waves in, their far fields out, with derivatives by reciprocity. */
export function elasticModel(
  background: Solid,
  factor: Factorization,
  derivative: "exact" | "frozen" = "exact",
): ForwardModel {
  return {
    ...wavesIn(background),
    frozen(options): ForwardModel {
      requireOptions(options, []);
      return elasticModel(background, factor, "frozen");
    },
    linearize(shape, experiment, resolution): Linearization {
      const medium = backgroundAt(background, experiment);
      const { grid, solve, inner } = factor(shape, medium, experiment, resolution);
      const total = solve(elasticSourceWaves(medium, experiment.sources));
      const probes = elasticReceiverWaves(medium, experiment.receivers);
      const ofReceivers = once(() => solve(probes));
      const jump = [...energyMomentum(medium, 1), ...(inner ? energyMomentum(inner.medium, -1) : [])];
      const sensitivity = (): Term[] => termsOf(grid, jump, withStrain(grid, total), withStrain(grid, ofReceivers()));
      return {
        prediction: integratePairs(grid, experiment, bettiTerms(grid, total, probes(grid))),
        nodes: grid.size,
        jacobian: (variations) =>
          derivative === "frozen"
            ? frozenBetti(grid, medium, experiment, total, variations)
            : shapeJacobian(grid, experiment, sensitivity(), variations),
        byValues:
          inner &&
          ((values): Float64Array[] =>
            solidValueTerms(
              grid,
              inner.medium,
              innerRates(values, inner.solid, inner.medium),
              total,
              ofReceivers(),
            ).map((terms) => integratePairs(grid, experiment, terms))),
      };
    },
  };
}

/** A solid that is welded to the background (Chapko, Gintides and Mindrinos 2017). */
export function inclusionModel(background: Solid, inclusion: Solid): ForwardModel {
  return elasticModel(background, (shape, outer, experiment, resolution) => {
    const inner = mediumAt(inclusion, complex(outer.shear.re * shearSpeed(background)));
    const largest = Math.max(outer.shear.re, inner.shear.re);
    const grid = gridOn(shape, nodeCounts(shape, experiment, largest, withUnknowns(resolution, 4)));
    return { grid, inner: { solid: inclusion, medium: inner }, solve: factorInclusion(nystrom(grid), outer, inner) };
  });
}
