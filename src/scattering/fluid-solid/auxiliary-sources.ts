import type { Curve } from "../../geometry/curve.js";
import type { Experiment, Stations } from "../../measurements/survey.js";
import { addBlock, linearCombination, transpose } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { sum } from "../../numerics/vector.js";
import type { AuxiliarySources, Matching, SourcePlacement } from "../auxiliary-sources.js";
import { gridOn, type Piece, pieceOf } from "../boundary/grid.js";
import { assemble } from "../elastic/assemble.js";
import type { ElasticMedium } from "../elastic/medium.js";
import { receiverWaves, sourceWaves } from "../helmholtz/waves.js";
import { mismatchDerivatives, mismatchOf, type Superposition } from "./mismatch.js";
import { enlarged, liesWithin } from "./source-curves.js";

/**
 * The pressure as point sources inside the boundary, and the displacement as point forces outside it (Elschner, Hsiao
 * and Rathsfeld 2010, equations 23 and 24). The strengths are scaled so that their squared sum is a density's norm.
 */
export function fluidSolidSources(
  mediumAt: (k: number) => ElasticMedium,
  around: readonly Curve[],
  { count, gap }: SourcePlacement,
): AuxiliarySources {
  const [innerCurves, outerCurves] = [1 - gap, 1 / (1 - gap)].map((factor) =>
    around.map((curve) => enlarged(curve, factor)),
  );
  const [inner, outer, middle] = [innerCurves, outerCurves, around].map((curves) =>
    gridOn(
      curves,
      curves.map(() => count),
    ),
  );
  const points: Stations = {
    kind: "point",
    count: inner.size,
    coordinates: Float64Array.from(Array.from(inner.x, (x, j) => [x, inner.y[j]]).flat()),
  };
  const length = sum(middle.weight);
  const [ofSource, ofForce] = [2 * Math.PI, length].map((size) => complex(size / Math.sqrt(inner.size)));
  const placed = (block: ComplexMatrix, first: number): ComplexMatrix => {
    const all = complexZeros(block.rows, 3 * inner.size);
    addBlock(all, 0, first, first === 0 ? ofSource : ofForce, block);
    return all;
  };

  function matching(shape: readonly Curve[], experiment: Experiment): Matching {
    const { wavenumber: k } = experiment;
    const medium = mediumAt(k);
    const grid = gridOn(shape, Array(shape.length).fill(2 * Math.ceil(count / 2)));
    const reach = (node: number): Piece => outer.pieces[grid.pieces.indexOf(pieceOf(grid, node))];
    const ofSources: Superposition = (nodes) => {
      const { value, flux } = sourceWaves(nodes, { ...experiment, sources: points });
      const { single, adjoint } = assemble(medium, ["single", "adjoint"], nodes, outer, { reach });
      return {
        value: placed(value, 0),
        flux: placed(flux, 0),
        displacement: placed(single, inner.size),
        traction: placed(adjoint, inner.size),
      };
    };
    const ofIncident: Superposition = (nodes) => {
      const none = complexZeros(2 * nodes.size, experiment.sources.count);
      return { ...sourceWaves(nodes, experiment), displacement: none, traction: none };
    };
    const total =
      (strengths: ComplexMatrix): Superposition =>
      (nodes) => {
        const [sent, incident] = [ofSources(nodes), ofIncident(nodes)];
        const [value, flux, displacement, traction] = (["value", "flux", "displacement", "traction"] as const).map(
          (name) =>
            linearCombination([ONE, incident[name]], [ONE, complexProduct(whole(sent[name]), whole(strengths))]),
        );
        return { value, flux, displacement, traction };
      };
    return {
      radiation: placed(transpose(receiverWaves(inner, experiment).value), 0),
      mismatch: mismatchOf(grid, k, length, ofSources),
      incident: mismatchOf(grid, k, length, ofIncident),
      derivatives: (strengths, variations) =>
        mismatchDerivatives(grid, k, length, medium, total(strengths), variations),
    };
  }
  return { matching, surround: (shape) => liesWithin(innerCurves, shape) && liesWithin(shape, outerCurves) };
}
