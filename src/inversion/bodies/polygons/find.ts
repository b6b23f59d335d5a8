import { polygonsNear } from "../../../geometry/polygons/simplify.js";
import { alongEdges, type Polygon, polygonFault } from "../../../geometry/polygons/vertices.js";
import { sum } from "../../../numerics/vector.js";
import { Run } from "../../run.js";
import { descend } from "../../search/descend.js";
import type { ObstacleFit } from "../../search/obstacle-fit.js";
import type { Finding } from "../../search/search.js";
import { type ObstacleTask, type Steps, silently } from "../../search/task.js";
import { Trials } from "../../search/trials.js";
import { firstOutlines, type SmoothSearch } from "./smooth-start.js";
import { polygonSpace } from "./space.js";

/** How closely each start follows the smooth reconstruction, as a share of its diameter. */
const TOLERANCES: readonly number[] = [0.02, 0.012, 0.007, 0.004];
/** What a vertex costs in score, beyond its parameters: it could have been on any edge. */
const VERTEX_COST: number = 6;
/** Where the residual is systematic a vertex might only mimic it, so it must lower the misfit by 3%. */
const SYSTEMATIC_COST: number = -2 * Math.log(0.97);
const BISECTED_ITERATIONS: number = 4;

const countsOf = (shape: readonly Polygon[]): number[] => shape.map(({ x }) => x.length);

function surcharge({ estimate }: ObstacleFit<Polygon>, systematicData: number): number {
  return sum(countsOf(estimate.shape)) * (VERTEX_COST + SYSTEMATIC_COST * systematicData);
}

/** Polygons for the outlines, with ever more vertices. */
function startsFor(outlines: readonly Polygon[], most: number): Polygon[][] {
  const choices = outlines.map((outline) =>
    polygonsNear(outline, most).filter(({ polygon }) => !polygonFault([polygon])),
  );
  const shapes = TOLERANCES.map((tolerance) =>
    choices.flatMap((own) => (own.find(({ error }) => error < tolerance) ?? own.at(-1))?.polygon ?? []),
  );
  return shapes.filter((shape, i) => i === 0 || String(countsOf(shape)) !== String(countsOf(shapes[i - 1])));
}

const withVertices = (outline: Polygon, count: number): Polygon => polygonsNear(outline, count)[count - 3].polygon;

/** Takes vertices away for as long as that gives a more likely fit. */
function* prune(trials: Trials<Polygon>): Steps<readonly Polygon[], void> {
  for (let obstacle = 0; trials.best && obstacle < trials.best.estimate.shape.length; ) {
    const { estimate } = trials.best;
    const polygon = estimate.shape[obstacle];
    const shape = polygon.x.length > 3 && estimate.shape.with(obstacle, withVertices(polygon, polygon.x.length - 1));
    if (!shape || !(yield* trials.improves({ ...estimate, shape }))) obstacle++;
  }
}

/** Lets every edge bend in its middle for a few steps, and keeps the one or two bends that the data asks for most. */
function* grow(trials: Trials<Polygon>, task: ObstacleTask<Polygon>, most: number): Steps<readonly Polygon[], boolean> {
  if (!trials.best) return false;
  const { estimate } = trials.best;
  const shape = estimate.shape.map((polygon) => alongEdges(polygon, Array(polygon.x.length).fill([0, 0.5])));
  const route = { family: polygonSpace.families[0], start: { ...estimate, shape }, staged: false, until: 1 };
  const bent = yield* silently(descend(new Run({ maxIterations: BISECTED_ITERATIONS }), task, route));
  for (const more of [1, 2]) {
    for (const [obstacle, outline] of bent?.estimate.shape.entries() ?? []) {
      const count = estimate.shape[obstacle].x.length + more;
      if (count > most) continue;
      if (yield* trials.improves({ ...estimate, shape: estimate.shape.with(obstacle, withVertices(outline, count)) }))
        return true;
    }
  }
  return false;
}

/** Fits polygons from a smooth reconstruction, and chooses their numbers of vertices by marginal likelihood. */
export function* findPolygons(
  run: Run,
  task: ObstacleTask<Polygon>,
  smooth: SmoothSearch,
): Steps<readonly Polygon[], Finding<Polygon>> {
  const trials = new Trials(run, task, surcharge);
  if (task.initial) return yield* trials.fromInitial(task.initial);
  const { outlines, startAt } = yield* firstOutlines(run, task, smooth, (outline) => outline);
  const most = polygonSpace.modesFor(0);
  for (const shape of startsFor(outlines, most)) {
    if (!(yield* trials.improves(startAt(shape))) && trials.best) break;
  }
  while (!trials.settled && (yield* grow(trials, task, most)));
  yield* prune(trials);
  return yield* trials.conclude();
}
