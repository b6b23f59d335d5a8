import { polygonsNear } from "../../geometry/polygons/simplify.js";
import { alongEdges, type Polygon, polygonLayout } from "../../geometry/polygons/vertices.js";
import type { Run } from "../../inversion/run.js";
import { briefFit } from "../../inversion/search/descend.js";
import type { Finding, ObstacleFit, ObstacleTask } from "../../inversion/search/obstacle-fit.js";
import { Trials } from "../../inversion/search/trials.js";
import type { Fitting } from "../../inversion/task.js";
import { sum } from "../../numerics/vector.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import type { SmoothSearch } from "./from-smooth.js";
import { polygonGeometry } from "./geometry.js";

/** How closely each start follows the smooth reconstruction, as a share of its diameter. */
const TOLERANCES: readonly number[] = [0.02, 0.012, 0.007, 0.004];
/** What a vertex costs in score, beyond its parameters: it could have been on any edge. */
const VERTEX_COST: number = 6;
/** Where the residual is systematic a vertex might only mimic it, so it must lower the misfit by 3%. */
const SYSTEMATIC_COST: number = -2 * Math.log(0.97);
const BISECTED_ITERATIONS: number = 4;

const countsOf = (shape: readonly Polygon[]): number[] => shape.map(({ x }) => x.length);

function surcharge({ scene }: ObstacleFit<Polygon>, systematicData: number): number {
  return sum(countsOf(shapeOf(scene))) * (VERTEX_COST + SYSTEMATIC_COST * systematicData);
}

/** Polygons for the outlines, with ever more vertices. */
function startsFor(outlines: readonly Polygon[], most: number): Polygon[][] {
  const choices = outlines.map((outline) =>
    polygonsNear(outline, most).filter(({ polygon }) => !polygonLayout([polygon]).fault),
  );
  const shapes = TOLERANCES.map((tolerance) =>
    choices.flatMap((options) => (options.find(({ error }) => error < tolerance) ?? options.at(-1))?.polygon ?? []),
  );
  return shapes.filter((shape, i) => i === 0 || String(countsOf(shape)) !== String(countsOf(shapes[i - 1])));
}

const withVertices = (outline: Polygon, count: number): Polygon => polygonsNear(outline, count)[count - 3].polygon;

/** Takes vertices away for as long as that gives a more likely fit. */
function* prune(trials: Trials<Polygon>): Fitting<Polygon, void> {
  for (let obstacle = 0; trials.best && obstacle < trials.best.scene.parts.length; ) {
    const { scene } = trials.best;
    const polygon = shapeOf(scene)[obstacle];
    const shape = polygon.x.length > 3 && shapeOf(scene).with(obstacle, withVertices(polygon, polygon.x.length - 1));
    if (!shape || !(yield* trials.improves(withShape(scene, shape)))) obstacle++;
  }
}

/** Lets every edge bend in its middle for a few steps, and keeps the one or two bends that the data asks for most. */
function* grow(trials: Trials<Polygon>, task: ObstacleTask<Polygon>, most: number): Fitting<Polygon, boolean> {
  if (!trials.best) return false;
  const { scene } = trials.best;
  const shape = shapeOf(scene).map((polygon) => alongEdges(polygon, Array(polygon.x.length).fill([0, 0.5])));
  const bent = yield* briefFit(task, withShape(scene, shape), BISECTED_ITERATIONS);
  for (const more of [1, 2]) {
    for (const [obstacle, { body: outline }] of bent?.scene.parts.entries() ?? []) {
      const count = shapeOf(scene)[obstacle].x.length + more;
      if (count > most) continue;
      if (yield* trials.improves(withShape(scene, shapeOf(scene).with(obstacle, withVertices(outline, count)))))
        return true;
    }
  }
  return false;
}

/** Fits polygons from a smooth reconstruction, and chooses their numbers of vertices by marginal likelihood. */
export function* findPolygons(
  run: Run,
  task: ObstacleTask<Polygon>,
  smooth: SmoothSearch<Polygon>,
): Fitting<Polygon, Finding<Polygon>> {
  const trials = new Trials(run, task, surcharge);
  if (task.initial) return yield* trials.fromInitial(task.initial);
  const { outlines, startAt } = yield* smooth((outline) => outline);
  const most = polygonGeometry.modesFor(0);
  for (const shape of startsFor(outlines, most)) {
    if (!(yield* trials.improves(startAt(shape))) && trials.best) break;
  }
  while (!trials.settled && (yield* grow(trials, task, most)));
  yield* prune(trials);
  return yield* trials.conclude();
}
