import { surfaceGradient, totalCurvature, unitTangents } from "../../geometry/surface/calculus.js";
import type { Surface } from "../../geometry/surface/surface.js";
import { ZERO } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { concatenate, sum } from "../../numerics/vector.js";
import { hadamardJacobian, integratePairs } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import type { Frames } from "../boundary/volume-integral.js";
import type { ForwardModel, Linearization } from "../model.js";
import type { Solver } from "../physics.js";
import { isMixed, scalarSceneOf } from "../physics.js";
import type { ScalarCondition, TotalField } from "../scalar/condition.js";
import type { ScalarScene } from "../scalar/scalar-scene.js";
import { planPatches } from "./degrees.js";
import { factorSystem, realRows } from "./galerkin.js";
import { helmholtzSystem } from "./helmholtz-operator.js";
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
function factor(scene: ScalarScene, nodes: SurfaceNodes, k: number): (incident: Traces) => TotalField {
  const eta = surfaceCoupling(nodes, k);
  const solve = factorSystem(nodes, helmholtzSystem(scene.fluxesOn(nodes), scene.regions(nodes, k, eta)));
  return (incident) => {
    const components = scene.rightSides(nodes, eta, incident);
    const series = solve(components);
    // The first component is the value, except on a sound-soft body, where no integrand takes the gradient.
    return scene.totalField(nodes, components, () => tangentialGradient(nodes, series));
  };
}

function surfaceFrames(nodes: SurfaceNodes): Frames {
  const pairs = nodes.pieces.map(unitTangents);
  return { ...nodes, tangents: [0, 1].map((axis) => concatenate(pairs.map((pair) => pair[axis].data))) };
}

/** The spectral Galerkin solver of separate bodies in a scalar wave, with derivatives by reciprocity. */
export const surfaceSolver: Solver = {
  body: "surface",
  features: ["mixed"],
  create(arrangement): ForwardModel<Surface> {
    const scene = scalarSceneOf(arrangement);
    const { unknowns, fluxPerValue = ZERO, interior } = arrangement.parts[0].condition as ScalarCondition;
    const freezes = !interior && !isMixed(arrangement);
    return {
      incidentField: incidentField3d,
      frozen: freezes
        ? (options) => homotheticModel(unknowns.includes("value") ? fluxPerValue : undefined, options)
        : undefined,
      linearize(shape, experiment, resolution): Linearization<Surface> {
        const k = experiment.wavenumber;
        const demands = scene
          .fluxesOn({ pieces: shape })
          .map(({ length }, body) => ({ wavenumber: scene.slownessAt(body) * k, components: length }));
        const nodes = nodesOn(planPatches(shape, experiment, demands, resolution));
        const solve = factor(scene, nodes, k);
        const total = solve(sourceWaves3d(nodes, experiment));
        const probes = (): Traces => receiverWaves3d(nodes, experiment);
        const curvatures = (): Float64Array =>
          concatenate(nodes.pieces.map((patch) => totalCurvature(patch.surface, patch)));
        return {
          prediction: integratePairs(nodes, experiment, scene.radiation(nodes, total, probes())),
          nodes: sum(nodes.pieces.map(({ harmonics }, body) => demands[body].components * harmonics)),
          jacobian(variations): ComplexMatrix {
            const terms = scene.sensitivity(nodes, k, curvatures, total, solve(probes()));
            return hadamardJacobian(nodes, experiment, terms, normalMoves(nodes, variations));
          },
          byValues: (values) =>
            scene
              .byValues(surfaceFrames(nodes), k, values, total, solve(probes()))
              .map((terms) => integratePairs(nodes, experiment, terms)),
        };
      },
    };
  },
};
