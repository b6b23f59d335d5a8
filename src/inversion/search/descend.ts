import { ONE } from "../../numerics/complex.js";
import { clamp, concatenate, minimumBy } from "../../numerics/vector.js";
import type { Family } from "../bodies/space.js";
import { type Fit, fitAt } from "../data/fit.js";
import type { Iterate, StopRule } from "../parts.js";
import { Posterior } from "../posterior.js";
import type { Outcome, Run } from "../run.js";
import { stagnation } from "../stops/rules.js";
import { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate } from "../unknowns/physics.js";
import { type Stage, stageStops, stagesBefore } from "./continuation.js";
import { basisFor, finalAccuracy, type ObstacleFit, obstacleFit, obstacleLeg } from "./obstacle-fit.js";
import { type ObstacleTask, rigFor, type Steps } from "./task.js";

/** One way from a start to a fit of all the data. */
export interface Route<Body> {
  readonly family: Family<Body>;
  readonly start: Estimate<Body>;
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
function isJammed({ bands, misfit }: Fit, nodes: number): boolean {
  return misfit > 0.3 && bands.some(({ prediction }) => prediction.nodes > nodes);
}

/** Judges by the linearization at the start, with a margin for what that cannot foresee. */
function canBeat<Body>(
  { outcome: { leg, chosen }, posterior }: ObstacleFit<Body>,
  unknowns: ObstacleUnknowns<Body>,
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
): Steps<readonly Body[], ObstacleFit<Body> | undefined> {
  const { space, strategy, selection: all } = task;
  const { physics, shape, rig: knownRig } = route.start;
  const balls = shape.map(space.ballOf);
  const basis = basisFor(task, route.family, shape);
  let unknowns = new ObstacleUnknowns(
    basis,
    physics,
    { accuracy: finalAccuracy(task), nodeLimit: space.nodeLimit },
    knownRig && rigFor(task),
  );
  const first = unknowns.parametersOf(route.start);
  if (!first || (route.rival && !canBeat(route.rival, unknowns, first))) return undefined;
  // A shape that runs wild takes ever more nodes, and each step ever more time.
  const [highest] =
    unknowns
      .at({ ...unknowns.resolution, accuracy: space.accuracy.stage })
      .predict(first, [all.bands[all.bands.length - 1].experiment]) ?? [];
  if (!highest) return undefined;
  const isThinWalled = shape.some((body) => space.girthOf?.(body));
  const nodeLimit = isThinWalled ? space.nodeLimit : clamp(5 * highest.nodes, space.nodeLimit / 4, space.nodeLimit);
  let [start, carried]: [Float64Array, Iterate | undefined] = [first, undefined];

  function* leg(
    { selection, label }: Stage,
    accuracy: number,
    stop: readonly StopRule[],
    until: number,
  ): Steps<readonly Body[], Outcome<readonly Body[]> | undefined> {
    unknowns = unknowns.at({
      accuracy,
      nodeLimit: accuracy < space.accuracy.loosest / 30 ? space.nodeLimit : nodeLimit,
    });
    const stage = [task.candidates.length > 1 && physics.name, route.family.label, label].filter(Boolean).join(", ");
    const outcome = yield* obstacleLeg(run, { ...task, selection }, unknowns, { stage, start, carried, stop, until });
    if (outcome) [start, carried] = [outcome.fit.parameters, outcome.chosen];
    return outcome;
  }

  const stages = route.staged
    ? stagesBefore(
        all,
        minimumBy(balls, ({ radius }) => -radius),
      )
    : [];
  // The rig joins last, so that its gains cannot stand in for a shape that is still wrong.
  const addsRig = task.estimatesRig && !knownRig;
  for (const [index, stage] of [
    ...stages,
    ...(addsRig ? [{ selection: all, label: "rig as stated" }] : []),
  ].entries()) {
    if (run.exhausted) break;
    const outcome = yield* leg(
      stage,
      space.accuracy.stage,
      stageStops(strategy.method),
      (route.until * (index + 1)) / (stages.length + 2),
    );
    if (!outcome || route.ceiling === undefined) continue;
    if (index > 0 && outcome.fit.misfit > route.ceiling) return undefined;
    if (shape.length > 1 && isJammed(outcome.fit, Math.max(1.5 * highest.nodes, space.nodeLimit / 2))) return undefined;
  }
  if (addsRig) {
    unknowns = new ObstacleUnknowns(basis, physics, unknowns.resolution, rigFor(task));
    start = concatenate([start, rigFor(task).withGain(ONE)]);
  }
  let found: Pick<ObstacleFit<Body>, "unknowns" | "outcome"> | undefined;
  function* finish(accuracy: number): Steps<readonly Body[], Outcome<readonly Body[]> | undefined> {
    const stage = { selection: all, label: found ? "finer grid" : "" };
    const outcome = yield* leg(stage, accuracy, [...strategy.stop, crawling], route.until);
    if (outcome) found = { outcome, unknowns };
    return outcome;
  }
  // A strained family hands over to the next, so its digits would be wasted.
  const { suffices } = route.family;
  const handsOver = strategy.basis === "auto" && suffices && !basis.shape(start).every(suffices);
  for (
    let accuracy = finalAccuracy(task);
    !handsOver && accuracy >= space.accuracy.finest;
    accuracy *= space.accuracy.ofNoise
  ) {
    const outcome = yield* finish(accuracy);
    if (!outcome || run.exhausted || outcome.fit.misfit > 10 * accuracy) break;
  }
  // A shape too ragged to be solved finely is still a fit, and a start for others.
  if (!found) yield* finish(space.accuracy.stage);
  // The rest of the data may have relieved the family, and then no other takes over.
  if (handsOver && !run.exhausted && basis.shape(start).every(suffices)) {
    yield* finish(finalAccuracy(task));
  }
  return found && obstacleFit(found.unknowns, found.outcome);
}
