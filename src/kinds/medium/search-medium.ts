import type { Medium, MediumImage } from "../../geometry/medium/medium.js";
import { fitAt } from "../../inversion/data/fit.js";
import type { Run } from "../../inversion/run.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import type { Steps, Task } from "../../inversion/task.js";
import { Unknowns } from "../../inversion/unknowns/unknowns.js";
import { fitMedium, type MediumFit } from "./fit-medium.js";
import type { Imaging } from "./imaging.js";
import { sampled } from "./stages.js";
import { gaussianFit } from "./statistics.js";

/** `auto` fits without loss, and again with it if the data asks for that. */
export type Loss = "auto" | "none" | "unknown";

/** The share of the misfit that loss may leave. With an unknown rig it might only mimic a systematic error. */
const wanted = ({ hasModelError }: Task): number => (hasModelError ? 0.6 : 0.9);

/** The share of the misfit that one linearized step with loss is promised to leave. */
function promiseOfLoss(imaging: Imaging, { leg, fit, chosen, scene }: MediumFit): number {
  const lossy = imaging.scatterer(imaging.block(true), scene.parts[0].body);
  const unknowns = new Unknowns(lossy, { accuracy: leg.accuracy }, leg.unknowns.instruments);
  const at = fitAt(unknowns, sampled(fit.selection, unknowns), unknowns.parametersOf(scene) as Float64Array);
  if (!at) return 1;
  const { problem, weight } = gaussianFit({ ...leg, unknowns }, at, chosen, 2);
  return Math.sqrt(problem.solve(weight).residual / problem.residual);
}

export function* searchMedium(
  run: Run,
  task: Task,
  imaging: Imaging,
  { loss, initial }: { readonly loss: Loss; readonly initial?: Medium },
): Steps<MediumImage, MediumFit> {
  const first = yield* fitMedium(run, task, imaging, { lossy: loss === "unknown", initial, until: 0.9 });
  if (loss !== "auto" || run.exhausted || !leavesSignal(first)) return first;
  if (promiseOfLoss(imaging, first) > wanted(task)) return first;
  const second = yield* fitMedium(run, task, imaging, { lossy: true, initial, until: 1 });
  return second.fit.misfit < wanted(task) * first.fit.misfit ? second : first;
}
