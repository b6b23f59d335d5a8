import type { Ball, Point } from "../../../geometry/lattice.js";
import { distanceBetween, latticeAround, pointsOf } from "../../../geometry/lattice.js";
import { antennasOf } from "../../../measurements/antennas.js";
import type { Quantity } from "../../../measurements/survey.js";
import { multiplyEntries, scaleColumns } from "../../../numerics/blocks.js";
import type { Complex } from "../../../numerics/complex.js";
import { complex } from "../../../numerics/complex.js";
import { activeKernels } from "../../../numerics/kernels/active.js";
import { transposed, whole } from "../../../numerics/kernels/kernels.js";
import type { ComplexMatrix } from "../../../numerics/matrix.js";
import { complexZeros, rowOf } from "../../../numerics/matrix.js";
import { complexProduct } from "../../../numerics/product.js";
import { largest, minimumBy } from "../../../numerics/vector.js";
import { Unsolvable } from "../../../scattering/model.js";
import type { Material } from "../../../scattering/scene.js";
import { kept } from "../../../support/remember.js";
import type { SelectedBand } from "../../data/selection.js";
import { hidesPosition, wavenumberOf } from "../../data/selection.js";
import { backProjection, conjugatedField } from "../../imaging/back-projection.js";
import { imageOver } from "../../imaging/focus.js";
import { peaksOf } from "../../imaging/level-sets.js";
import { sampleFactors, spatialFrequencies } from "../../imaging/paths.js";
import { SCAN } from "../tuning.js";
import type { BallDictionary, Makeup } from "./dictionary.js";
import { areAlike } from "./dictionary.js";

export interface ScannedBall extends Ball {
  readonly makeup: Makeup;
  /** The squared misfit that it takes away, and that it leaves. Samples at wide angles count for less in both. */
  readonly explained: number;
  readonly left: number;
  /** What its field was multiplied by, in a scan with a free gain. */
  readonly gain?: Complex;
}

export interface Scan {
  /** The dictionary's bands, with the field of the other bodies among their `incident`. Default as they are. */
  readonly bands?: readonly SelectedBand[];
  readonly makeups: readonly Makeup[];
  readonly avoid?: readonly Ball[];
  readonly largestRadius?: number;
  /** For phased scattered fields. */
  readonly freeGain?: boolean;
}

/** Sums over the samples, each times its weight, for a field f that is moved by the factors and adds to the background. */
interface Sums {
  left: number;
  /** |f|^2, and the measured values times conj(f). */
  power: number;
  re: number;
  im: number;
}

function addSums(
  sums: Sums,
  quantity: Quantity,
  { values, incident }: SelectedBand,
  weights: Float64Array,
  field: Float64Array,
  factors: Float64Array,
): void {
  const [isPhased, isSquared] = [quantity === "complex", quantity === "intensity"];
  let [left, power, re, im] = [0, 0, 0, 0];
  for (let sample = 0, at = 0; sample < weights.length; sample++, at += 2) {
    const weight = weights[sample];
    const ownRe = field[at] * factors[at] - field[at + 1] * factors[at + 1];
    const ownIm = field[at] * factors[at + 1] + field[at + 1] * factors[at];
    const x = incident ? ownRe + incident[at] : ownRe;
    const y = incident ? ownIm + incident[at + 1] : ownIm;
    power += weight * (ownRe * ownRe + ownIm * ownIm);
    if (isPhased) {
      left += weight * ((x - values[at]) ** 2 + (y - values[at + 1]) ** 2);
      re += weight * (values[at] * x + values[at + 1] * y);
      im += weight * (values[at + 1] * x - values[at] * y);
    } else left += weight * ((isSquared ? x * x + y * y : Math.sqrt(x * x + y * y)) - values[sample]) ** 2;
  }
  sums.left += left;
  sums.power += power;
  sums.re += re;
  sums.im += im;
}

/** The radii that every scan of a dictionary tries, so that they share their responses. */
function* radiiWithin(k: number, room: number): Generator<number> {
  let size = SCAN.smallest;
  while (size > SCAN.smallest * k * room) size /= 2;
  for (; size < Math.min(SCAN.largest, SCAN.ofRoom * k * room); size += Math.min(size, SCAN.step + SCAN.growth * size))
    yield size / k;
}

/** The row's best column among those that are allowed, by the real part or, with a free gain, by the modulus. */
function bestColumn(row: Float64Array, allowed: readonly number[], freeGain?: boolean): number {
  let [best, most] = [allowed[0], -Infinity];
  for (const column of allowed) {
    const value = freeGain ? row[2 * column] ** 2 + row[2 * column + 1] ** 2 : row[2 * column];
    if (value > most) {
      best = column;
      most = value;
    }
  }
  return best;
}

function roomAt<Body>({ selection }: BallDictionary<Body>, point: Point): number {
  return antennasOf(selection.bands[0].experiment).reduce(
    (least, antenna) => Math.min(least, distanceBetween(antenna, point)),
    Infinity,
  );
}

/** The places about an anchor, the nearest first, and how far they reach. */
function placesAround<Body>(dictionary: BallDictionary<Body>, anchor: Point): { places: Point[]; reach: number } {
  const [spacing, steps] = SCAN.places[anchor.length === 3 ? 2 : dictionary.hasForwardLobe ? 0 : 1];
  const reach = Math.min((spacing * steps) / dictionary.wavenumber, SCAN.reachOfRoom * roomAt(dictionary, anchor));
  const count = Math.max(steps / 2, Math.ceil((reach * dictionary.wavenumber) / spacing - 1e-6));
  const places = pointsOf(latticeAround(anchor, reach / count, count))
    .filter((place) => distanceBetween(place, anchor) <= 1.001 * reach && dictionary.view.holds(place))
    .sort((a, b) => distanceBetween(a, anchor) - distanceBetween(b, anchor));
  return { places, reach };
}

/**
 * The best ball of each makeup near an anchor. Moving a ball a little only turns the phases of its field, so its best
 * place is where that correlates most with the data: for all makeups and places, two matrix products.
 */
function scanAround<Body>(
  dictionary: BallDictionary<Body>,
  anchor: Point,
  near: readonly Point[],
  scan: Scan,
): ScannedBall[] {
  const { selection, wavenumber: k, hasForwardLobe } = dictionary;
  const { bands = selection.bands, avoid = [], freeGain, largestRadius = Infinity } = scan;
  const targets = bands.map((band) => conjugatedField(selection, band));
  const places = targets[0] ? near : [anchor];
  const factors = bands.map((band) => sampleFactors(band, places, anchor));
  const probed = bands.map((band) => spatialFrequencies(band, anchor));
  const even = probed.map(({ length }) => new Float64Array(length).fill(1));
  const [fieldsOf, correlations] = [dictionary.fieldsAt(anchor), new Map<ComplexMatrix, ComplexMatrix>()];
  const best: ScannedBall[] = [];
  for (const radius of radiiWithin(k, roomAt(dictionary, anchor))) {
    const allowed = [...places.keys()].filter((at) =>
      avoid.every((ball) => distanceBetween(places[at], ball.centre) > (1 - SCAN.overlap) * (radius + ball.radius)),
    );
    const makeups =
      k * radius > SCAN.largestCoated ? scan.makeups.filter(({ layers }) => layers.length === 1) : scan.makeups;
    const fields = radius <= largestRadius && allowed.length > 0 && unlessUnsolvable(() => fieldsOf(makeups, radius));
    if (!fields) break;
    const weightOf = (frequency: number): number =>
      SCAN.wideAngles + (1 - SCAN.wideAngles) / (1 + ((frequency * radius) / SCAN.forwardPhase) ** 4);
    const weights = hasForwardLobe ? probed.map((frequencies) => frequencies.map(weightOf)) : even;
    if (hasForwardLobe) correlations.clear();
    const match = complexZeros(makeups.length, places.length);
    for (const [band, { mix, waves }] of targets[0] ? fields.entries() : []) {
      const ofWaves = kept(correlations, waves, () => {
        const weighted = scaleColumns({ ...waves, data: waves.data.slice() }, weights[band]);
        for (let row = 0; row < waves.rows; row++) multiplyEntries(rowOf(weighted, row), targets[band] as Float64Array);
        return complexProduct(whole(weighted), transposed(whole(factors[band])));
      });
      activeKernels().multiplyAdd(whole(match), 1, whole(mix), whole(ofWaves), true);
    }
    const atAnchor = fields.map(({ mix, waves }) => complexProduct(whole(mix), whole(waves)));
    const sumsOf = (fieldOf: (band: number) => Float64Array, place: number): Sums => {
      const sums = { left: 0, power: 0, re: 0, im: 0 };
      for (const [at, band] of bands.entries())
        addSums(sums, selection.quantity, band, weights[at], fieldOf(at), rowOf(factors[at], place));
      return sums;
    };
    const before = sumsOf((band) => new Float64Array(2 * weights[band].length), 0).left;
    const changes = makeups.map((makeup, row) => {
      const place = bestColumn(rowOf(match, row), allowed, freeGain);
      const { left, power, re, im } = sumsOf((band) => rowOf(atAnchor[band], row), place);
      const explained = freeGain ? (re * re + im * im) / power : before - left;
      const gain = freeGain ? complex(re / power, im / power) : undefined;
      if (explained > (best[row]?.explained ?? -Infinity))
        best[row] = { centre: places[place], radius, makeup, explained, left: before - explained, gain };
      return selection.quantity === "intensity" ? Math.abs(left - before) : power;
    });
    // Past the best ball by far, and large enough to scatter as much as there is to explain.
    const leader = minimumBy(best, ({ explained }) => -explained);
    if (radius > 2 * (leader.radius + 1 / k) && (freeGain || largest(changes) > 0.7 * before)) break;
    if (!freeGain && Math.min(...changes) > 4 * before) break;
  }
  return best;
}

function unlessUnsolvable<Value>(solve: () => Value): Value | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof Unsolvable) return undefined;
    throw error;
  }
}

/** Of each family, the makeups that explain more than those beside them: each stands for a basin of the misfit. */
function basinsOf(balls: readonly ScannedBall[]): ScannedBall[] {
  const families = new Map<string, Map<Material, ScannedBall>>();
  for (const ball of balls) {
    const [rungs, { material }] = [kept(families, ball.makeup.family, () => new Map()), ball.makeup.layers[0]];
    if (ball.explained > (rungs.get(material)?.explained ?? -Infinity)) rungs.set(material, ball);
  }
  return [...families.values()].flatMap((rungs) =>
    [...rungs.values()].filter(({ explained }, at, all) =>
      [all[at - 1], all[at + 1]].every((other) => !other || explained >= other.explained),
    ),
  );
}

const byExplained = (a: ScannedBall, b: ScannedBall): number => b.explained - a.explained;

/** Distinct balls near an anchor, the best first. The anchor follows the best ball while that lies far from it. */
export function ballsNear<Body>(dictionary: BallDictionary<Body>, start: Point, scan: Scan): ScannedBall[] {
  let balls: ScannedBall[] = [];
  for (let [anchor, moves] = [start, 0]; moves < SCAN.anchors; moves++) {
    const { places, reach } = placesAround(dictionary, anchor);
    const found = places.length > 0 ? basinsOf(scanAround(dictionary, anchor, places, scan)).sort(byExplained) : [];
    if (found.length === 0) break;
    balls = found;
    if (distanceBetween(anchor, balls[0].centre) < 0.6 * reach) break;
    anchor = balls[0].centre;
  }
  return balls;
}

/** Where the data, or what the other bodies leave of it, comes from. Data without phase shows no place, so all are tried. */
function anchorsFor<Body>(
  { selection, view, hasSeries, hasForwardLobe }: BallDictionary<Body>,
  { bands = selection.bands, avoid = [] }: Scan,
): Point[] {
  const low = bands.filter((band) => wavenumberOf(band) <= 1.6 * wavenumberOf(bands[0]));
  const k = largest(low.map(wavenumberOf));
  const holds = (point: Point): boolean =>
    view.holds(point) && avoid.every((ball) => distanceBetween(point, ball.centre) > ball.radius);
  if (conjugatedField(selection, bands[0])) {
    const image = imageOver({ ...view, holds }, k, (points) => backProjection({ ...selection, bands: low }, points));
    return image
      ? peaksOf(image, SCAN.bright, (hasForwardLobe ? 4 : 3) / k).slice(0, hasSeries ? SCAN.anchors : 2)
      : [view.centre];
  }
  const steps = hasSeries && !hidesPosition(selection) ? 4 - view.centre.length : 0;
  return pointsOf(latticeAround(view.centre, view.radius / (steps + 2), steps)).filter(holds);
}

/** Distinct balls anywhere in the field of view, the best first. */
export function ballsInView<Body>(dictionary: BallDictionary<Body>, scan: Scan): ScannedBall[] {
  const found: ScannedBall[] = [];
  for (const anchor of anchorsFor(dictionary, scan)) {
    if (found.length > 0 && distanceBetween(anchor, found[0].centre) < found[0].radius) continue;
    found.push(...ballsNear(dictionary, anchor, scan));
    found.sort(byExplained);
  }
  const isLike = (a: ScannedBall, b: ScannedBall): boolean =>
    areAlike(a.makeup, b.makeup) && distanceBetween(a.centre, b.centre) < a.radius + b.radius;
  return found.filter((ball, rank) => !found.slice(0, rank).some((other) => isLike(ball, other)));
}
