import { EigenvalueDecomposition } from "ml-matrix";

export interface PrincipalAxis {
  /** Of unit length, and of either sign. */
  readonly direction: readonly number[];
  /** The weighted sum of the squared components along it. */
  readonly moment: number;
}

/** The eigenvectors of the weighted sum of v v^T, by falling moment. */
export function principalAxes(vectors: readonly ArrayLike<number>[], weights?: ArrayLike<number>): PrincipalAxis[] {
  const axes = Array.from(vectors[0], (_, axis) => axis);
  const moments = axes.map((i) =>
    axes.map((j) => vectors.reduce((total, v, at) => total + (weights?.[at] ?? 1) * (v[i] * v[j]), 0)),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(moments, { assumeSymmetric: true });
  return realEigenvalues
    .map((moment, index) => ({ moment, direction: eigenvectorMatrix.getColumn(index) }))
    .sort((a, b) => b.moment - a.moment);
}
