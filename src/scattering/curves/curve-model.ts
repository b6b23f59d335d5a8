import type { Experiment } from "../../measurements/survey.js";
import { rowsOf, scaleColumns } from "../../numerics/blocks.js";
import { modulus } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { complexZeros } from "../../numerics/matrix.js";
import type { Background } from "../background.js";
import { Numbering } from "../boundary/combination.js";
import type { Grid } from "../boundary/grid.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import { framesOf } from "../boundary/volume-integral.js";
import type { Assembler } from "../helmholtz/operators.js";
import { addCouplings, addMatrices, coupling } from "../helmholtz/operators.js";
import type { Arrangement, Solver } from "../physics.js";
import { scalarSceneOf } from "../physics.js";
import type { TotalField } from "../scalar/condition.js";
import type { ScalarScene } from "../scalar/scalar-scene.js";
import { equispacedMesh, type ScalarSolver, scalarModel } from "./scalar-model.js";
import { withThinWalls } from "./thin-walls.js";

/** Factors the integral equations. The result takes incident traces to the total field. */
function factor(
  scene: ScalarScene,
  background: Background,
  assemble: Assembler,
  grid: Grid,
  experiment: Experiment,
): (incident: Traces) => TotalField {
  const { pieces } = grid;
  const eta = coupling(grid, modulus(background.index) * experiment.wavenumber);
  const numbering = new Numbering(
    scene.fluxesOn(grid),
    pieces.map(({ count }) => count),
  );
  const system = { matrix: complexZeros(numbering.size, numbering.size), grid, numbering };
  const regions = scene.regions(grid, experiment.wavenumber, eta);
  for (const region of regions) assemble(system, region);
  const rest = Object.entries(background.rest?.(grid, experiment) ?? {});
  addMatrices(
    system,
    regions[0],
    Object.fromEntries(rest.map(([name, kernel]) => [name, scaleColumns(kernel, grid.weight)])),
  );
  const solve = factorLu(system.matrix);
  return (incident) => {
    const components = scene.rightSides(grid, eta, incident);
    const unknowns = complexZeros(numbering.size, components[0].columns);
    const windows = pieces.flatMap(({ start, count }, piece) =>
      numbering.fluxes[piece].map((_, at) => [
        rowsOf(components[at], start, count),
        rowsOf(unknowns, numbering.startOf(piece, at), count),
      ]),
    );
    for (const [atNodes, inSystem] of windows) inSystem.data.set(atNodes.data);
    solve(unknowns);
    for (const [atNodes, inSystem] of windows) atNodes.data.set(inSystem.data);
    return scene.totalField(grid, components, (value) => [tangentialDerivative(grid, value)]);
  };
}

/** The equations of a scalar scene in a plane, on any grid. */
export function planeSolver(arrangement: Arrangement, assemble: Assembler): ScalarSolver<TotalField> {
  const [scene, { background }] = [scalarSceneOf(arrangement), arrangement];
  return {
    background,
    slownessAt: (obstacle) => scene.slownessAt(obstacle),
    factor: (grid, experiment) => factor(scene, background, assemble, grid, experiment),
    radiation: (grid, total, probes) => scene.radiation(grid, total, probes),
    sensitivity: (grid, k, u, v) => scene.sensitivity(grid, k, () => grid.curvature, u, v),
    byValues: (grid, k, values, u, v) => scene.byValues(framesOf(grid), k, values, u, v),
  };
}

export const curveSolver: Solver = {
  body: "curve",
  features: ["mixed", "nested", "background"],
  create: (arrangement) =>
    withThinWalls(scalarModel(planeSolver(arrangement, addCouplings), equispacedMesh), (assemble) =>
      planeSolver(arrangement, assemble),
    ),
};
