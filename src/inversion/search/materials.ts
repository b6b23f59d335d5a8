import { addScaled, largest } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf } from "../../scattering/scene.js";
import { fitAt } from "../data/fit.js";
import { fittedOnly, thinned, wavenumberOf } from "../data/selection.js";
import { Posterior } from "../posterior.js";
import { MaterialBlock } from "../unknowns/material-block.js";
import { briefFit } from "./descend.js";
import { isPhysical, materialMoves, optionsFor } from "./material-moves.js";
import type { ObstacleFit, ObstacleTask } from "./obstacle-fit.js";
import { unknownsOf } from "./obstacle-fit.js";
import { costOfScene, systematicData } from "./ranking.js";
import { SAMPLES_A_BALL } from "./scan-balls.js";

/** Materials are told apart at the highest frequency at which the phase turns by less than this over a body's radius. */
const PROBE_PHASE: number = 2.5;
const PROBE_MODES: number = 5;
const PROBE_ITERATIONS: number = 5;
const MOST_SWEEPS: number = 2;
/** The share by which a short fit must get closer for each value that it estimates. */
const WORTH_A_VALUE: number = 1.05;

/** The moves of the materials that promise a more likely fit by their linearization, the most promising first. */
export function* promisingMaterials<Body>(
  task: ObstacleTask<Body>,
  found: ObstacleFit<Body>,
): Generator<undefined, Scene<Body>[]> {
  const {
    leg,
    chosen,
    scene,
    shapes,
    posterior,
    fit: { parameters },
  } = found;
  const promises: { start: Scene<Body>; gain: number }[] = [];
  for (const start of materialMoves(task, scene)) {
    const unknowns = unknownsOf(task, shapes, start, leg.accuracy);
    // The shapes keep their very parameters, which a fresh approximation would not give.
    const at = unknowns.parametersOf();
    at?.set(parameters.subarray(0, shapes.modes.length));
    const fit = at && fitAt(unknowns, leg.selection, at);
    yield;
    if (!fit) continue;
    const moved = new Posterior({ leg: { ...leg, unknowns }, fit, chosen });
    const [before, after] = [
      { posterior, scene },
      { posterior: moved, scene: start },
    ].map(
      (each) => each.posterior.promisedScore(posterior.redundancy) + costOfScene(each.scene, systematicData([found])),
    );
    if (after < before && isPhysical(task, unknowns.sceneOf(addScaled(fit.parameters, 1, moved.stepToMean))))
      promises.push({ start, gain: before - after });
  }
  return promises.sort((a, b) => b.gain - a.gain).map(({ start }) => start);
}

/** Few samples of one frequency, and few modes. */
function probeFor<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): ObstacleTask<Body> {
  const {
    geometry,
    startSelection: { bands },
    modes = Infinity,
  } = task;
  const radius = largest(shapeOf(scene).map((body) => geometry.ballOf(body).radius));
  const band = bands.findLast((each) => wavenumberOf(each) * radius <= PROBE_PHASE) ?? bands[0];
  const selection = {
    ...task.startSelection,
    outliers: "keep",
    bands: [thinned(fittedOnly(band), SAMPLES_A_BALL * scene.parts.length)],
  } as const;
  return { ...task, selection, estimatesRig: false, modes: Math.min(modes, PROBE_MODES) };
}

/**
 * The best of some scenes of one shape, with a material for each body by itself. Each body in turn tries all that it
 * may have in a short, silent fit, while the others keep their best so far.
 */
export function* withOwnMaterials<Body>(
  task: ObstacleTask<Body>,
  starts: readonly Scene<Body>[],
): Generator<undefined, Scene<Body>> {
  const probe = probeFor(task, starts[0]);
  let best = { scene: starts[0], badness: Infinity };
  function* improves(start: Scene<Body>): Generator<undefined, boolean> {
    const parts = start.parts.map((part) =>
      part.material.unknown ? { ...part, material: { ...part.material } } : part,
    );
    const found = yield* briefFit(probe, { ...start, parts, rig: undefined }, PROBE_ITERATIONS);
    const badness = found ? found.fit.misfit * WORTH_A_VALUE ** new MaterialBlock(found.scene).modes.length : Infinity;
    if (!found || !(badness < best.badness)) return false;
    best = { scene: found.scene, badness };
    return true;
  }
  for (const start of starts) yield* improves(start);
  for (let [sweep, hasChanged] = [0, true]; hasChanged && sweep < MOST_SWEEPS; sweep++) {
    hasChanged = false;
    for (const [part, { body }] of starts[0].parts.entries()) {
      const [others, options] = [best.scene, optionsFor(task, part)];
      // A wrong material has bent the body's shape, so that starts afresh.
      for (const material of options.length > 1 ? options : [])
        if (yield* improves({ ...others, parts: others.parts.with(part, { body, material }) }))
          hasChanged ||= material.model !== others.parts[part].material.model;
    }
  }
  return {
    ...starts[0],
    parts: starts[0].parts.map((part, index) => ({ ...part, material: best.scene.parts[index].material })),
  };
}
