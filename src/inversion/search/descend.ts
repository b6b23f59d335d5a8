import { clamp, largest, minimumBy } from "../../numerics/vector.js";
import type { Resolution } from "../../scattering/model.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf } from "../../scattering/scene.js";
import { stageStops, stagesBefore } from "../continuation.js";
import { type Fit, fitAt } from "../data/fit.js";
import { Descent } from "../descent.js";
import type { StopRule } from "../parts.js";
import { Posterior } from "../posterior.js";
import { type Outcome, Run } from "../run.js";
import type { Family } from "../shapes/geometry.js";
import { stagnation } from "../stops/rules.js";
import type { Fitting } from "../task.js";
import { rigFor, silently } from "../task.js";
import type { Unknowns } from "../unknowns/unknowns.js";
import { withoutGains } from "./losses.js";
import type { ObstacleTask } from "./obstacle-fit.js";
import { finalAccuracy, modelsIn, type ObstacleFit, obstacleFit, shapesFor, unknownsOf } from "./obstacle-fit.js";

/** One way from a start to a fit of all the data. */
export interface Route<Body> {
  readonly family: Family<Body>;
  readonly start: Scene<Body>;
  /** Whether to go through the stages of continuation. */
  readonly staged: boolean;
  /** A fit to beat: the route is not followed if its start shows that it cannot. */
  readonly rival?: ObstacleFit<Body>;
  /** The route is given up when a stage after the first ends with a larger misfit than this. */
  readonly ceiling?: number;
  /** The run's progress at its end. */
  readonly until: number;
}

/** A lead in score that a change of basis does not make up. */
const HOPELESS: number = 60;

const slow: StopRule = stagnation({ tolerance: 0.03, patience: 3 });
/** Slow progress on a fit that explains little is a local minimum, and time is better spent on another start. */
const crawling: StopRule = {
  name: slow.name,
  check: (history, context) =>
    history[history.length - 1].misfit > Math.max(0.45, 1.5 * (context.noise ?? 0))
      ? slow.check(history, context)
      : undefined,
};

/** Obstacles that press together take ever more nodes. If they also explain little, they are trying to be one. */
function isJammed({ evaluation, misfit }: Fit, nodes: number): boolean {
  return misfit > 0.3 && largest(evaluation.nodes) > nodes;
}

/** Judges by the linearization at the start, with a margin for what that cannot foresee. */
function canBeat<Body>(
  { leg, chosen, posterior }: ObstacleFit<Body>,
  unknowns: Unknowns<Body>,
  start: Float64Array,
): boolean {
  const fit = fitAt(unknowns, leg.selection, start);
  const promise = fit && new Posterior({ leg: { ...leg, unknowns }, fit, chosen }).promisedScore(posterior.redundancy);
  return promise !== undefined && promise < posterior.score(posterior.redundancy) + HOPELESS;
}

/** Follows a route. It has no result if its family cannot describe the start, or the solver cannot resolve it. */
export function* descend<Body>(
  run: Run,
  task: ObstacleTask<Body>,
  route: Route<Body>,
): Fitting<Body, ObstacleFit<Body> | undefined> {
  const { geometry, strategy, selection: all } = task;
  const shape = shapeOf(route.start);
  const shapes = shapesFor(task, route.family, route.start);
  const unknowns = unknownsOf(task, shapes, route.start);
  const first = unknowns.parametersOf();
  if (!first || (route.rival && !canBeat(route.rival, unknowns, first))) return undefined;
  // A shape that runs wild takes ever more nodes, and each step ever more time.
  const [highest] =
    unknowns.at({ accuracy: geometry.accuracy.stage }).predict(first, [all.bands[all.bands.length - 1].experiment]) ??
    [];
  if (!highest) return undefined;
  const isThinWalled = shape.some((body) => geometry.girthOf?.(body));
  const nodeLimit = isThinWalled
    ? geometry.nodeLimit
    : clamp(5 * highest.nodes, geometry.nodeLimit / 4, geometry.nodeLimit);
  const at = (accuracy: number): Resolution => ({
    accuracy,
    nodeLimit: accuracy < geometry.accuracy.loosest / 30 ? geometry.nodeLimit : nodeLimit,
  });
  const name = [task.candidates.length > 1 && modelsIn(route.start), route.family.label].filter(Boolean).join(", ");
  const descent = new Descent(run, task, name, unknowns, first);

  const stages = route.staged
    ? stagesBefore(
        all,
        minimumBy(shape.map(geometry.ballOf), ({ radius }) => -radius),
      )
    : [];
  const rig = task.estimatesRig && !route.start.rig ? rigFor<Body>(task) : undefined;
  const legs = [...stages, ...(rig ? [{ label: "rig as stated" }] : [])].map((stage, index) => ({
    ...stage,
    resolution: at(geometry.accuracy.stage),
    stop: stageStops(strategy.method),
    until: (route.until * (index + 1)) / (stages.length + 2),
  }));
  const givesUp = (outcome: Outcome<Body> | undefined, stage: number): boolean => {
    if (!outcome || route.ceiling === undefined) return false;
    if (stage > 0 && outcome.fit.misfit > route.ceiling) return true;
    return shape.length > 1 && isJammed(outcome.fit, Math.max(1.5 * highest.nodes, geometry.nodeLimit / 2));
  };
  if (!(yield* descent.approach(legs, rig, givesUp))) return undefined;

  let found: Outcome<Body> | undefined;
  function* finish(accuracy: number): Fitting<Body, Outcome<Body> | undefined> {
    const [label, stop] = [found ? "finer grid" : "", [...strategy.stop, crawling]];
    const outcome = yield* descent.leg({ label, resolution: at(accuracy), stop, until: route.until });
    found = outcome ?? found;
    return outcome;
  }
  // A strained family hands over to the next, so its digits would be wasted.
  const { suffices } = route.family;
  const isStrained = (): boolean => suffices !== undefined && !shapes.shape(descent.parameters).every(suffices);
  const handsOver = strategy.basis === "auto" && isStrained();
  for (
    let accuracy = finalAccuracy(task);
    !handsOver && accuracy >= geometry.accuracy.finest;
    accuracy *= geometry.accuracy.ofNoise
  ) {
    const outcome = yield* finish(accuracy);
    if (!outcome || run.exhausted || outcome.fit.misfit > 10 * accuracy) break;
  }
  // A shape too ragged to be solved finely is still a fit, and a start for others.
  if (!found) yield* finish(geometry.accuracy.stage);
  // The rest of the data may have relieved the family, and then no other takes over.
  if (handsOver && !run.exhausted && !isStrained()) yield* finish(finalAccuracy(task));
  const lossless = found && withoutGains(task, found.scene);
  if (lossless)
    return yield* descend(run, task, { family: route.family, start: lossless, staged: false, until: route.until });
  return found && obstacleFit(shapes, found);
}

/** A silent fit of a few iterations on all the task's data. */
export function briefFit<Body>(
  task: ObstacleTask<Body>,
  start: Scene<Body>,
  maxIterations: number,
  family: Family<Body> = task.geometry.families[0],
): Generator<undefined, ObstacleFit<Body> | undefined> {
  return silently(descend(new Run({ maxIterations }), task, { family, start, staged: false, until: 1 }));
}
