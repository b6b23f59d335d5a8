import type { Point } from "../../geometry/lattice.js";
import type { Stations } from "../../measurements/survey.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { asReal, type ComplexMatrix, zeros } from "../../numerics/matrix.js";
import { Scratch } from "../../numerics/scratch.js";
import type { SelectedBand, StationSide } from "../data/selection.js";

export const originOf = ({ experiment }: SelectedBand): Point => new Array(experiment.dimension).fill(0);

/** A plane wave's path grows along its direction, and the path to a far-field direction shrinks. */
const signOf = (side: StationSide): number => (side === "sources" ? 1 : -1);

/** Writes a size of 1 and the phase at each point, less that at `from`, for each antenna. */
function writeSphericalPhases(
  { count, coordinates }: Stations,
  k: Float64Array,
  points: readonly Point[],
  from: Point,
  out: Float64Array,
): void {
  const dimension = from.length;
  const pathTo = (point: Point, station: number): number => {
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) square += (point[axis] - coordinates[dimension * station + axis]) ** 2;
    return Math.sqrt(square);
  };
  for (let station = 0; station < count; station++) {
    const reference = pathTo(from, station);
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
 * exp(ik path) for each point (a row) and each source or receiver (a column), relative to the path to `from`. The next
 * call for the same side overwrites it.
 */
export function phaseFactors(
  band: SelectedBand,
  side: StationSide,
  points: readonly Point[],
  from: Point,
): ComplexMatrix {
  const stations = band.experiment[side];
  const factors = scratch[side].complexZeros(points.length, stations.count);
  if (stations.kind === "point") writeSphericalPhases(stations, band.wavenumbers[side], points, from, factors.data);
  else addPlanePhases(phaseGradients(band, side, from), points, from, factors);
  activeKernels().fromPolar(factors.data);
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

/** k |d - x| for each sample: the spatial frequency of the obstacle that it probes in Born's approximation. */
export function spatialFrequencies(band: SelectedBand, centre: Point): Float64Array {
  const { dimension, sourceOf, receiverOf } = band.experiment;
  const [sent, heard] = [phaseGradients(band, "sources", centre), phaseGradients(band, "receivers", centre)];
  return new Float64Array(sourceOf.length).map((_, sample) => {
    let square = 0;
    for (let axis = 0; axis < dimension; axis++)
      square += (sent[dimension * sourceOf[sample] + axis] + heard[dimension * receiverOf[sample] + axis]) ** 2;
    return Math.sqrt(square);
  });
}
