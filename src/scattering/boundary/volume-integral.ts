import type { Complex } from "../../numerics/complex.js";
import { add, divide, ONE, scale, times } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { Grid, Piece } from "./grid.js";
import type { Term } from "./reciprocity.js";
import { term } from "./reciprocity.js";
import type { Traces } from "./traces.js";

/** Where the nodes of curves or surfaces are. Vectors hold the coordinates of each node in turn. */
export interface Frames {
  readonly pieces: readonly Piece[];
  readonly size: number;
  readonly points: Float64Array;
  readonly normals: Float64Array;
  /** Orthonormal: one on a curve, two on a surface. */
  readonly tangents: readonly Float64Array[];
}

/** A field on the boundary, with its derivatives along the tangents of the frames. */
export interface FramedField extends Partial<Traces> {
  readonly slopes: readonly ComplexMatrix[];
}

/** A region in which two fields solve one Helmholtz equation, and the integral over it that is wanted. */
export interface Volume {
  readonly squaredWavenumber: Complex;
  /** Of u v. */
  readonly ofValues: Complex;
  /** Of grad u . grad v. */
  readonly ofGradients: Complex;
  /** Its outer boundary, and the factor from the given flux to that on its own side. */
  readonly rim: { readonly piece: number; readonly flux: Complex };
  /** The pieces that bound holes in it. The given flux is on its side of those. */
  readonly holes?: readonly number[];
}

export function framesOf({ pieces, size, x, y, normalX, normalY }: Grid): Frames {
  const paired = (first: Float64Array, second: Float64Array, sign: number = 1): Float64Array =>
    new Float64Array(2 * size).map((_, at) => (at % 2 ? second[at >> 1] : sign * first[at >> 1]));
  return {
    pieces,
    size,
    points: paired(x, y),
    normals: paired(normalX, normalY),
    tangents: [paired(normalY, normalX, -1)],
  };
}

function addAt(coefficient: Float64Array, node: number, { re, im }: Complex, factor: number): void {
  coefficient[2 * node] += factor * re;
  coefficient[2 * node + 1] += factor * im;
}

/**
 * The sum of the volumes' integrals, as one over the boundary. In d dimensions, with B the boundary integral of u dv/dn,
 * Green's identity gives  int grad u . grad v = B + k^2 int u v,  and that of Rellich (1940) gives
 * 2 k^2 int u v = (d - 2) B + the boundary integral of  (x.grad u) dv/dn + (x.grad v) du/dn - (x.n) (grad u . grad v - k^2 u v).
 */
export function volumeTerms(
  { pieces, size, points, normals, tangents }: Frames,
  volumes: readonly Volume[],
  u: FramedField,
  v: FramedField,
): Term[] {
  const dimension = tangents.length + 1;
  const [values, fluxes, slopes, green, ...crossed] = Array.from(
    { length: 3 + dimension },
    () => new Float64Array(2 * size),
  );
  for (const { squaredWavenumber: k2, ofValues, ofGradients, rim, holes = [] } of volumes) {
    const rellich = divide(add(ofValues, times(k2, ofGradients)), scale(k2, 2));
    // Any origin will do, and a near one cancels the fewest digits.
    const origin = points.subarray(dimension * pieces[rim.piece].start);
    const along = (directions: Float64Array, node: number): number => {
      let total = 0;
      for (let axis = 0, at = dimension * node; axis < dimension; axis++, at++)
        total += (points[at] - origin[axis]) * directions[at];
      return total;
    };
    for (const piece of [rim.piece, ...holes]) {
      const [sign, flux] = piece === rim.piece ? [1, rim.flux] : [-1, ONE];
      const [ofValue, ofCross] = [times(rellich, k2), times(rellich, flux)];
      const [ofFlux, ofGreen] = [times(ofCross, flux), times(add(scale(rellich, dimension - 2), ofGradients), flux)];
      for (let node = pieces[piece].start; node < pieces[piece].start + pieces[piece].count; node++) {
        const height = sign * along(normals, node);
        addAt(values, node, ofValue, height);
        addAt(fluxes, node, ofFlux, height);
        addAt(slopes, node, rellich, -height);
        addAt(green, node, ofGreen, sign);
        for (const [axis, tangent] of tangents.entries())
          addAt(crossed[axis], node, ofCross, sign * along(tangent, node));
      }
    }
  }
  return [
    ...term(values, u.value, v.value),
    ...term(fluxes, u.flux, v.flux),
    ...term(green, u.value, v.flux),
    ...crossed.flatMap((coefficient, axis) => [
      ...term(slopes, u.slopes[axis], v.slopes[axis]),
      ...term(coefficient, u.slopes[axis], v.flux),
      ...term(coefficient, u.flux, v.slopes[axis]),
    ]),
  ];
}
