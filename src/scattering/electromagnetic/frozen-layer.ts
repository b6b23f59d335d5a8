import type { Variations } from "../../geometry/variations.js";
import { type Experiment, stationAt } from "../../measurements/survey.js";
import { linearCombination } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { frozenJacobian } from "../boundary/motions.js";
import type { Term } from "../boundary/reciprocity.js";
import { everywhere } from "../boundary/reciprocity.js";
import { addOperators } from "../helmholtz/operators.js";
import { AXIAL_FIELDS, type AxialField, type AxialTraces } from "./cylinder.js";

/** The densities of the single layers that are the two scattered fields. */
export function layerDensities(
  grid: Grid,
  k: number,
  total: AxialTraces,
  incident: AxialTraces,
): Record<AxialField, ComplexMatrix> {
  const single = complexZeros(grid.size, grid.size);
  addOperators(single, grid, complex(k), "exterior", [{ single: ONE }]);
  const solve = factorLu(single);
  const [e, h] = AXIAL_FIELDS.map((field) =>
    solve(linearCombination([ONE, total[field].value], [complex(-1), incident[field].value])),
  );
  return { e, h };
}

/**
 * The derivative of those layers while their densities keep their values at the nodes (Gintides and Mindrinos 2019,
 * equation 27). The fluxes of `across` are the receivers' derivatives along the boundary.
 */
export function frozenLayers(
  grid: Grid,
  experiment: Experiment,
  densities: Record<AxialField, ComplexMatrix>,
  [probes, across]: readonly AxialTraces[],
  variations: Variations,
): ComplexMatrix {
  const against = (pair: AxialTraces, trace: "value" | "flux"): Term[] =>
    AXIAL_FIELDS.map((field) => ({
      coefficient: everywhere(grid, ONE),
      ofSources: densities[field],
      ofReceivers: pair[field][trace],
    }));
  const integrands = {
    normal: against(probes, "flux"),
    tangent: against(across, "flux"),
    stretch: against(probes, "value"),
  };
  return frozenJacobian(grid, experiment, integrands, variations);
}

/**
 * Gives the samples of Ez and Hz at one place the mean of their derivatives. Least squares with that Jacobian fits
 * the sum of the two fields alone (ibid., equation 25).
 */
export function summed(jacobian: ComplexMatrix, { receivers, sourceOf, receiverOf }: Experiment): ComplexMatrix {
  const firstAt = new Map<string, number>();
  const { rows, columns, data } = jacobian;
  sourceOf.forEach((source, sample) => {
    const key = `${source} ${stationAt(receivers, receiverOf[sample])}`;
    const partner = firstAt.get(key);
    if (partner === undefined) firstAt.set(key, sample);
    for (let at = 0; partner !== undefined && at < 2 * rows; at++) {
      const [own, other] = [sample, partner].map((column) => 2 * ((at >> 1) * columns + column) + (at & 1));
      data[own] = data[other] = (data[own] + data[other]) / 2;
    }
  });
  return jacobian;
}
