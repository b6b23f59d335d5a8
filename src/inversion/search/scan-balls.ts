import type { Ball } from "../../geometry/lattice.js";
import { distanceBetween, latticeAround, type Point, pointsOf } from "../../geometry/lattice.js";
import { antennasOf } from "../../measurements/antennas.js";
import type { Quantity } from "../../measurements/survey.js";
import type { Complex } from "../../numerics/complex.js";
import { addScaled, dot, largest } from "../../numerics/vector.js";
import { Unsolvable } from "../../scattering/model.js";
import type { Material, Scene } from "../../scattering/scene.js";
import { madeOf, shapeOf } from "../../scattering/scene.js";
import { unlessRefused } from "../../support/input-error.js";
import { observe } from "../data/observation.js";
import { type SelectedBand, subset, thinned, wavenumberOf } from "../data/selection.js";
import { spatialFrequencies } from "../imaging/paths.js";
import { bestPlace } from "./best-place.js";
import type { ObstacleTask } from "./obstacle-fit.js";
import { arranged } from "./obstacle-fit.js";

export interface ScannedBall extends Ball {
  /** The samples that it was fitted to. */
  readonly band: SelectedBand;
  /** How much of the data's power it explains, beyond what the scene without it does. */
  readonly explained: number;
  /** What its field was multiplied by, in a scan with a free gain. */
  readonly gain?: Complex;
}

export interface Scan {
  readonly quantity: Quantity;
  readonly band: SelectedBand;
  readonly around: Point;
  /** A ball is held only to the samples whose phase turns by less than this over its radius. */
  readonly phase: number;
  readonly avoid?: readonly Ball[];
  readonly largestRadius?: number;
  /** For phased scattered fields. */
  readonly freeGain?: boolean;
}

/** Sizes are radii times the wavenumber. */
const SMALLEST_SIZE: number = 0.03;
const LARGEST_SIZE: number = 60;
/** A ball's few parameters need no more samples than this. */
export const SAMPLES_A_BALL: number = 200;
const FEWEST_SAMPLES: number = 12;

/** The power of recorded values beyond those of the scene without the ball. */
export function signalPower(quantity: Quantity, { incident }: SelectedBand, values: Float64Array): number {
  const signal = incident ? addScaled(values, -1, observe(quantity, incident)) : values;
  return dot(signal, signal);
}

/** The lattice points within reach at which the ball is clear of the others, nearest to the middle first. */
function centresFor({ around, avoid = [] }: Scan, reach: number, radius: number): Point[] {
  const steps = around.length === 2 ? 6 : 4;
  return (reach ? pointsOf(latticeAround(around, reach / steps, steps)) : [around])
    .filter(
      (point) =>
        distanceBetween(point, around) <= reach &&
        avoid.every((ball) => distanceBetween(point, ball.centre) > 1.08 * (radius + ball.radius)),
    )
    .sort((a, b) => distanceBetween(a, around) - distanceBetween(b, around));
}

/**
 * The best ball of each radius near a point, by rising radius. Each radius costs one forward solve, since moving an
 * obstacle that is far from the antennas only turns the phases.
 */
function* scanRadii<Body>(task: ObstacleTask<Body>, material: Material, scan: Scan): Generator<ScannedBall> {
  const { quantity, band: all, around, phase, freeGain } = scan;
  const { geometry, forward, surroundings } = task;
  const k = wavenumberOf(all);
  const room = antennasOf(all.experiment).reduce(
    (least, antenna) => Math.min(least, distanceBetween(antenna, around)),
    Infinity,
  );
  const probed = spatialFrequencies(all, around);
  const lowest = largest(probed.toSorted().subarray(0, FEWEST_SAMPLES));
  const resolution = { accuracy: geometry.accuracy.guess, nodeLimit: geometry.nodeLimit };
  let most = 0;
  for (
    let size = Math.min(SMALLEST_SIZE, (k * room) / 50);
    size < Math.min(LARGEST_SIZE, 0.6 * k * room);
    size += Math.min(size, 0.4 + 0.05 * size)
  ) {
    const radius = size / k;
    if (radius > (scan.largestRadius ?? Infinity)) return;
    const finest = Math.min(2 * k, Math.max(lowest, phase / radius));
    const seen = subset(all, (sample) => probed[sample] <= finest * (1 + 1e-9));
    const band = thinned(seen, SAMPLES_A_BALL);
    const placed = (centre: Point): Scene<Body> | undefined => {
      const alone = madeOf(surroundings, material, [geometry.bodyOf({ centre, radius })]);
      const among = surroundings.known.length > 0 ? arranged(task, alone) : alone;
      return among && unlessRefused(() => forward.modelOf(among)) && among;
    };
    const scene = placed(around);
    if (!scene) return;
    const field = forward.modelOf(scene).linearize(shapeOf(scene), band.experiment, resolution).prediction;
    const recorded = observe(quantity, band.incident ? addScaled(field, 1, band.incident) : field);
    const [measured, predicted] = [band.values, recorded].map((values) => signalPower(quantity, band, values));
    // A ball that is far too faint cannot be the one, wherever it is.
    const reach =
      predicted < 0.01 * measured && !freeGain ? 0 : Math.min((around.length === 2 ? 7 : 4.5) / finest, room / 3);
    const centres = centresFor(scan, reach, radius);
    if (centres.length === 0) return;
    const { centre, residual, gain } = bestPlace(quantity, band, field, around, centres, freeGain);
    const explained = ((measured - residual) * seen.rows.length) / band.rows.length;
    yield { centre: placed(centre) ? centre : around, radius, band, explained, gain };
    most = Math.max(most, explained);
    if (freeGain ? size > 3 && explained < 0.6 * most : predicted > 2.5 * measured || (size > 3 && explained < 0))
      return;
  }
}

/** The balls that explain more than their neighbours in radius do, the best first. */
export function scanBalls<Body>(task: ObstacleTask<Body>, material: Material, scan: Scan): ScannedBall[] {
  const balls: ScannedBall[] = [];
  try {
    for (const ball of scanRadii(task, material, scan)) balls.push(ball);
  } catch (error) {
    if (!(error instanceof Unsolvable) || balls.length === 0) throw error;
  }
  return balls
    .filter(({ explained }, i) => [balls[i - 1], balls[i + 1]].every((other) => !other || explained >= other.explained))
    .sort((a, b) => b.explained - a.explained);
}
