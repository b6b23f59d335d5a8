import type { Scene } from "../../scattering/scene.js";
import type { Run } from "../run.js";
import type { Fitting } from "../task.js";
import { descend, type Route } from "./descend.js";
import type { Finding, ObstacleFit, ObstacleTask } from "./obstacle-fit.js";
import { modelsIn, unsolvableStart } from "./obstacle-fit.js";
import { bestOfEachModel, hasStalled, scoresOf, systematicData } from "./ranking.js";
import { runnerUp } from "./runner-up.js";

/** The fits of a search that brings its own starts, in the first family of its geometry. */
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
    const { geometry, candidates } = this.task;
    return (
      this.fits.length > 0 && (this.run.exhausted !== undefined || this.routes >= geometry.routes * candidates.length)
    );
  }

  /** Whether there is no need, or no time, to try further. */
  get settled(): boolean {
    const { best } = this;
    return this.spent || (best !== undefined && !hasStalled(best));
  }

  /** True if the start leads to the most likely fit so far. */
  *improves(start: Scene<Body>, options: Partial<Route<Body>> = {}): Fitting<Body, boolean> {
    if (this.spent) return false;
    const route = {
      family: this.task.geometry.families[0],
      start,
      staged: false,
      until: 0.97 - 0.3 * 0.7 ** this.routes,
    };
    const fit = yield* descend(this.run, this.task, { ...route, ...options });
    this.routes++;
    if (fit) this.fits.push(fit);
    return fit !== undefined && fit === this.best;
  }

  /** The search of a user's first guess, under each model and each guess at its material. */
  *fromInitial(starts: readonly Scene<Body>[]): Fitting<Body, Finding<Body>> {
    for (const start of starts) yield* this.improves(start, { staged: true });
    return yield* this.conclude();
  }

  /** The best fit, once every model has had a try at the best shape. */
  *conclude(): Fitting<Body, Finding<Body>> {
    for (const candidate of this.task.candidates) {
      const leader = this.best?.scene;
      if (!leader || this.task.stated || this.fits.some(({ scene }) => modelsIn(scene) === candidate[0].model))
        continue;
      const fit = yield* runnerUp(this.task, this.task.geometry.families[0], leader, candidate);
      if (!fit) continue;
      this.fits.push(fit);
      // A result must be an iterate of the run itself.
      if (fit !== this.best) continue;
      this.fits.pop();
      yield* this.improves(fit.scene);
    }
    const { best, fits, task } = this;
    if (!best) throw unsolvableStart(task, task.geometry.families[0]);
    return { best, contenders: task.candidates.length > 1 ? bestOfEachModel(fits, this.scores) : [] };
  }
}
