import { driverOf } from "../../inversion/drivers/driver.js";
import { Run } from "../../inversion/run.js";
import { descend } from "../../inversion/search/descend.js";
import type { Finding, ObstacleTask } from "../../inversion/search/obstacle-fit.js";
import { Search } from "../../inversion/search/search.js";
import { Starts } from "../../inversion/search/starts.js";
import type { Fitting, Steps, Task } from "../../inversion/task.js";
import { shownAs, silently } from "../../inversion/task.js";
import { antennasOf } from "../../measurements/antennas.js";
import type { Sketch } from "../../result/result.js";
import { Forward } from "../../scattering/forward.js";
import { FREE_SCENE, madeOf, shapeOf } from "../../scattering/scene.js";
import type { ResolvedSettings } from "../../settings/settings.js";
import { obstacleShape } from "../../settings/shape-forms.js";
import type { Bands, Found, Inversion, ScattererKind, Simulator } from "../kind.js";
import { experimentsOf } from "../kind.js";
import { convergedField } from "./converged-field.js";
import { describeObstacles } from "./describe.js";
import { candidatesFor } from "./materials.js";
import type { ObstacleKind } from "./obstacle-kind.js";
import { separateBodies } from "./obstacle-kind.js";

const SHORT_FIT_ITERATIONS: number = 50;

const antennasIn = (bands: Bands): number[][] => experimentsOf(bands).flatMap(antennasOf);

/** What turns a task into one of such obstacles. */
export function obstacleProblem<Body>(
  kind: ObstacleKind<Body>,
  settings: ResolvedSettings,
  bands: Bands,
): Omit<ObstacleTask<Body>, keyof Task> {
  const [{ geometry }, { choices, modes }, { dimension, wavenumber }] = [kind, settings, bands[0].experiment];
  const forward = new Forward<Body>(
    kind.body,
    choices.map(({ model }) => model),
    experimentsOf(bands),
  );
  const ball = geometry.bodyOf({ centre: new Array(dimension).fill(0), radius: 1 });
  const candidates = candidatesFor(forward, (material) => madeOf(FREE_SCENE, material, [ball]), choices, wavenumber);
  const initial =
    settings.initial === undefined
      ? undefined
      : separateBodies(kind, settings.initial, "the first guess", antennasIn(bands));
  return {
    geometry,
    forward,
    surroundings: FREE_SCENE,
    candidates,
    sample: madeOf(FREE_SCENE, candidates[0][0], [ball]),
    initial,
    modes,
  };
}

export function obstacleInversion<Body>(kind: ObstacleKind<Body>, settings: ResolvedSettings, bands: Bands): Inversion {
  const problem = obstacleProblem(kind, settings, bands);
  const truth = settings.truth === undefined ? {} : kind.truthOf(obstacleShape(settings.truth));
  function* find(run: Run, task: ObstacleTask<Body>): Fitting<Body, Finding<Body>> {
    const [driver, search] = [driverOf(task.strategy), new Search(run, task)];
    if (!driver) return yield* kind.find?.(run, task) ?? search.find();
    const [first] = yield* search.firstStarts();
    return { best: yield* driver.drive(run, task, first), contenders: [] };
  }
  return {
    illumination: problem.forward.modelOf(problem.sample),
    truth,
    require(task): void {
      const hasStarShapes = kind.geometry.families.some(({ name }) => name === "star");
      driverOf(task.strategy)?.require(hasStarShapes ? { ...task, ...problem } : undefined);
    },
    *search(run, task, warn): Steps<Sketch, Found> {
      const finding = yield* shownAs(find(run, { ...task, ...problem }), (scene, iteration) => {
        const forecast = iteration === 0 && kind.forecast?.(shapeOf(scene), bands, settings.modes);
        if (forecast) warn(forecast);
        return kind.sketch(shapeOf(scene), truth);
      });
      return describeObstacles(kind, truth, finding);
    },
    *shortFit(given, freeGain): ReturnType<Inversion["shortFit"]> {
      const run = new Run({ maxIterations: SHORT_FIT_ITERATIONS });
      const task = { ...given, ...problem, estimatesRig: false, hasModelError: false };
      if (!freeGain) return (yield* silently(find(run, task))).best.fit;
      const start = new Starts(task).withFreeGain(task.candidates[0]);
      const found = yield* silently(
        descend(run, task, { family: kind.geometry.families[0], start, staged: true, until: 1 }),
      );
      return found && { misfit: found.fit.misfit, gain: found.scene.rig?.gains[0] };
    },
    roughMisfit: (task) => new Starts({ ...task, ...problem }).roughMisfit(),
  };
}

export function obstacleKind<Body>(kind: ObstacleKind<Body>): ScattererKind {
  return {
    ...kind,
    inversion: (settings, bands) => obstacleInversion(kind, settings, bands),
    simulator(shape, choice, bands): Simulator {
      const bodies = separateBodies(kind, shape, "the shape", antennasIn(bands));
      const scene = madeOf(FREE_SCENE, { model: choice.model.name, parameters: choice.parameters }, bodies);
      const model = new Forward<Body>(kind.body, [choice.model], experimentsOf(bands)).modelOf(scene);
      return {
        incidentField: (experiment) => model.incidentField(experiment),
        scatteredField: (experiment, noise) =>
          convergedField(model, bodies, experiment, kind.simulationAccuracy(noise), kind.refining, noise),
      };
    },
  };
}
