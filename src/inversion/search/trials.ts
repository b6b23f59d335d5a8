import { InputError } from "../../support/input-error.js";
import type { Run } from "../run.js";
import type { Estimate } from "../unknowns/physics.js";
import { descend, type Route } from "./descend.js";
import type { ObstacleFit } from "./obstacle-fit.js";
import { bestOfEachModel, hasStalled, scoresOf, systematicData } from "./ranking.js";
import { runnerUp } from "./runner-up.js";
import type { Finding } from "./search.js";
import type { ObstacleTask, Steps } from "./task.js";

/** The fits of a search that brings its own starts, in the first family of its space. */
export class Trials<Body> {
  readonly fits: ObstacleFit<Body>[] = [];
  private routes: number = 0;

  constructor(
    private readonly run: Run,
    private readonly task: ObstacleTask<Body>,
    /** What a fit's score is raised by, given the value of `systematicData`. */
    private readonly surcharge: (fit: ObstacleFit<Body>, systematic: number) => number = () => 0,
  ) {}

  private get scores(): number[] {
    const systematic = systematicData(this.fits);
    const scores = scoresOf(this.fits).map((score, i) => score + this.surcharge(this.fits[i], systematic));
    return scores.map((score) => score - Math.min(...scores));
  }

  get best(): ObstacleFit<Body> | undefined {
    return this.fits.length > 0 ? this.fits[this.scores.indexOf(0)] : undefined;
  }

  get spent(): boolean {
    const { space, candidates } = this.task;
    return (
      this.fits.length > 0 && (this.run.exhausted !== undefined || this.routes >= space.routes * candidates.length)
    );
  }

  /** Whether there is no need, or no time, to try further. */
  get settled(): boolean {
    const { best } = this;
    return this.spent || (best !== undefined && !hasStalled(best));
  }

  /** True if the start leads to the most likely fit so far. */
  *improves(start: Estimate<Body>, options: Partial<Route<Body>> = {}): Steps<readonly Body[], boolean> {
    if (this.spent) return false;
    const route = { family: this.task.space.families[0], start, staged: false, until: 0.97 - 0.3 * 0.7 ** this.routes };
    const fit = yield* descend(this.run, this.task, { ...route, ...options });
    this.routes++;
    if (fit) this.fits.push(fit);
    return fit !== undefined && fit === this.best;
  }

  /** The search of a user's first guess, under each model and each guess at its material. */
  *fromInitial(shape: readonly Body[]): Steps<readonly Body[], Finding<Body>> {
    for (const physics of this.task.candidates) {
      for (const material of physics.guesses) yield* this.improves({ physics, material, shape }, { staged: true });
    }
    return yield* this.conclude();
  }

  /** The best fit, once every model has had a try at the best shape. */
  *conclude(): Steps<readonly Body[], Finding<Body>> {
    for (const physics of this.task.candidates) {
      const leader = this.best?.estimate;
      if (!leader || this.fits.some(({ estimate }) => estimate.physics === physics)) continue;
      const fit = yield* runnerUp(this.task, this.task.space.families[0], leader, physics);
      if (!fit) continue;
      this.fits.push(fit);
      // A result must be an iterate of the run itself.
      if (fit !== this.best) continue;
      this.fits.pop();
      yield* this.improves(fit.estimate);
    }
    const { best, fits, task } = this;
    if (!best) {
      throw new InputError(
        `no first guess can be solved as a ${task.space.families[0].label}`,
        "Give one with initial, clear of the antennas; and check that lengths and frequencies use one unit",
      );
    }
    return { best, contenders: task.candidates.length > 1 ? bestOfEachModel(fits, this.scores) : [] };
  }
}
