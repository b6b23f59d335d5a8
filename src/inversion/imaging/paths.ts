import type { Point } from "../../geometry/lattice.js";
import type { Stations } from "../../measurements/survey.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { asReal, type ComplexMatrix, complexZeros, zeros } from "../../numerics/matrix.js";
import { Scratch } from "../../numerics/scratch.js";
import type { SelectedBand, StationSide } from "../data/selection.js";

/** A plane wave's path grows along its direction, and the path to a far-field direction shrinks. */
const signOf = (side: StationSide): number => (side === "sources" ? 1 : -1);

/** Writes a size of 1 and the phase at each point, less that at `from`, for each antenna. */
function writeSphericalPhases(
  { count, coordinates }: Stations,
  k: Float64Array,
  points: readonly Point[],
  from: Point | undefined,
  out: Float64Array,
): void {
  const dimension = coordinates.length / count;
  const pathTo = (point: Point, station: number): number => {
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) square += (point[axis] - coordinates[dimension * station + axis]) ** 2;
    return Math.sqrt(square);
  };
  for (let station = 0; station < count; station++) {
    const reference = from ? pathTo(from, station) : 0;
    for (let row = 0, at = 2 * station; row < points.length; row++, at += 2 * count) {
      out[at] = 1;
      out[at + 1] = k[station] * (pathTo(points[row], station) - reference);
    }
  }
}

/** The same for plane waves with these gradients of phase, by one product. */
function addPlanePhases(gradients: Float64Array, points: readonly Point[], from: Point, out: ComplexMatrix): void {
  const dimension = from.length;
  const [offsets, waves] = [zeros(out.rows, dimension + 1), zeros(dimension + 1, 2 * out.columns)];
  for (let row = 0, at = 0; row < out.rows; row++) {
    offsets.data[at++] = 1;
    for (let axis = 0; axis < dimension; axis++) offsets.data[at++] = points[row][axis] - from[axis];
  }
  for (let station = 0; station < out.columns; station++) {
    waves.data[2 * station] = 1;
    for (let axis = 0; axis < dimension; axis++)
      waves.data[(axis + 1) * waves.columns + 2 * station + 1] = gradients[dimension * station + axis];
  }
  activeKernels().multiplyAdd(whole(asReal(out)), 1, whole(offsets), whole(waves), false);
}

const scratch: Readonly<Record<StationSide, Scratch>> = { sources: new Scratch(), receivers: new Scratch() };

/**
 * exp(ik path) for each point (a row) and each source or receiver (a column), relative to the path to `from` if that is
 * given. The next call for the same side overwrites it.
 */
export function phaseFactors(
  band: SelectedBand,
  side: StationSide,
  points: readonly Point[],
  from?: Point,
): ComplexMatrix {
  const [stations, origin] = [band.experiment[side], from ?? new Array(band.experiment.dimension).fill(0)];
  const factors = scratch[side].complexZeros(points.length, stations.count);
  if (stations.kind === "point") writeSphericalPhases(stations, band.wavenumbers[side], points, from, factors.data);
  else addPlanePhases(phaseGradients(band, side, origin), points, origin, factors);
  activeKernels().fromPolar(factors.data);
  return factors;
}

/** The product of the source's and the receiver's factor, for each point (a row) and each sample (a column). */
export function sampleFactors(band: SelectedBand, points: readonly Point[], from: Point): ComplexMatrix {
  const { sourceOf, receiverOf } = band.experiment;
  const [sent, heard] = [phaseFactors(band, "sources", points, from), phaseFactors(band, "receivers", points, from)];
  const factors = complexZeros(points.length, sourceOf.length);
  const [a, b, out] = [sent.data, heard.data, factors.data];
  for (let row = 0, at = 0; row < points.length; row++) {
    for (let sample = 0; sample < sourceOf.length; sample++, at += 2) {
      const s = 2 * (row * sent.columns + sourceOf[sample]);
      const r = 2 * (row * heard.columns + receiverOf[sample]);
      out[at] = a[s] * b[r] - a[s + 1] * b[r + 1];
      out[at + 1] = a[s] * b[r + 1] + a[s + 1] * b[r];
    }
  }
  return factors;
}

/** The gradient of each station's phase at a point, its coordinates in turn. */
function phaseGradients({ experiment, wavenumbers }: SelectedBand, side: StationSide, point: Point): Float64Array {
  const { kind, coordinates } = experiment[side];
  const { dimension } = experiment;
  const gradients = new Float64Array(coordinates.length);
  for (let station = 0, first = 0; first < coordinates.length; station++, first += dimension) {
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const along =
        kind === "point" ? point[axis] - coordinates[first + axis] : signOf(side) * coordinates[first + axis];
      gradients[first + axis] = along;
      square += along * along;
    }
    for (let axis = 0; axis < dimension; axis++)
      gradients[first + axis] *= wavenumbers[side][station] / Math.sqrt(square);
  }
  return gradients;
}

/** k (d - x) for each sample, its coordinates in turn: the spatial frequency that it probes in Born's approximation. */
export function waveVectors(band: SelectedBand, centre: Point): Float64Array {
  const { dimension, sourceOf, receiverOf } = band.experiment;
  const [sent, heard] = [phaseGradients(band, "sources", centre), phaseGradients(band, "receivers", centre)];
  const vectors = new Float64Array(dimension * sourceOf.length);
  for (let sample = 0, at = 0; sample < sourceOf.length; sample++)
    for (let axis = 0; axis < dimension; axis++)
      vectors[at++] = sent[dimension * sourceOf[sample] + axis] + heard[dimension * receiverOf[sample] + axis];
  return vectors;
}

/** Their lengths. */
export function spatialFrequencies(band: SelectedBand, centre: Point): Float64Array {
  const [vectors, { length }] = [waveVectors(band, centre), centre];
  const squares = new Float64Array(vectors.length / length);
  for (let at = 0; at < vectors.length; at++) squares[Math.floor(at / length)] += vectors[at] ** 2;
  return squares.map(Math.sqrt);
}
