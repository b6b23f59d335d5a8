import type { Points } from "../geometry/curve.js";
import type { ComplexMatrix } from "../numerics/matrix.js";

/** A disc about the origin, and how finely to solve in it. */
export interface Disc {
  readonly wavenumber: number;
  readonly radius: number;
  /** The largest distance between neighbouring nodes that will do. */
  readonly spacing: number;
  readonly waveCount: number;
}

/** What a medium makes of some incident waves, a column each. */
export interface WaveResponse {
  /** The total field, a row a node. */
  readonly fields: ComplexMatrix;
  /** A row a regular wave: the scattered field is (i/4) times the sum of these times H_n(kr) e_j(angle). */
  readonly moments: ComplexMatrix;
}

/** A discretization of a disc at one wavenumber. */
export interface VolumeSolver {
  readonly wavenumber: number;
  readonly nodes: Points;
  readonly spacing: number;
  /** Of the quadrature that the contrast enters by. */
  readonly weight: Float64Array;
  readonly waveCount: number;
  /** To the columns of `incident`, or else to each regular wave. Undefined if the solve does not converge. */
  respond(contrast: Float64Array, incident?: ComplexMatrix): WaveResponse | undefined;
}
