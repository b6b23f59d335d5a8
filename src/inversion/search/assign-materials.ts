import { largest, minimumBy } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf, withMaterial } from "../../scattering/scene.js";
import type { Fit } from "../data/fit.js";
import { fitAt } from "../data/fit.js";
import { fittedOnly, thinned, wavenumberOf } from "../data/selection.js";
import { leastSquares } from "../data/terms.js";
import { Descent } from "../descent.js";
import { levenbergMarquardt } from "../methods/tikhonov-type.js";
import { sobolev } from "../penalties/sobolev.js";
import { Run } from "../run.js";
import { convergence, iterationLimit } from "../stops/rules.js";
import { silently } from "../task.js";
import { MaterialBlock } from "../unknowns/material-block.js";
import type { Unknowns } from "../unknowns/unknowns.js";
import { marginalLikelihood } from "../weights/marginal-likelihood.js";
import { withLosses, withoutGains } from "./losses.js";
import { optionsFor } from "./material-moves.js";
import type { ObstacleTask } from "./obstacle-fit.js";
import { shapesFor, unknownsOf } from "./obstacle-fit.js";
import { SAMPLES_A_BALL } from "./scan-balls.js";

// A material for each body by itself, from short and silent fits to a few samples.

/** Materials are told apart at the highest frequency at which the phase turns by less than this over a body's radius. */
const PROBE_PHASE: number = 2.5;
const PROBE_MODES: number = 4;
/** Every option gets a first few steps, and the best of them some more. */
const [FIRST_STEPS, FINALISTS, MORE_STEPS]: readonly number[] = [2, 3, 5];
/** A wrong material bends a shape until it takes ever more nodes; it is stopped at this multiple of the starts'. */
const MOST_GROWTH: number = 2;
/** The factor by which a fit must get closer for each value that it estimates. */
const WORTH_A_VALUE: number = 1.02;
/** A short fit is too rough to show a smaller tangent of loss. */
const LEAST_TANGENT: number = 0.02;

interface Probed<Body> {
  readonly scene: Scene<Body>;
  /** The misfit, raised for the values that it took. */
  readonly badness: number;
}

/** The task on one frequency with few modes, and a strategy of its own, so that every strategy gets the same start. */
function probeFor<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): ObstacleTask<Body> {
  const { geometry, startSelection, modes = Infinity } = task;
  const radius = largest(shapeOf(scene).map((body) => geometry.ballOf(body).radius));
  const band =
    startSelection.bands.findLast((each) => wavenumberOf(each) * radius <= PROBE_PHASE) ?? startSelection.bands[0];
  const bands = [thinned(fittedOnly(band), SAMPLES_A_BALL * scene.parts.length)];
  const parts = {
    // A penalty on the shape would let a step raise the misfit, by which these fits are ranked.
    method: levenbergMarquardt(),
    penalty: sobolev({ order: 2 }),
    weight: marginalLikelihood(),
    dataTerm: leastSquares(),
  };
  return {
    ...task,
    selection: { ...startSelection, outliers: "keep", bands },
    strategy: { ...task.strategy, ...parts },
    modes: Math.min(modes, PROBE_MODES),
  };
}

function probeUnknowns<Body>(probe: ObstacleTask<Body>, given: Scene<Body>): Unknowns<Body> {
  // A body that absorbs looks more like an impedance than like itself without the loss.
  const parts = given.parts.map((part) => ({ ...part, material: withLosses(part.material, () => true) }));
  const start = { ...given, parts, rig: undefined };
  return unknownsOf(probe, shapesFor(probe, probe.geometry.families[0], start), start, probe.geometry.accuracy.guess);
}

function probeFit<Body>(probe: ObstacleTask<Body>, scene: Scene<Body>): Fit | undefined {
  const unknowns = probeUnknowns(probe, scene);
  const parameters = unknowns.parametersOf();
  return parameters && fitAt(unknowns, probe.selection, parameters);
}

/** The probe with a limit on its nodes that holds for all its fits. */
function limited<Body>(probe: ObstacleTask<Body>, starts: readonly Scene<Body>[]): ObstacleTask<Body> {
  const nodes = starts.map((start) => probeFit(probe, start)?.evaluation.nodes[0] ?? 0);
  return {
    ...probe,
    geometry: { ...probe.geometry, nodeLimit: Math.min(probe.geometry.nodeLimit, MOST_GROWTH * largest(nodes)) },
  };
}

function* probed<Body>(
  probe: ObstacleTask<Body>,
  given: Scene<Body>,
  limit: number,
): Generator<undefined, Probed<Body>> {
  const unknowns = probeUnknowns(probe, given);
  const parameters = unknowns.parametersOf();
  const descent = parameters && new Descent(new Run({}), probe, "", unknowns, parameters);
  const outcome =
    descent && (yield* silently(descent.leg({ stop: [convergence({}), iterationLimit({ limit })], until: 1 })));
  if (!outcome) return { scene: given, badness: Infinity };
  return {
    scene: outcome.scene,
    badness: outcome.fit.misfit * WORTH_A_VALUE ** new MaterialBlock(outcome.scene).modes.length,
  };
}

function* bestOf<Body>(probe: ObstacleTask<Body>, starts: readonly Scene<Body>[]): Generator<undefined, Probed<Body>> {
  const [first, finalists]: Probed<Body>[][] = [[], []];
  for (const start of starts) first.push(yield* probed(probe, start, FIRST_STEPS));
  first.sort((a, b) => a.badness - b.badness || 0);
  for (const { scene } of first.slice(0, FINALISTS)) finalists.push(yield* probed(probe, scene, MORE_STEPS));
  return minimumBy(finalists, ({ badness }) => badness);
}

/**
 * The shape of the starts, with materials that fit better than theirs; `gain` is the factor by which they do. Each body
 * in turn, the largest first, tries all that it may have, while the others keep their best so far.
 */
export function* assignMaterials<Body>(
  run: Run,
  task: ObstacleTask<Body>,
  starts: readonly Scene<Body>[],
): Generator<undefined, { scene: Scene<Body>; gain: number }> {
  const [{ parts }, probe] = [starts[0], limited(probeFor(task, starts[0]), starts)];
  const first = yield* bestOf(probe, starts);
  let best = first;
  const radii = parts.map(({ body }) => task.geometry.ballOf(body).radius);
  for (const part of [...parts.keys()].sort((a, b) => radii[b] - radii[a])) {
    const [{ scene }, options] = [best, optionsFor(task, part)];
    if (options.length === 1 || run.exhausted) continue;
    // A wrong material has bent the body's shape, so that starts afresh.
    const changed = options.map((material) => ({
      ...scene,
      parts: scene.parts.with(part, { ...parts[part], material }),
    }));
    best = minimumBy([best, yield* bestOf(probe, changed)], ({ badness }) => badness);
  }
  const materials = best.scene.parts.map(({ material }) =>
    withLosses(material, ({ re, im }) => Math.abs(im) > LEAST_TANGENT * re),
  );
  const scene = { ...starts[0], parts: parts.map((part, index) => ({ ...part, material: materials[index] })) };
  return { scene: withoutGains(task, scene) ?? scene, gain: first.badness / best.badness };
}

/**
 * Other starts with the same shape: the starting materials that fit it best as it is, each with other models. At one
 * frequency a thin coat of a high index passes for a thick one of a low index, so short fits can mislead.
 */
export function* startsForShape<Body>(
  task: ObstacleTask<Body>,
  given: Scene<Body>,
): Generator<undefined, Scene<Body>[]> {
  const probe = probeFor(task, given);
  const tried: Probed<Body>[] = [];
  let best = given;
  // Twice round, since the first bodies choose while the others are still wrong.
  for (const part of [...given.parts.keys(), ...given.parts.keys()]) {
    const options = optionsFor(task, part)
      .map((option) => withMaterial(best, [part], option))
      .map((scene) => ({ scene, badness: probeFit(probe, scene)?.misfit ?? Infinity }))
      .filter(({ badness }) => badness < Infinity);
    if (options.length > 0) best = minimumBy(options, ({ badness }) => badness).scene;
    tried.push(...options);
    yield;
  }
  const ranked = tried.sort((a, b) => a.badness - b.badness).map(({ scene }) => scene);
  const models = ranked.map(({ parts }) => parts.map(({ material }) => material.model).join());
  return ranked.filter((_, at) => models.indexOf(models[at]) === at).slice(0, FINALISTS);
}
