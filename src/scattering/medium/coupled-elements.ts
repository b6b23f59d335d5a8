import type { Boundary } from "../../geometry/boundary.js";
import { evenlySpaced, triangulateDisc } from "../../geometry/triangulation.js";
import { complexIdentity } from "../../numerics/blocks.js";
import { type Complex, complex, times } from "../../numerics/complex.js";
import { dissect } from "../../numerics/sparse/dissection.js";
import { factorSparse } from "../../numerics/sparse/multifrontal.js";
import { emptySymmetric } from "../../numerics/sparse/symmetric-matrix.js";
import { addAbsorbingRim, coupleToExterior } from "../finite-elements/exterior-coupling.js";
import { addHelmholtz, addLoopMass, elementOf, holdAtZero } from "../finite-elements/linear-elements.js";
import type { Disc, VolumeSolver, WaveResponse } from "../volume-solver.js";

/** Impenetrable obstacles in a medium. */
export interface Core {
  /** Polygons. */
  readonly boundary: Boundary;
  /** In du/dn + i impedance u = 0. Without it u = 0. */
  readonly impedance?: Complex;
}

/** Linear finite elements in the disc, coupled to the exterior (Bagheri 2016, chapter 3). Of second order. */
export function coupledElements({ wavenumber: k, radius, spacing, waveCount }: Disc, core?: Core): VolumeSolver {
  const holes = core?.boundary.map((outline) => evenlySpaced(outline, spacing)) ?? [];
  const mesh = triangulateDisc(radius, spacing, holes);
  const size = mesh.x.length;
  const [background, weight] = [emptySymmetric(size), new Float64Array(size)];
  for (const triangle of mesh.triangles) {
    const element = elementOf(mesh, triangle);
    addHelmholtz(background, element, k);
    for (const vertex of triangle) weight[vertex] += element.area / 3;
  }
  addAbsorbingRim(background, mesh, k);
  for (const loop of mesh.loops) {
    if (core?.impedance) addLoopMass(background, mesh, loop, times(complex(0, -1), core.impedance));
    else {
      for (const vertex of loop) {
        holdAtZero(background, vertex);
        weight[vertex] = 0;
      }
    }
  }
  const order = dissect(background, [mesh.x, mesh.y]);
  return {
    wavenumber: k,
    nodes: mesh,
    spacing,
    weight,
    waveCount,
    respond(contrast, incident = complexIdentity(waveCount)): WaveResponse {
      const shifts = contrast.map((value, at) => -k * k * weight[at >> 1] * value);
      return coupleToExterior(mesh, k, { solve: factorSparse(background, order, shifts), size }, incident);
    },
  };
}
