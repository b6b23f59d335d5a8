import type { Arc } from "../../geometry/arcs/arc.js";
import { advanced } from "../../geometry/curve.js";
import type { Variations } from "../../geometry/variations.js";
import { linearCombination } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { resolvedArcGrid } from "../arcs/arc-grid.js";
import { type Fields, termsOf } from "../boundary/bilinear-form.js";
import { integratePairs, shapeJacobian } from "../boundary/reciprocity.js";
import type { ForwardModel, Linearization, Resolution } from "../model.js";
import { bettiTerms } from "./betti.js";
import { FREE_TRACE, type Impenetrable } from "./conditions.js";
import { tipForces } from "./crack-tips.js";
import type { Waves } from "./discretization.js";
import { backgroundAt, wavesIn } from "./elastic-model.js";
import { factorFirstKind } from "./first-kind.js";
import type { Solid } from "./medium.js";
import { type Component, energyMomentum, withStrain } from "./sensitivity.js";
import { calderonRule } from "./solvers/calderon.js";
import { fixedOrderCounts } from "./solvers/fixed-order.js";
import { elasticReceiverWaves, elasticSourceWaves } from "./waves.js";

/** A search for cracks solves many, and these nodes leave a small one an error below laboratory noise. */
const AFFORDABLE: number = 112;

/** Cracks by the Calderón calculus, with derivatives by reciprocity that cover the faces and the tips. */
export function crackModel(background: Solid, condition: Impenetrable): ForwardModel<Arc> {
  const free = FREE_TRACE[condition];
  const [meanOperator, sign] = condition === "rigid" ? (["adjoint", -1] as const) : (["double", 1] as const);
  return {
    ...wavesIn(background),
    linearize(shape, experiment, resolution): Linearization<Arc> {
      const medium = backgroundAt(background, experiment);
      const onBothFaces = ({ nodeLimit = Infinity, ...own }: Resolution): number[] =>
        resolvedArcGrid(shape, experiment, { ...own, nodeLimit: nodeLimit / 2 }).pieces.map(({ count }) => 2 * count);
      const counts = fixedOrderCounts(3, AFFORDABLE, onBothFaces, resolution);
      const straddling = (arc: Arc, index: number): Arc => advanced(arc, Math.PI / counts[index]);
      const rule = calderonRule(shape.map(straddling), counts);
      const { grid } = rule;
      const solve = factorFirstKind(rule, medium, condition, shape.length);
      const [sent, heard] = [
        elasticSourceWaves(medium, experiment.sources),
        elasticReceiverWaves(medium, experiment.receivers),
      ];
      const scattered = solve(sent);
      const jacobian = (variations: Variations<Arc>): ComplexMatrix => {
        const [u, v] = [scattered, solve(heard)].map((traces) => traces[free] as ComplexMatrix);
        const mean = rule.operators(medium, "exterior", [meanOperator])[meanOperator] as ComplexMatrix;
        // The density is half of the jump; the incident wave and the layer itself give the mean of the two faces.
        const onFaces = (density: ComplexMatrix, waves: Waves): Fields<Component> =>
          withStrain(grid, {
            [free]: linearCombination(
              [ONE, density],
              [ONE, waves(grid)[free]],
              [complex(sign), complexProduct(whole(mean), whole(density))],
            ),
          });
        const terms = termsOf(grid, energyMomentum(medium, 1), onFaces(u, sent), onFaces(v, heard));
        const moves = variations.map((ofCrack, index) => ofCrack.map((variation) => straddling(variation, index)));
        const ofTips = tipForces(shape, grid, medium, condition, experiment, [u, v], variations);
        return linearCombination([ONE, shapeJacobian(grid, experiment, terms, moves)], [ONE, ofTips]);
      };
      return {
        prediction: integratePairs(grid, experiment, bettiTerms(grid, scattered, heard(grid))),
        nodes: grid.size,
        jacobian,
      };
    },
  };
}
