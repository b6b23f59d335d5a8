import { type Arc, arcOutline, straightArc } from "../../../geometry/arcs/arc.js";
import { arcNear } from "../../../geometry/arcs/fit-arc.js";
import { advanced, type Curve, enclosedArea, sampleCurve } from "../../../geometry/curve.js";
import { minimumBy } from "../../../numerics/vector.js";
import { fittedOnly, type Selection, thinned } from "../../data/selection.js";
import { isMultistatic, pictureOf } from "../../imaging/picture.js";
import { Run } from "../../run.js";
import { descend } from "../../search/descend.js";
import { remedies, simplifications } from "../../search/edits.js";
import type { ObstacleFit } from "../../search/obstacle-fit.js";
import { hasStalled } from "../../search/ranking.js";
import type { Finding } from "../../search/search.js";
import { Starts } from "../../search/starts.js";
import { type ObstacleTask, type Steps, silently } from "../../search/task.js";
import { Trials } from "../../search/trials.js";
import type { Estimate } from "../../unknowns/physics.js";
import { levelCurves } from "../curves/level-curves.js";
import { curveSpace } from "../curves/space.js";
import { ridgeArcs } from "./ridges.js";
import { arcSpace } from "./space.js";

const ANGLES: readonly number[] = [0, 1, 2, 3].map((quarter) => (quarter * Math.PI) / 4);
const LEVELS: readonly number[] = [0.5, 0.3];
const OPENINGS: number = 6;
const STARTS_A_ROUND: number = 3;
const SCOUT_SAMPLES: number = 400;
const SCOUT_ITERATIONS: number = 8;

/** The estimate with its last crack made straight, in each of some directions. */
function turned(estimate: Estimate<Arc>): Estimate<Arc>[] {
  const { centre, radius } = arcSpace.ballOf(estimate.shape[estimate.shape.length - 1]);
  return ANGLES.map((angle) => ({ ...estimate, shape: estimate.shape.with(-1, straightArc(centre, radius, angle)) }));
}

/** The estimate with its longest crack cut in two, since a narrow bridge does not show in an image. */
function cut(estimate: Estimate<Arc>): Estimate<Arc>[] {
  const longest = minimumBy(estimate.shape, (arc) => -arcSpace.ballOf(arc).radius);
  const { x, y } = arcOutline(longest, 65);
  const part = (from: number, to: number): Arc => arcNear({ x: x.slice(from, to), y: y.slice(from, to) }, 3);
  const others = estimate.shape.filter((arc) => arc !== longest);
  return [20, 32, 44].map((at) => ({ ...estimate, shape: [...others, part(0, at - 3), part(at + 4, 65)] }));
}

/** The starts after a few silent steps on a few samples, the closest fit first. */
function* scouted(
  task: ObstacleTask<Arc>,
  probe: Selection,
  starts: readonly Estimate<Arc>[],
): Generator<undefined, Estimate<Arc>[]> {
  const selection = { ...probe, bands: probe.bands.map((band) => thinned(fittedOnly(band), SCOUT_SAMPLES)) };
  const brief = { ...task, selection, estimatesRig: false, modes: Math.min(task.modes ?? Infinity, 8) };
  const found: { estimate: Estimate<Arc>; misfit: number }[] = [];
  for (const start of starts) {
    const route = { family: arcSpace.families[0], start: { ...start, rig: undefined }, staged: false, until: 1 };
    const fit = yield* silently(descend(new Run({ maxIterations: SCOUT_ITERATIONS }), brief, route));
    if (fit) found.push({ estimate: start, misfit: fit.outcome.fit.misfit * 1.1 ** start.shape.length });
  }
  return found.sort((a, b) => a.misfit - b.misfit).map(({ estimate }) => estimate);
}

/** A closed curve with a gap, in each of some places. */
function opened(curve: Curve): Arc[] {
  return Array.from({ length: OPENINGS }, (_, place) => {
    const { x, y } = sampleCurve(advanced(curve, (2 * Math.PI * place) / OPENINGS), 60);
    return arcNear({ x: x.subarray(0, 42), y: y.subarray(0, 42) }, 6);
  });
}

/**
 * Two rounds of first guesses. The first has arcs along the ridges of the sampling indicator, and straight cracks where
 * the data is brightest. A strongly bent crack lights up all that it curls round, so the second follows that rim.
 */
function* firstGuesses(task: ObstacleTask<Arc>, starts: Starts<Arc>): Generator<undefined, Estimate<Arc>[][]> {
  const { startSelection, candidates } = task;
  const picture = pictureOf(startSelection, isMultistatic(startSelection, 12) ? "factorization" : "direct");
  const ridges = picture ? LEVELS.map((level) => ridgeArcs(picture, level)).filter(({ length }) => length > 0) : [];
  const rim = picture && minimumBy(levelCurves(picture, LEVELS[0]), (curve) => -enclosedArea(curve));
  const [plain, bent]: Estimate<Arc>[][] = [[], []];
  for (const physics of candidates) {
    const { estimate } = yield* starts.first(physics);
    plain.push(...ridges.map((shape) => ({ ...estimate, shape })), ...turned(estimate));
    const rims = [curveSpace.bodyOf(arcSpace.ballOf(estimate.shape[0])), ...(rim ? [rim] : [])];
    bent.push(...rims.flatMap(opened).map((arc) => ({ ...estimate, shape: [arc] })));
  }
  return [plain, bent];
}

function* editsOf(
  task: ObstacleTask<Arc>,
  probe: Selection,
  found: ObstacleFit<Arc>,
): Generator<undefined, Estimate<Arc>[]> {
  const simpler = [...simplifications(task, found.estimate)];
  if (!hasStalled(found)) return simpler;
  const mended = [...remedies(task, found, probe.bands[0].experiment.wavenumber)].flatMap((estimate) =>
    estimate.shape.length > found.estimate.shape.length ? turned(estimate) : [estimate],
  );
  return [...simpler, ...(yield* scouted(task, probe, [...mended, ...cut(found.estimate)])).slice(0, 2)];
}

/** Joins, cuts and adds cracks for as long as that brings real progress. */
function* edit(trials: Trials<Arc>, task: ObstacleTask<Arc>, probe: Selection): Steps<readonly Arc[], void> {
  const before = trials.best;
  if (!before || trials.spent) return;
  for (const start of yield* editsOf(task, probe, before)) {
    if (!(yield* trials.improves(start, { staged: true }))) continue;
    const { estimate, outcome } = trials.best ?? before;
    const resized = estimate.shape.length !== before.estimate.shape.length;
    if (resized || outcome.fit.misfit < 0.9 * before.outcome.fit.misfit) return yield* edit(trials, task, probe);
  }
}

/** Finds cracks and their model, from the most promising first guesses in turn. */
export function* findArcs(run: Run, task: ObstacleTask<Arc>): Steps<readonly Arc[], Finding<Arc>> {
  const trials = new Trials(run, task);
  if (task.initial) return yield* trials.fromInitial(task.initial);
  const starts = new Starts(task);
  for (const round of yield* firstGuesses(task, starts)) {
    if (trials.settled) break;
    for (const start of (yield* scouted(task, starts.probe(), round)).slice(0, STARTS_A_ROUND)) {
      if (trials.settled) break;
      if (yield* trials.improves(start, { staged: true })) yield* edit(trials, task, starts.probe());
    }
  }
  return yield* trials.conclude();
}
