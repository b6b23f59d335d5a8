import { InputError } from "../../support/input-error.js";
import type { Family } from "../bodies/space.js";
import { driveKirschKress } from "../kirsch-kress/drive.js";
import type { Run } from "../run.js";
import { driveTwoStep } from "../two-step/drive.js";
import type { Estimate, Physics } from "../unknowns/physics.js";
import { withCavity } from "./cavities.js";
import { stagesBefore } from "./continuation.js";
import { descend, type Route } from "./descend.js";
import { remedies, simplifications } from "./edits.js";
import type { ObstacleFit } from "./obstacle-fit.js";
import { bestOfEachModel, hasStalled, leavesSignal, mostLikely } from "./ranking.js";
import { runnerUp } from "./runner-up.js";
import { type Start, Starts } from "./starts.js";
import type { ObstacleTask, Steps } from "./task.js";
import { rigFor } from "./task.js";

export interface Finding<Body> {
  readonly best: ObstacleFit<Body>;
  /** Where the model was open: the best fit of each, the winner first. A score is as in `scoresOf`. */
  readonly contenders: readonly { readonly fit: ObstacleFit<Body>; readonly score: number }[];
}

/** Shapes closer than this are the same start, or the same end. */
const ALIKE: number = 0.03;
/** Below this misfit the outside of a shape is right, so what is left may come from a cavity. */
const OUTSIDE_FITS: number = 0.2;

/** Whether all the bodies lie well within their family; undefined if it cannot tell. */
function suffices<Body>({ estimate, unknowns: { basis } }: ObstacleFit<Body>): boolean | undefined {
  return basis.family.suffices && estimate.shape.every(basis.family.suffices);
}

/** Finds the obstacles, their material and their model, by following routes until one leaves only noise. */
export class Search<Body> {
  private readonly fits: ObstacleFit<Body>[] = [];
  private readonly tried: Estimate<Body>[] = [];
  private readonly scanned: Estimate<Body>[] = [];
  private readonly edited: Set<ObstacleFit<Body>> = new Set();
  private readonly families: readonly Family<Body>[];
  private routes: number = 0;
  private lazyStarts: Starts<Body> | undefined;

  constructor(
    private readonly run: Run,
    private readonly task: ObstacleTask<Body>,
  ) {
    const { families } = task.space;
    const named = families.filter(({ name }) => name === task.strategy.basis);
    this.families = named.length > 0 ? named : families;
  }

  private get starts(): Starts<Body> {
    this.lazyStarts ??= new Starts(this.task);
    return this.lazyStarts;
  }

  private get best(): ObstacleFit<Body> {
    return mostLikely(this.fits);
  }

  private get spent(): boolean {
    return (
      this.fits.length > 0 &&
      (this.run.exhausted !== undefined || this.routes >= this.task.space.routes + this.task.candidates.length - 1)
    );
  }

  private get settled(): boolean {
    return this.spent || (this.fits.length > 0 && !hasStalled(this.best));
  }

  private alike(a: Estimate<Body>, b: Estimate<Body>): boolean {
    return (
      a.physics === b.physics && a.shape.length === b.shape.length && this.task.space.distance(a.shape, b.shape) < ALIKE
    );
  }

  private *follow(
    start: Estimate<Body>,
    options: Partial<Route<Body>> = {},
  ): Steps<readonly Body[], ObstacleFit<Body> | undefined> {
    const until = 0.95 - 0.3 * 0.6 ** this.routes++;
    const ceiling = this.fits.length > 0 ? 0.3 + 1.3 * Math.min(this.best.outcome.fit.misfit, 0.3) : 0.65;
    const fit = yield* descend(this.run, this.task, {
      family: this.families[0],
      start,
      staged: true,
      until,
      ceiling: ceiling + (this.task.noise ?? 0),
      ...options,
    });
    if (!fit) return undefined;
    this.fits.push(fit);
    const next = this.families[this.families.indexOf(fit.unknowns.basis.family) + 1];
    if (!next || fit !== this.best || suffices(fit) !== false || this.run.exhausted) return fit;
    // A family that is strained leaves a map too uneven to go on from, so the next one starts afresh from balls.
    const { bodyOf, ballOf } = this.task.space;
    const shape = fit.estimate.shape.map((body) => bodyOf(ballOf(body)));
    const wider = yield* this.follow({ ...fit.estimate, shape }, { family: next });
    return wider === this.best ? wider : fit;
  }

  private *startFrom(start: Estimate<Body>): Steps<readonly Body[], ObstacleFit<Body> | undefined> {
    if (this.tried.some((earlier) => this.alike(earlier, start) && !earlier.rig === !start.rig)) return undefined;
    this.tried.push(start);
    return yield* this.follow(start);
  }

  /** Drops, merges and adds obstacles for as long as that gives a more likely fit. */
  private *edit(): Steps<readonly Body[], void> {
    const before = this.best;
    if (!this.spent) this.edited.add(before);
    for (const start of this.editsOf(before)) {
      if (this.spent) return;
      const resized = start.shape.length !== before.estimate.shape.length;
      const fit = yield* this.follow(start, { staged: resized });
      // The same obstacles again are worth another round only after real progress.
      if (fit === this.best && (resized || fit.outcome.fit.misfit < 0.9 * before.outcome.fit.misfit))
        return yield* this.edit();
    }
  }

  /** The best fit may have come too late for `edit`, and one obstacle in two pieces can leave nothing but noise. */
  private *simplify(): Steps<readonly Body[], void> {
    const before = this.best;
    if (this.edited.has(before)) return;
    for (const start of simplifications(this.task, before.estimate)) {
      if (this.run.exhausted) return;
      if ((yield* this.follow(start)) === this.best) return yield* this.simplify();
    }
  }

  /** Tries a cavity behind the dent of a stalled fit, once for each shape. */
  private *deepen(): Steps<readonly Body[], void> {
    const before = this.best;
    if (this.run.exhausted || !hasStalled(before) || this.scanned.some((each) => this.alike(each, before.estimate)))
      return;
    this.scanned.push(before.estimate);
    const start = yield* withCavity(this.task, before);
    const fit = start && (yield* this.follow(start, { staged: false }));
    if (!fit || fit !== this.best) return;
    this.scanned.push(fit.estimate);
    // What a laboratory's data leaves is always systematic, and a start from outside would only lose the cavity again.
    if (this.task.estimatesRig && fit.outcome.fit.misfit < 0.7 * before.outcome.fit.misfit) this.routes = Infinity;
  }

  private *editsOf(found: ObstacleFit<Body>): Generator<Estimate<Body>> {
    yield* simplifications(this.task, found.estimate);
    if (hasStalled(found)) yield* remedies(this.task, found, this.starts.probe().bands[0].experiment.wavenumber);
  }

  private *firstStarts(): Generator<undefined, Estimate<Body>[]> {
    const { candidates, initial } = this.task;
    if (initial)
      return candidates.flatMap((physics) =>
        physics.guesses.map((material) => ({ physics, material, shape: initial })),
      );
    const starts: Start<Body>[] = [];
    for (const physics of candidates) starts.push(yield* this.starts.first(physics));
    return starts.sort((a, b) => a.misfit - b.misfit).map(({ estimate }) => estimate);
  }

  /** A given start is the only one, and forward samples can mislead: a stall is met without stages, in each family. */
  private *retry(start: Estimate<Body>): Steps<readonly Body[], void> {
    const { selection, space } = this.task;
    const hasStages = start.shape.some((body) => stagesBefore(selection, space.ballOf(body)).length > 0);
    for (const family of this.families.slice(hasStages ? 0 : 1)) {
      if (!this.settled) yield* this.follow(start, { family, staged: false, ceiling: undefined });
    }
  }

  private *restart(physics: Physics<Body>): Steps<readonly Body[], void> {
    if (this.settled) return;
    for (const start of this.starts.others(physics, this.task.estimatesRig ? rigFor(this.task) : undefined)) {
      if (this.settled) return;
      const before = this.fits.length > 0 ? this.best : undefined;
      const fit = start ? yield* this.startFrom(start) : yield;
      if (!fit) continue;
      // Two starts that end at one shape have found all there is to find, unless it explains little.
      if (before && before.outcome.fit.misfit < 0.4 && this.alike(before.estimate, fit.estimate)) return;
      if (fit === this.best) yield* this.edit();
    }
  }

  /** Every other model gets a short fit from the best shape, and a full one if it then leads. */
  private *challenge(): Steps<readonly Body[], ObstacleFit<Body>[]> {
    const { estimate } = this.best;
    const hidden: ObstacleFit<Body>[] = [];
    for (const physics of this.task.candidates.filter((other) => other !== estimate.physics && !this.run.exhausted)) {
      const fit = yield* runnerUp(this.task, this.families[0], estimate, physics);
      if (fit && mostLikely([this.best, fit]) === fit) yield* this.follow(fit.estimate, { staged: false });
      else if (fit) hidden.push(fit);
    }
    return hidden;
  }

  *find(): Steps<readonly Body[], Finding<Body>> {
    const { frozen, auxiliary } = this.task.strategy.method;
    if (auxiliary) {
      const [start] = yield* this.firstStarts();
      return { best: yield* driveKirschKress(this.run, this.task, auxiliary, start), contenders: [] };
    }
    if (frozen) {
      const [start] = yield* this.firstStarts();
      return { best: yield* driveTwoStep(this.run, this.task, frozen, start), contenders: [] };
    }
    const { candidates, initial } = this.task;
    const firsts = yield* this.firstStarts();
    for (const start of firsts) {
      if (this.settled) break;
      const fit = yield* this.follow(start, initial && firsts.length === 1 ? { ceiling: undefined } : {});
      this.tried.push(start);
      if (fit && !initial && fit.outcome.fit.misfit < OUTSIDE_FITS) yield* this.deepen();
      if (fit && !initial && fit === this.best && fit.outcome.fit.misfit < 0.6) yield* this.edit();
    }
    if (initial) yield* this.retry(firsts[0]);
    else yield* this.restart(this.fits.length > 0 ? this.best.estimate.physics : candidates[0]);
    // Every route was given up, but there must be a result to show.
    if (this.fits.length === 0) yield* this.follow(firsts[0], { ceiling: undefined });
    if (this.fits.length === 0) {
      throw new InputError(
        `the first guess cannot be solved as a ${this.families[0].label}`,
        "Give a rounder one, clear of the antennas, or another basis; and check that lengths and frequencies use one unit",
      );
    }
    if (!initial) yield* this.deepen();
    const hidden = yield* this.challenge();
    if (!initial) yield* this.simplify();
    const contenders = [...this.fits, ...hidden];
    const needless = suffices(this.best) === false || (suffices(this.best) && !leavesSignal(this.best));
    for (const family of this.run.exhausted || needless ? [] : this.families.slice(1)) {
      if (family === this.best.unknowns.basis.family) continue;
      yield* this.follow(this.best.estimate, { family, staged: false, rival: this.best, until: 0.97 });
    }
    return { best: this.best, contenders: candidates.length > 1 ? bestOfEachModel(contenders) : [] };
  }
}
