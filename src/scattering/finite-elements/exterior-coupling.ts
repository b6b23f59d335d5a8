import type { Triangulation } from "../../geometry/triangulation.js";
import { addBlock, complexIdentity, linearCombination, multiplyEntries, rowsOf } from "../../numerics/blocks.js";
import { harmonic, orderOf } from "../../numerics/circle-harmonics.js";
import { type Complex, complex, divide, interleave, ONE, scale, subtract } from "../../numerics/complex.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { factorLu, type LinearSolver } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { addEntry, type SymmetricMatrix } from "../../numerics/sparse/symmetric-matrix.js";
import { besselOrders, hankelOrders } from "../../numerics/special/integer-orders.js";
import type { WaveResponse } from "../volume-solver.js";

/** Harmonics beyond those of the incident waves, for the evanescent part of the scattered field. */
const EXTRA_HARMONICS: number = 16;
const MINUS: Complex = complex(-1);

const arcOf = ({ x, rim }: Triangulation): number => (2 * Math.PI * x[rim[0]]) / rim.length;

/** Adds the term of the condition du/dr - iku = data on the rim, under which the interior has no resonance. */
export function addAbsorbingRim(matrix: SymmetricMatrix, mesh: Triangulation, k: number): void {
  for (const vertex of mesh.rim) addEntry(matrix, vertex, vertex, complex(0, -k * arcOf(mesh)));
}

/**
 * The coupling of Kirsch and Monk (1990), as in Bagheri (2016), section 3.2: the interior is solved for each harmonic
 * of the Robin data, and a small dense system matches its trace to the radiating field's. On a circle the harmonics
 * diagonalize the exterior's integral equation, so Hankel functions solve that exactly.
 *
 * `solve` is for `size` unknowns with `addAbsorbingRim`, and `incident` has a row a regular wave.
 */
export function coupleToExterior(
  mesh: Triangulation,
  k: number,
  { solve, size }: { readonly solve: LinearSolver; readonly size: number },
  incident: ComplexMatrix,
): WaveResponse {
  const { rim } = mesh;
  const [radius, arc] = [mesh.x[rim[0]], arcOf(mesh)];
  const count = Math.max(incident.rows, Math.min(incident.rows + EXTRA_HARMONICS, rim.length - 1));
  const loads = complexZeros(size, count);
  for (const [i, vertex] of rim.entries()) {
    for (let j = 0; j < count; j++) loads.data[2 * (vertex * count + j)] = arc * harmonic(j, (i * arc) / radius);
  }
  // The rim's vertices come first.
  const projection = linearCombination([complex(1 / (2 * Math.PI * radius)), rowsOf(loads, 0, rim.length)]);
  const interior = solve(loads);
  const traces = complexProduct(transposed(whole(projection)), whole(rowsOf(interior, 0, rim.length)));

  const top = orderOf(count - 1) + 1;
  const [regular, outgoing] = [
    Array.from(besselOrders(k * radius, top), (j) => complex(j)),
    hankelOrders(k * radius, top),
  ];
  // Z_n' = (n / x) Z_n - Z_(n+1).
  const robin = (z: readonly Complex[], n: number): Complex =>
    subtract(scale(z[n], n / radius), scale(complex(z[n + 1].re - z[n].im, z[n + 1].im + z[n].re), k));
  const byOrder = (factor: (n: number) => Complex, matrix: ComplexMatrix): ComplexMatrix => {
    const scaled = complexZeros(count, matrix.columns);
    addBlock(scaled, 0, 0, ONE, matrix);
    multiplyEntries(scaled.data, interleave(Array.from({ length: count }, (_, j) => factor(orderOf(j)))));
    return scaled;
  };
  const overHankel = (value: Complex, n: number): Complex => {
    // Squares of H_n overflow long before H_n does.
    const shrink = 1 / (Math.abs(outgoing[n].re) + Math.abs(outgoing[n].im));
    return divide(scale(value, shrink), scale(outgoing[n], shrink));
  };
  const dataOf = (trace: ComplexMatrix): ComplexMatrix => byOrder((n) => overHankel(robin(outgoing, n), n), trace);
  const traceOf = (data: ComplexMatrix): ComplexMatrix => complexProduct(whole(traces), whole(data));
  const [identity, incidentData] = [complexIdentity(count), byOrder((n) => robin(regular, n), incident)];
  const scattered = factorLu(linearCombination([ONE, traceOf(dataOf(identity))], [MINUS, identity]))(
    linearCombination([ONE, byOrder((n) => regular[n], incident)], [MINUS, traceOf(incidentData)]),
  );
  return {
    fields: complexProduct(whole(interior), whole(linearCombination([ONE, incidentData], [ONE, dataOf(scattered)]))),
    moments: rowsOf(
      byOrder((n) => overHankel(complex(0, -4), n), scattered),
      0,
      incident.rows,
    ),
  };
}
