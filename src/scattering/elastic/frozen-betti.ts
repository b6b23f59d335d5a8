import type { Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import { linearCombination } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { frozenJacobian, sideways } from "../boundary/motions.js";
import type { Term } from "../boundary/reciprocity.js";
import { bettiTerms } from "./betti.js";
import type { ElasticTraces } from "./discretization.js";
import type { ElasticMedium } from "./medium.js";
import { elasticReceiverWaves, isShear } from "./waves.js";

/**
 * The derivative of Betti's formula while the displacement and the traction keep their values at the nodes: the
 * second step of Chapko, Gintides and Mindrinos (2017, equation 24). It is not the derivative of the far field.
 */
export function frozenBetti(
  grid: Grid,
  medium: ElasticMedium,
  experiment: Experiment,
  total: Partial<ElasticTraces>,
  variations: Variations,
): ComplexMatrix {
  const { receivers } = experiment;
  const [probes, across] = [grid, sideways(grid)].map(elasticReceiverWaves(medium, receivers));
  const terms = bettiTerms(grid, total, probes);
  // A step along a direction multiplies a receiver's plane wave by -i k x.direction.
  const shifted = ({ normalX, normalY }: Grid): Term[] =>
    terms.map((term) => {
      const moved = complexZeros(grid.size, receivers.count);
      for (let at = 0; at < moved.data.length; at += 2) {
        const [node, station] = [Math.floor(at / (2 * receivers.count)), (at >> 1) % receivers.count];
        const k = medium[isShear(receivers, station) ? "shear" : "pressure"].re;
        const rate =
          k *
          (receivers.coordinates[2 * station] * normalX[node] + receivers.coordinates[2 * station + 1] * normalY[node]);
        moved.data[at] = rate * term.ofReceivers.data[at + 1];
        moved.data[at + 1] = -rate * term.ofReceivers.data[at];
      }
      return { ...term, ofReceivers: moved };
    });
  // A turn tips the normal against the tangent.
  const tipped = { ...across, traction: linearCombination([complex(-1), across.traction]) };
  const turn = bettiTerms(grid, { displacement: total.displacement }, tipped);
  return frozenJacobian(
    grid,
    experiment,
    { normal: shifted(grid), tangent: shifted(sideways(grid)), stretch: terms, turn },
    variations,
  );
}
