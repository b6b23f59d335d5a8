import { dimensionsOf } from "../../inversion/bodies/dimensions.js";
import type { BodySpace } from "../../inversion/bodies/space.js";
import { floats } from "../../inversion/data/selection.js";
import { Run } from "../../inversion/run.js";
import { descend } from "../../inversion/search/descend.js";
import { discretizationError } from "../../inversion/search/obstacle-fit.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import { type Finding, Search } from "../../inversion/search/search.js";
import { Starts } from "../../inversion/search/starts.js";
import { type ObstacleTask, rigFor, type Steps, silently, type Task } from "../../inversion/search/task.js";
import type { Physics } from "../../inversion/unknowns/physics.js";
import { antennasOf } from "../../measurements/antennas.js";
import { largest } from "../../numerics/vector.js";
import type { ForwardModel, ModelDefinition, ModelParameters } from "../../scattering/model.js";
import type { Truth } from "../result.js";
import type { ResolvedSettings, ShapeSetting } from "../settings/settings.js";
import { convergedField, type Refining } from "./converged-field.js";
import type { Bands, Found, Portrait, ScattererKind, Simulator, Sketch, Solver } from "./kind.js";
import { describeMaterial } from "./material.js";
import { physicsOf } from "./physics-of.js";
import { obstacleShape } from "./shape-forms.js";

/** What sets one kind of obstacle apart from another. */
export interface ObstacleKind<Body> extends Pick<ScattererKind, "suits"> {
  readonly space: BodySpace<Body>;
  /** Whether the model has a solver for such bodies. Without it, every model is taken to. */
  readonly serves?: (model: ModelDefinition) => boolean;
  /** In place of the search that starts from balls. */
  find?(run: Run, task: ObstacleTask<Body>): Steps<readonly Body[], Finding<Body>>;
  /** The relative error that a simulation aims for, when this noise is to be added. */
  simulationAccuracy(noise: number): number;
  readonly refining?: Refining;
  /** Throws an `InputError` if the model has no solver for such bodies. */
  forwardModel(model: ModelDefinition, parameters: ModelParameters): ForwardModel<Body>;
  /** The bodies of a shape that waves are to be scattered by. `what` names it in errors. */
  bodiesOf(shape: ShapeSetting, what: string, antennas: readonly (readonly number[])[]): Body[];
  truthOf(shape: ShapeSetting): Truth;
  /** From the first guess: throws an `InputError` if the fit cannot be done here, and warns if it will be long. */
  forecast?(shape: readonly Body[], bands: Bands, modes?: number): string | undefined;
  sketch(shape: readonly Body[], truth: Truth): Sketch;
  /** `deviations` are at the stored points of each body. */
  portray(shape: readonly Body[], deviations: readonly number[][], truth: Truth): Portrait;
}

const GLANCE_ITERATIONS: number = 50;

const antennasIn = (bands: Bands): number[][] => bands.flatMap(({ experiment }) => antennasOf(experiment));

function describe<Body>(
  kind: ObstacleKind<Body>,
  settings: ResolvedSettings,
  truth: Truth,
  finding: Finding<Body>,
): Found {
  const { outcome, posterior, unknowns, estimate } = finding.best;
  const covariance = posterior.covariance();
  const deviations = unknowns.basis.deviations(estimate.shape, covariance, floats(outcome.fit.selection));
  const portrait = kind.portray(estimate.shape, deviations, truth);
  const dimensions = dimensionsOf(unknowns.basis, outcome.fit.parameters, covariance);
  const obstacles = portrait.obstacles.map((obstacle, index) => ({
    ...obstacle,
    ...(dimensions && { dimensions: dimensions[index].values, dimension_sigma: dimensions[index].sigma }),
  }));
  const { warnings, ...material } = describeMaterial(settings, finding, covariance);
  return {
    outcome,
    posterior,
    leavesSignal: leavesSignal(finding.best),
    discretizationError: discretizationError(finding.best),
    spread: largest(portrait.obstacles.map(({ size }, obstacle) => (2 * largest(deviations[obstacle])) / size)),
    extent: portrait.obstacles.flatMap(({ centre, size }) =>
      [-0.6, 0.6].map((side) => centre.map((middle) => middle + side * size)),
    ),
    warnings,
    fields: { ...portrait, obstacles, ...material, basis: unknowns.basis.family.name },
  };
}

/** An open choice of model is among those that have a solver for the kind. */
export function servedBy<Body>({ serves }: ObstacleKind<Body>, settings: ResolvedSettings): ResolvedSettings {
  const choices = settings.choices.filter(({ model }) => serves?.(model));
  return choices.length > 0 ? { ...settings, choices } : settings;
}

function candidatesOf<Body>(kind: ObstacleKind<Body>, settings: ResolvedSettings, bands: Bands): Physics<Body>[] {
  return settings.choices.map((choice) =>
    physicsOf(choice, (parameters) => kind.forwardModel(choice.model, parameters), bands[0].experiment.wavenumber),
  );
}

/** What adds the bodies, the models and the first guess to a task. */
export function taskMaker<Body>(
  kind: ObstacleKind<Body>,
  settings: ResolvedSettings,
  bands: Bands,
): (task: Task) => ObstacleTask<Body> {
  const [{ space }, candidates] = [kind, candidatesOf(kind, settings, bands)];
  const initial =
    settings.initial === undefined
      ? undefined
      : kind.bodiesOf(obstacleShape(settings.initial), "the first guess", antennasIn(bands));
  return (task: Task): ObstacleTask<Body> => ({ ...task, space, candidates, initial, modes: settings.modes });
}

function solverOf<Body>(kind: ObstacleKind<Body>, settings: ResolvedSettings, bands: Bands): Solver {
  const { find = (run, task) => new Search(run, task).find() } = kind;
  const [candidates, complete] = [candidatesOf(kind, settings, bands), taskMaker(kind, settings, bands)];
  const truth = settings.truth === undefined ? {} : kind.truthOf(obstacleShape(settings.truth));
  return {
    background: candidates[0].create(candidates[0].guesses[0]) as ForwardModel<Body>,
    truth,
    freezes: candidates.every((physics) => physics.create(physics.guesses[0])?.frozen),
    hasAuxiliarySources: candidates.every((physics) => physics.create(physics.guesses[0])?.auxiliarySources),
    *search(run, task, warn): Steps<Sketch, Found> {
      const steps = find(run, complete(task));
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        const forecast = step.value?.iteration === 0 && kind.forecast?.(step.value.shape, bands, settings.modes);
        if (forecast) warn(forecast);
        yield step.value && { ...step.value, shape: kind.sketch(step.value.shape, truth) };
      }
      return describe(kind, settings, truth, step.value);
    },
    *glance(task, freeGain): ReturnType<Solver["glance"]> {
      const [run, own] = [new Run({ maxIterations: GLANCE_ITERATIONS }), { ...complete(task), estimatesRig: false }];
      if (!freeGain) return (yield* silently(find(run, own))).best.outcome.fit;
      const start = new Starts(own).withFreeGain(candidates[0], rigFor(own));
      const found = yield* silently(
        descend(run, own, { family: kind.space.families[0], start, staged: true, until: 1 }),
      );
      return found && { misfit: found.outcome.fit.misfit, gain: rigFor(own).errors(found.estimate.rig ?? []).gains[0] };
    },
    roughMisfit: (task) => new Starts(complete(task)).roughMisfit(),
  };
}

export function obstacleKind<Body>(kind: ObstacleKind<Body>): ScattererKind {
  return {
    suits: kind.suits,
    solver: (settings, bands) => solverOf(kind, servedBy(kind, settings), bands),
    simulator(shape, choice, bands): Simulator {
      const model = kind.forwardModel(choice.model, choice.parameters);
      const bodies = kind.bodiesOf(obstacleShape(shape), "the shape", antennasIn(bands));
      return {
        incidentField: (experiment) => model.incidentField(experiment),
        scatteredField: (experiment, noise) =>
          convergedField(model, bodies, experiment, kind.simulationAccuracy(noise), kind.refining, noise),
      };
    },
  };
}
