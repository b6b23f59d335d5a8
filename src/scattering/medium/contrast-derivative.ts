import { multiplyEntries } from "../../numerics/blocks.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { Scratch } from "../../numerics/scratch.js";
import type { Antennas } from "./antennas.js";

const scratch: Scratch = new Scratch();

/** For each row, its weight times the conjugate of the sum of the products of two matrices' entries. */
function conjugateRowSums(a: ComplexMatrix, b: ComplexMatrix, weight: Float64Array): Float64Array {
  const [sums, p, q] = [new Float64Array(2 * a.rows), a.data, b.data];
  for (let row = 0, at = 0; row < a.rows; row++) {
    let re = 0;
    let im = 0;
    for (const end = at + 2 * a.columns; at < end; at += 2) {
      re += p[at] * q[at] - p[at + 1] * q[at + 1];
      im += p[at] * q[at + 1] + p[at + 1] * q[at];
    }
    sums[2 * row] = weight[row] * re;
    sums[2 * row + 1] = -weight[row] * im;
  }
  return sums;
}

/**
 * The derivative of the samples by the contrast at each node, and its adjoint, with no matrix between them.
 * A change q induces the currents weight q u in the total field u of a source, and by reciprocity their moments are
 * their sums against `fields`, the total field of each regular wave. So the solves of the prediction serve every
 * product, where the source problem would take a Krylov solve for each source each time.
 */
export function contrastDerivative(fields: ComplexMatrix, weight: Float64Array, antennas: Antennas): LinearMap {
  const { sent } = antennas;
  // The currents are those of the sources or of the regular waves, whichever are fewer.
  const bySource = sent.columns < sent.rows;
  const driving = bySource ? complexProduct(whole(fields), whole(sent)) : fields;
  return {
    apply(change): Float64Array {
      const currents = scratch.complexZeros(driving.rows, driving.columns);
      currents.data.set(driving.data);
      multiplyEntries(
        currents.data,
        change.map((value, at) => weight[at >> 1] * value),
      );
      const moments = complexProduct(transposed(whole(fields)), whole(currents));
      return antennas.receive(bySource ? moments : complexProduct(whole(moments), whole(sent)));
    },
    adjoint(samples): Float64Array {
      const echoed = antennas.timeReverse(samples);
      const incident = bySource ? echoed : complexProduct(whole(echoed), transposed(whole(sent)));
      const returned = scratch.complexZeros(driving.rows, driving.columns);
      activeKernels().multiplyAdd(whole(returned), 1, whole(fields), whole(incident), true);
      return conjugateRowSums(returned, driving, weight);
    },
  };
}
