import { add, type Complex, complex, entry, interleave, times, ZERO } from "../../../numerics/complex.js";
import type { ComplexMatrix } from "../../../numerics/matrix.js";
import { surfaceCoupling } from "../../surfaces/acoustic-model.js";
import { factorSystem } from "../../surfaces/galerkin.js";
import { PointPair } from "../../surfaces/kernel.js";
import type { SurfaceNodes } from "../../surfaces/nodes.js";
import type { ElasticMedium } from "../medium.js";
import { layerKernel } from "./kernel.js";

/** A complex vector at each point of space. */
export type VectorField = (point: readonly number[]) => readonly Complex[];

const AXES: readonly number[] = [0, 1, 2];

/**
 * The radiating field that cancels an incident one on the surfaces, as a double layer less i eta times a single layer
 * (Brakhage and Werner 1965), which has no resonances. It is accurate a few node spacings away from them.
 */
export function scatterOffRigid(nodes: SurfaceNodes, medium: ElasticMedium, incident: VectorField): VectorField {
  const { size, points, normals, weight } = nodes;
  const kernel = layerKernel(medium, 1, -medium.mu * surfaceCoupling(nodes, medium.shear.re));
  const identity = AXES.flatMap((i) => AXES.map((j) => complex(i === j ? 0.5 : 0)));
  const operators = nodes.pieces.map(() => ({ fluxes: [false, false, false], within: kernel, identity }));
  const solve = factorSystem(nodes, { operators, between: () => kernel });
  const data = Array.from({ length: size }, (_, node) => incident([...points.subarray(3 * node, 3 * node + 3)]));
  const cancelled = (axis: number): ComplexMatrix => ({
    rows: size,
    columns: 1,
    complex: true,
    data: interleave(data.map((u) => u[axis])).map((value) => -value),
  });
  const density = AXES.map(cancelled);
  solve(density);
  const [pair, block] = [new PointPair(), new Float64Array(18)];
  return (point) => {
    const [target, field] = [Float64Array.from(point), [ZERO, ZERO, ZERO]];
    for (let node = 0; node < size; node++) {
      pair.aim(target, target, 0, points, 3 * node);
      [pair.mx, pair.my, pair.mz] = normals.subarray(3 * node, 3 * node + 3);
      kernel(pair, block, 0);
      for (const j of AXES) {
        const strength = times(complex(weight[node]), entry(density[j].data, node));
        for (const i of AXES) field[i] = add(field[i], times(entry(block, 3 * i + j), strength));
      }
    }
    return field;
  };
}
