import type { Medium, MediumImage } from "../../geometry/medium/medium.js";
import { complex, ONE } from "../../numerics/complex.js";
import { concatenate } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import { changeOfPrediction, fitAt } from "../data/fit.js";
import type { Iterate, Stop, StopRule } from "../parts.js";
import type { FitStatistics } from "../posterior.js";
import type { Outcome, Run } from "../run.js";
import { type Stage, stageStops } from "../search/continuation.js";
import type { Steps, Task } from "../search/task.js";
import { rigFor } from "../search/task.js";
import { stagnation } from "../stops/rules.js";
import type { Strategy } from "../strategies/strategy.js";
import type { MediumUnknowns } from "./medium-unknowns.js";
import type { Scene } from "./scene.js";
import { emboldened, RIG_ERROR_REACHED, sampled, stagesOf } from "./stages.js";
import { statisticsOf } from "./statistics.js";

export interface MediumRoute {
  readonly lossy: boolean;
  readonly initial?: Medium;
  /** Ends with one more stage, on all frequencies: with the rig as stated, and no check on a finer grid. */
  readonly rough?: boolean;
  /** The run's progress at its end. */
  readonly until: number;
}

export interface MediumFit {
  readonly outcome: Outcome<MediumImage>;
  readonly unknowns: MediumUnknowns;
  readonly posterior: FitStatistics;
  /** The relative change of the highest frequency's prediction on a finer grid. */
  readonly discretizationError: number;
}

const FINER: number = 1.4;
/** A grid whose error is above this share of the misfit is refined. */
const TOLERATED_SHARE: number = 0.2;
/** A closer fit than this is lost in the grid's error and in what the basis leaves out. */
const ACCURACY: number = 1e-3;

const closeEnough = (accuracy: number): StopRule => ({
  name: "solver-accuracy",
  check(history): Stop | undefined {
    const chosen = history.find(({ misfit, provisional }) => misfit <= accuracy && !provisional);
    return chosen && { reason: "solver-accuracy", chosen };
  },
});

/** An image has enough freedom to go on absorbing a rig's systematic error, a little at each step. */
const ABSORBING: StopRule = stagnation({ tolerance: 0.03, patience: 1 });

/** Nothing; or a faint bump where the data is the size of the scattered field, which has no derivative at zero. */
function firstGuess({ canvas, problem }: Scene, { selection }: Task, initial?: Medium): Float64Array {
  const { radius } = problem.domain;
  if (initial) return canvas.project(initial);
  if (selection.quantity === "complex" || selection.bands[0].incident)
    return new Float64Array(problem.basis.modes.length);
  return canvas.project({ radius, contrast: (x, y) => complex(0.1 * Math.exp((-6 * (x * x + y * y)) / radius ** 2)) });
}

function changeOnGrid(finer: MediumUnknowns, { fit }: Outcome<MediumImage>): number {
  const { selection, parameters, bands } = fit;
  const check = fitAt(finer, { ...selection, bands: selection.bands.slice(-1) }, parameters);
  return changeOfPrediction({ bands: bands.slice(-1) }, check);
}

/** Continuation from coarse to fine, then all of the data, on finer grids for as long as their error matters. */
export function* fitMedium(run: Run, task: Task, scene: Scene, route: MediumRoute): Steps<MediumImage, MediumFit> {
  const { noise, selection: all } = task;
  const { lossy, initial, rough } = route;
  let unknowns = scene.unknowns(lossy, 1);
  let start = concatenate([firstGuess(scene, task, initial), new Float64Array(unknowns.space.lossCount)]);
  let carried: Iterate | undefined;
  // In a total field the incident wave is most of the data, and it has no error.
  const accuracy = all.bands[0].incident ? ACCURACY / 100 : ACCURACY;

  function* leg(
    { selection, label }: Stage,
    strategy: Strategy,
    stop: readonly StopRule[],
    until: number,
  ): Steps<MediumImage, Outcome<MediumImage>> {
    const stage = [lossy ? "lossy medium" : "medium", label].filter(Boolean).join(", ");
    const shapeOf = (parameters: ArrayLike<number>): MediumImage => scene.imageOf(unknowns, parameters);
    const plan = {
      unknowns,
      selection,
      strategy,
      noise,
      accuracy,
      stage,
      start,
      carried,
      stop,
      until,
      shapeOf,
    };
    const outcome = yield* run.leg(plan);
    if (!outcome) {
      const remedy = "Check the units of length and frequency, or bound the contrast with index_squared_max";
      throw new InputError("the wave in the medium cannot be solved for", remedy);
    }
    [start, carried] = [outcome.fit.parameters, outcome.chosen];
    return outcome;
  }

  const stages = stagesOf(task, scene, initial === undefined);
  const [{ strategy }, bold] = [task, emboldened(task)];
  const earlyStops = [
    ...stageStops(strategy.method),
    task.estimatesRig ? RIG_ERROR_REACHED : closeEnough(10 * accuracy),
  ];
  for (const [index, stage] of stages.entries()) {
    if (!run.exhausted)
      yield* leg(
        { ...stage, selection: sampled(stage.selection, unknowns) },
        bold,
        earlyStops,
        (route.until * (index + 1)) / (2 * stages.length),
      );
  }
  const rig = task.estimatesRig && !rough ? rigFor(task) : undefined;
  if (rig) [unknowns, start] = [scene.unknowns(lossy, 1, rig), concatenate([start, rig.withGain(ONE)])];
  const ownStops = rig && strategy.method.weighted ? [ABSORBING] : [];
  const stop = rough ? earlyStops : [...strategy.stop, ...ownStops, closeEnough(accuracy)];
  for (let refinement = 1; ; ) {
    const outcome = yield* leg(
      { selection: rough ? sampled(all, unknowns) : all, label: refinement > 1 ? "finer grid" : "" },
      rough ? bold : strategy,
      stop,
      route.until,
    );
    const discretizationError = rough ? 0 : changeOnGrid(scene.unknowns(lossy, FINER * refinement, rig), outcome);
    const excess = discretizationError / (TOLERATED_SHARE * Math.max(outcome.fit.misfit, accuracy));
    // The error is taken to be of second order.
    const wanted = [1.2 * Math.sqrt(excess), FINER ** 2, FINER].map((factor) => refinement * Math.max(FINER, factor));
    const next = wanted.find((finer) => finer <= wanted[0] && scene.problem.affords(finer));
    if (excess <= 1 || run.exhausted || next === undefined)
      return { outcome, unknowns, posterior: statisticsOf(outcome), discretizationError };
    [refinement, unknowns] = [next, scene.unknowns(lossy, next, rig)];
  }
}
