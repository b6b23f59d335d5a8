import { Run } from "../../inversion/run.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import type { Task } from "../../inversion/task.js";
import { silently } from "../../inversion/task.js";
import { clamp } from "../../numerics/vector.js";
import { rounded } from "../../support/format.js";
import type { MediumFit } from "./fit-medium.js";
import { fitMedium } from "./fit-medium.js";
import type { Imaging } from "./imaging.js";
import { nearestAntenna } from "./limits.js";
import { Support } from "./support.js";

/** k times the radius of a trial region: large enough to show an empty rim, small enough to fit in a moment. */
const TRIAL_SIZE: number = 9;
/** k times the first trial's radius at the highest frequency: what a fit takes well under a minute for. */
const USUAL_SIZE: number = 24;
/** Round the bodies of an image: for a further trial, whose rim should be seen to be empty, and for the result. */
const [TRIAL_MARGIN, MARGIN]: readonly number[] = [1.2, 1.06];
/** Bodies that reach this share of the radius may be cut off. */
const CRAMPED: number = 0.95;
/** Misfits above which an image is blurred, and says nothing at all. */
const [BLURRED, UNEXPLAINED]: readonly number[] = [0.2, 0.65];
/** A further trial must be smaller than this share of the last region that held everything. */
const SETTLED: number = 0.88;
const MOST_TRIALS: number = 5;
/** A larger trial is slow, so the first is doubled twice at most. */
const MOST_GROWTH: number = 4;

type ImagingFor = (radius: number, wavenumber: number) => Imaging;

/** A rough image of a region, from the frequencies at which it is small. */
function* trialFit(task: Task, imagingFor: ImagingFor, radius: number): Generator<undefined, MediumFit> {
  const fewest = task.hasModelError ? 2 : 1;
  const bands = task.selection.bands.filter(
    ({ experiment }, band) => band < fewest || experiment.wavenumber * radius <= TRIAL_SIZE,
  );
  const imaging = imagingFor(radius, bands[bands.length - 1].experiment.wavenumber);
  const lower = { ...task, selection: { ...task.selection, bands } };
  return yield* silently(fitMedium(new Run({}), lower, imaging, { lossy: true, rough: true, until: 1 }));
}

/**
 * The radius of a disc about the origin that holds the scatterer, within `limits`. A rough image of a generous region
 * at the lower frequencies shows how far the contrast reaches; the region shrinks to that, which admits higher
 * frequencies and a sharper image. A region that is filled to its rim, or cannot explain the data, grows again.
 */
export function* estimateRadius(
  task: Task,
  imagingFor: ImagingFor,
  [least, most]: readonly [number, number],
): Generator<undefined, number> {
  const { bands } = task.selection;
  const [lowest, highest] = [bands[0], bands[bands.length - 1]].map(({ experiment }) => experiment.wavenumber);
  const first = clamp(Math.min(TRIAL_SIZE / lowest, USUAL_SIZE / highest), Math.min(most, 2 * least), most);
  // The largest radius that was too small, and the smallest that held everything.
  let [cramped, roomy] = [0, Infinity];
  let [radius, significant] = [first, 1];
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const { scene, image, fit } = yield* trialFit(task, imagingFor, radius);
    const [support, explains] = [new Support(image.imageOf(scene)), fit.misfit <= UNEXPLAINED];
    // More room did not help, so the fault is elsewhere.
    if (!explains && radius > first && roomy === Infinity) return first;
    // A tighter region is fuller, so that its median overstates the ripples.
    if (explains) significant = Math.min(significant, support.significant);
    // An empty image gives no reason to leave this radius.
    const reach = support.reach(significant) || radius;
    // Something faint at the rim of a generous region is as likely a ripple as a body.
    const outermost = roomy === Infinity ? support.strongReach : reach;
    if (!explains || outermost >= CRAMPED * radius) {
      cramped = radius;
      if (roomy === Infinity && radius >= Math.min(most, MOST_GROWTH * first)) return radius;
      radius = roomy === Infinity ? Math.min(most, 2 * radius) : Math.sqrt(radius * roomy);
      if (radius > SETTLED * roomy) return roomy;
    } else {
      roomy = radius;
      // Ripples fill the image of a poor fit, which then only tells that there is room to spare.
      const isBlurred = reach >= CRAMPED * radius && fit.misfit > BLURRED;
      radius = Math.max(least, isBlurred ? Math.max(radius / 2, Math.sqrt(radius * cramped)) : TRIAL_MARGIN * reach);
      if (radius > SETTLED * roomy) return clamp(MARGIN * reach, least, roomy);
    }
  }
  return roomy === Infinity ? radius : roomy;
}

/** Warns if an estimated region could not grow for an antenna, and its fit leaves more than noise. */
export function crampedWarning(radius: number, most: number, found: MediumFit): string[] {
  // Where no trial explains anything, the region goes back to the size that it had before it was doubled.
  const share = found.fit.misfit > UNEXPLAINED ? 0.5 : SETTLED;
  if (radius < share * most || !leavesSignal(found)) return [];
  return [
    `The region cannot grow past a radius of ${rounded(most)}, because of ${nearestAntenna(most)}. ` +
      "A medium that reaches farther is cut off: leave out the antennas inside it, or put the origin at its middle.",
  ];
}
