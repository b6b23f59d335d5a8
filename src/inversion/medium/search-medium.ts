import type { Medium, MediumImage } from "../../geometry/medium/medium.js";
import { concatenate } from "../../numerics/vector.js";
import { fitAt } from "../data/fit.js";
import type { Run } from "../run.js";
import { leavesSignal } from "../search/ranking.js";
import type { Steps, Task } from "../search/task.js";
import { fitMedium, type MediumFit } from "./fit-medium.js";
import type { Scene } from "./scene.js";
import { sampled } from "./stages.js";
import { gaussianFit } from "./statistics.js";

/** `auto` fits without loss, and again with it if the data asks for that. */
export type Loss = "auto" | "none" | "unknown";

/** The share of the misfit that loss may leave. With an unknown rig it might only mimic a systematic error. */
const wanted = ({ estimatesRig }: Task): number => (estimatesRig ? 0.6 : 0.9);

/** The share of the misfit that one linearized step with loss is promised to leave. */
function promiseOfLoss(scene: Scene, { outcome: { leg, fit, chosen }, unknowns: { rig, space } }: MediumFit): number {
  const unknowns = scene.unknowns(true, 1, rig);
  const [ofImage, ofRig] = [fit.parameters.subarray(0, space.realCount), fit.parameters.subarray(space.realCount)];
  const at = fitAt(
    unknowns,
    sampled(fit.selection, unknowns),
    concatenate([ofImage, new Float64Array(unknowns.space.lossCount), ofRig]),
  );
  if (!at) return 1;
  const { problem, weight } = gaussianFit({ ...leg, unknowns }, at, chosen, 2);
  return Math.sqrt(problem.solve(weight).residual / problem.residual);
}

export function* searchMedium(
  run: Run,
  task: Task,
  scene: Scene,
  { loss, initial }: { readonly loss: Loss; readonly initial?: Medium },
): Steps<MediumImage, MediumFit> {
  const first = yield* fitMedium(run, task, scene, { lossy: loss === "unknown", initial, until: 0.9 });
  if (loss !== "auto" || run.exhausted || !leavesSignal(first)) return first;
  if (promiseOfLoss(scene, first) > wanted(task)) return first;
  const second = yield* fitMedium(run, task, scene, { lossy: true, initial, until: 1 });
  return second.outcome.fit.misfit < wanted(task) * first.outcome.fit.misfit ? second : first;
}
