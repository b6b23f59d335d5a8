import type { Polygon } from "../../geometry/polygons/vertices.js";
import { displacementsAlong } from "../../geometry/variations.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { normalsOn } from "../boundary/grid.js";
import { hadamardJacobian } from "../boundary/reciprocity.js";
import { planeSolver } from "../curves/curve-model.js";
import type { Meshing } from "../curves/scalar-model.js";
import { type Mesher, scalarModel } from "../curves/scalar-model.js";
import { addCouplingsByParts } from "../helmholtz/maue.js";
import { addCouplings } from "../helmholtz/operators.js";
import type { ForwardModel } from "../model.js";
import type { Solver } from "../physics.js";
import type { ScalarCondition } from "../scalar/condition.js";
import { withCornersMended } from "./corner-correction.js";
import { gradedMesh } from "./graded-mesh.js";
import { movingEdgesJacobian } from "./moving-edges.js";

function mesher({ interior, unknowns, fluxPerValue }: ScalarCondition): Mesher<Polygon> {
  // Nodes any closer to a corner add more rounding than accuracy, and the derivatives of Maue's form magnify it.
  const nearest = !interior && unknowns.includes("value") ? 1e-9 : 1e-13;
  return (shape, experiment, [k], resolution) => {
    const { grid, motionOf } = gradedMesh(shape, experiment, k, resolution, nearest);
    const jacobian: Meshing<Polygon>["jacobian"] = (variations, totals, hadamard) => {
      const motions = variations.map((ofPolygon, obstacle) =>
        ofPolygon.map((variation) => motionOf(obstacle, variation)),
      );
      if (!interior) return movingEdgesJacobian(grid, experiment, totals, motions.flat(), fluxPerValue);
      const displacements = grid.pieces.map((piece, obstacle) =>
        displacementsAlong(motions[obstacle], normalsOn(grid, piece), ({ shift }) => ({
          x: shift.x.subarray(piece.start),
          y: shift.y.subarray(piece.start),
        })),
      );
      return hadamardJacobian(grid, experiment, hadamard(), displacements.map(whole));
    };
    return { grid, jacobian };
  };
}

/**
 * Polygons under any scalar condition, by the equations of smooth curves on a graded mesh. Where the wave
 * enters, the hypersingular parts of both sides cancel. Elsewhere they are integrated by parts.
 */
export const polygonSolver: Solver = {
  body: "polygon",
  create(arrangement): ForwardModel<Polygon> {
    const condition = arrangement.parts[0].condition as ScalarCondition;
    const assemble = withCornersMended(condition.interior ? addCouplings : addCouplingsByParts);
    return scalarModel(planeSolver(arrangement, assemble), mesher(condition));
  },
};
