import { surfaceGradient, totalCurvature } from "../../geometry/surface/calculus.js";
import type { Surface } from "../../geometry/surface/surface.js";
import { complex, ONE, scale, ZERO } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { concatenate, sum } from "../../numerics/vector.js";
import { hadamardJacobian, integratePairs } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import type { ForwardModel, Linearization } from "../model.js";
import type { Solver } from "../physics.js";
import {
  radiationTerms,
  rightSides,
  type ScalarCondition,
  sensitivityTerms,
  slowness,
  type TotalField,
  tracesOf,
} from "../scalar/condition.js";
import { planPatches } from "./degrees.js";
import { factorOperator, realRows } from "./galerkin.js";
import { helmholtzOperator } from "./helmholtz-operator.js";
import { homotheticModel } from "./homothetic/homothetic-model.js";
import { nodesOn, normalMoves, type SurfaceNodes } from "./nodes.js";
import { incidentField3d, receiverWaves3d, sourceWaves3d } from "./waves.js";

/** The coupling parameter of a combined equation: k (Kress 1985), kept from vanishing on a small obstacle. */
export function surfaceCoupling({ weight }: SurfaceNodes, k: number): number {
  return Math.max(k, Math.sqrt(Math.PI / sum(weight)));
}

/** The derivatives of fields along two orthonormal tangents, from their series. */
function tangentialGradient({ pieces, size }: SurfaceNodes, series: ComplexMatrix): ComplexMatrix[] {
  const parts = pieces.map((patch) => surfaceGradient(patch, realRows(series, patch.firstHarmonic, patch.harmonics)));
  return [0, 1].map((axis) => ({ ...series, rows: size, data: concatenate(parts.map((part) => part[axis].data)) }));
}

/** Factors the integral equations. The result takes incident traces to the total field. */
function factor(condition: ScalarCondition, nodes: SurfaceNodes, k: number): (incident: Traces) => TotalField {
  const { unknowns, index = ONE } = condition;
  const system = condition.system(surfaceCoupling(nodes, k));
  const operator = helmholtzOperator(
    unknowns.map((name) => name === "flux"),
    { wavenumber: complex(k), terms: system.exterior },
    system.interior && { wavenumber: scale(index, k), terms: system.interior },
  );
  const solve = factorOperator(nodes, operator);
  return (incident) => {
    const fields = solve(rightSides(system, incident));
    const values = fields.map((field) => field.values);
    const gradient = (): ComplexMatrix[] => tangentialGradient(nodes, fields[unknowns.indexOf("value")].series);
    return { ...tracesOf(condition, values), gradient };
  };
}

/** The spectral Galerkin solver of a boundary condition on surfaces, with derivatives by reciprocity. */
export function acousticSurfaceModel(condition: ScalarCondition): ForwardModel<Surface> {
  const components = condition.unknowns.length;
  const fluxPerValue = condition.unknowns.includes("value") ? (condition.fluxPerValue ?? ZERO) : undefined;
  return {
    incidentField: incidentField3d,
    frozen: condition.index ? undefined : (options) => homotheticModel(fluxPerValue, options),
    linearize(shape, experiment, resolution): Linearization<Surface> {
      const k = experiment.wavenumber;
      const demand = { wavenumber: slowness(condition) * k, components };
      const nodes = nodesOn(planPatches(shape, experiment, demand, resolution));
      const solve = factor(condition, nodes, k);
      const total = solve(sourceWaves3d(nodes, experiment));
      const probes = (): Traces => receiverWaves3d(nodes, experiment);
      const curvatures = (): Float64Array =>
        concatenate(nodes.pieces.map((patch) => totalCurvature(patch.surface, patch)));
      return {
        prediction: integratePairs(nodes, experiment, radiationTerms(condition, total, probes())),
        nodes: components * nodes.harmonics,
        jacobian(variations): ComplexMatrix {
          const terms = sensitivityTerms(condition.sensitivity(k), { ...nodes, curvatures }, total, solve(probes()));
          return hadamardJacobian(nodes, experiment, terms, normalMoves(nodes, variations));
        },
      };
    },
  };
}

export const surfaceSolver: Solver = {
  body: "surface",
  create: ({ parts }) => acousticSurfaceModel(parts[0].condition as ScalarCondition),
};
