import { type Arc, arcOutline, straightArc } from "../../geometry/arcs/arc.js";
import { arcNear } from "../../geometry/arcs/fit-arc.js";
import { advanced, type Curve, enclosedArea, sampleCurve } from "../../geometry/curve.js";
import { fittedOnly, type Selection, thinned } from "../../inversion/data/selection.js";
import { indicatorImage, isMultistatic } from "../../inversion/imaging/picture.js";
import type { Run } from "../../inversion/run.js";
import { briefFit } from "../../inversion/search/descend.js";
import { remedies, simplifications } from "../../inversion/search/edits.js";
import type { Finding, ObstacleFit, ObstacleTask } from "../../inversion/search/obstacle-fit.js";
import { hasStalled } from "../../inversion/search/ranking.js";
import { Starts } from "../../inversion/search/starts.js";
import { Trials } from "../../inversion/search/trials.js";
import type { Fitting } from "../../inversion/task.js";
import { minimumBy } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import { curveGeometry } from "../curves/geometry.js";
import { levelCurves } from "../curves/level-curves.js";
import { arcGeometry } from "./geometry.js";
import { ridgeArcs } from "./ridges.js";

const ANGLES: readonly number[] = [0, 1, 2, 3].map((quarter) => (quarter * Math.PI) / 4);
const LEVELS: readonly number[] = [0.5, 0.3];
const OPENINGS: number = 6;
const STARTS_A_ROUND: number = 3;
const SCOUT_SAMPLES: number = 400;
const SCOUT_ITERATIONS: number = 8;

/** The scene with its last crack made straight, in each of some directions. */
function turned(scene: Scene<Arc>): Scene<Arc>[] {
  const { centre, radius } = arcGeometry.ballOf(shapeOf(scene)[scene.parts.length - 1]);
  return ANGLES.map((angle) => withShape(scene, shapeOf(scene).with(-1, straightArc(centre, radius, angle))));
}

/** The scene with its longest crack cut in two, since a narrow bridge does not show in an image. */
function cut(scene: Scene<Arc>): Scene<Arc>[] {
  const longest = minimumBy(shapeOf(scene), (arc) => -arcGeometry.ballOf(arc).radius);
  const { x, y } = arcOutline(longest, 65);
  const part = (from: number, to: number): Arc => arcNear({ x: x.slice(from, to), y: y.slice(from, to) }, 3);
  const others = shapeOf(scene).filter((arc) => arc !== longest);
  return [20, 32, 44].map((at) => withShape(scene, [...others, part(0, at - 3), part(at + 4, 65)]));
}

/** The starts after a few silent steps on a few samples, the closest fit first. */
function* scouted(
  task: ObstacleTask<Arc>,
  probe: Selection,
  starts: readonly Scene<Arc>[],
): Generator<undefined, Scene<Arc>[]> {
  const selection = { ...probe, bands: probe.bands.map((band) => thinned(fittedOnly(band), SCOUT_SAMPLES)) };
  const brief = { ...task, selection, estimatesRig: false, modes: Math.min(task.modes ?? Infinity, 8) };
  const found: { scene: Scene<Arc>; misfit: number }[] = [];
  for (const start of starts) {
    const fit = yield* briefFit(brief, { ...start, rig: undefined }, SCOUT_ITERATIONS);
    if (fit) found.push({ scene: start, misfit: fit.fit.misfit * 1.1 ** start.parts.length });
  }
  return found.sort((a, b) => a.misfit - b.misfit).map(({ scene }) => scene);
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
function* firstGuesses(task: ObstacleTask<Arc>, starts: Starts<Arc>): Generator<undefined, Scene<Arc>[][]> {
  const { startSelection, candidates } = task;
  const picture = indicatorImage(startSelection, isMultistatic(startSelection, 12) ? "factorization" : "direct");
  const ridges = picture ? LEVELS.map((level) => ridgeArcs(picture, level)).filter(({ length }) => length > 0) : [];
  const rim = picture && minimumBy(levelCurves(picture, LEVELS[0]), (curve) => -enclosedArea(curve));
  const [plain, bent]: Scene<Arc>[][] = [[], []];
  for (const candidate of candidates) {
    const { scene } = yield* starts.first(candidate);
    plain.push(...ridges.map((shape) => withShape(scene, shape)), ...turned(scene));
    const rims = [curveGeometry.bodyOf(arcGeometry.ballOf(shapeOf(scene)[0])), ...(rim ? [rim] : [])];
    bent.push(...rims.flatMap(opened).map((arc) => withShape(scene, [arc])));
  }
  return [plain, bent];
}

function* editsOf(
  task: ObstacleTask<Arc>,
  probe: Selection,
  found: ObstacleFit<Arc>,
): Generator<undefined, Scene<Arc>[]> {
  const simpler = [...simplifications(task, found.scene)];
  if (!hasStalled(found)) return simpler;
  const mended = [...remedies(task, found, probe.bands[0].experiment.wavenumber)].flatMap((scene) =>
    scene.parts.length > found.scene.parts.length ? turned(scene) : [scene],
  );
  return [...simpler, ...(yield* scouted(task, probe, [...mended, ...cut(found.scene)])).slice(0, 2)];
}

/** Joins, cuts and adds cracks for as long as that brings real progress. */
function* edit(trials: Trials<Arc>, task: ObstacleTask<Arc>, probe: Selection): Fitting<Arc, void> {
  const before = trials.best;
  if (!before || trials.spent) return;
  for (const start of yield* editsOf(task, probe, before)) {
    if (!(yield* trials.improves(start, { staged: true }))) continue;
    const { scene, fit } = trials.best ?? before;
    const resized = scene.parts.length !== before.scene.parts.length;
    if (resized || fit.misfit < 0.9 * before.fit.misfit) return yield* edit(trials, task, probe);
  }
}

/** Finds cracks and their model, from the most promising first guesses in turn. */
export function* findArcs(run: Run, task: ObstacleTask<Arc>): Fitting<Arc, Finding<Arc>> {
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
