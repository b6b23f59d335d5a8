import { type Stage, stagesBefore } from "../../inversion/continuation.js";
import { type Selection, thinned } from "../../inversion/data/selection.js";
import type { Stop, StopRule, WeightRule } from "../../inversion/parts.js";
import type { Strategy } from "../../inversion/strategy.js";
import type { Task } from "../../inversion/task.js";
import type { Unknowns } from "../../inversion/unknowns/unknowns.js";
import { misfitRatio } from "../../inversion/weights/residual-rules.js";
import type { Imaging } from "./imaging.js";

/** Continuation takes the scatterer to reach over this share of the region's radius. */
const FILLED_SHARE: number = 0.6;
/** Above this misfit, what is left is taken to be signal. */
const FAR: number = 0.4;
/** The most of such a misfit that a step is to leave. */
const RATIO: number = 0.55;

/** Until the rig is estimated, a closer fit would draw its errors into the image. */
export const RIG_ERROR_REACHED: StopRule = {
  name: "convergence",
  check(history): Stop | undefined {
    const [before, last] = history.slice(-2);
    const reached = last && (last.misfit < 0.13 || (last.misfit < FAR && last.misfit > 0.8 * before.misfit));
    return reached ? { reason: "convergence", chosen: last } : undefined;
  },
};

/** For work that needs no more: about as many samples of each frequency as there are parameters. */
export function sampled(selection: Selection, { modes, scatterer }: Unknowns): Selection {
  // Without a Jacobian the work hardly depends on the samples.
  if (scatterer.matrixFree) return selection;
  return { ...selection, bands: selection.bands.map((band) => thinned(band, Math.max(600, modes.length))) };
}

export function stagesOf({ selection, hasModelError }: Task, { problem }: Imaging, staged: boolean): Stage[] {
  const ball = { centre: [0, 0], radius: FILLED_SHARE * problem.domain.radius };
  const stages = staged ? stagesBefore(selection, ball) : [];
  if (!hasModelError) return stages;
  // A rig is at its worst at its lowest frequency, where the echo is weakest: that one is never trusted alone.
  const checked = stages.filter((stage) => stage.selection.bands.length >= Math.min(2, selection.bands.length));

  return checked.length > 0 ? checked : [{ selection, label: "rig as stated" }];
}

/**
 * The strategy for the stages. Far from the data a smooth residual looks like a systematic error, and an image has so
 * many parameters that the weight would then keep it empty. So the weight is at most that of Hanke's (1997) rule.
 */
export function stageStrategy({ strategy, noise = 0 }: Task): Strategy {
  const { weight: rule, method } = strategy;
  if (!rule || method.penalizes !== "shape" || rule.name === "fixed") return strategy;
  const choose: WeightRule["choose"] = (problem, history) => {
    const weight = rule.choose(problem, history);
    const isFar = problem.residual > Math.max(FAR, noise / RATIO) ** 2;
    if (!isFar || problem.solve(weight).residual <= RATIO ** 2 * problem.residual) return weight;
    return Math.min(weight, misfitRatio({ ratio: RATIO }).choose(problem, history));
  };
  return { ...strategy, weight: { ...rule, choose } };
}
