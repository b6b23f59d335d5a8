import { sum } from "../numerics/vector.js";
import type { Scene } from "../scattering/scene.js";
import { type Fit, fitAt } from "./data/fit.js";
import { iterate, iterateOf, type Leg } from "./iterate.js";
import type { Iterate, Stop, StopRule } from "./parts.js";
import { ITERATION_LIMIT, TIME_LIMIT } from "./stops/rules.js";
import type { Unknowns } from "./unknowns/unknowns.js";

export const NO_DESCENT: string = "no-descent";

/** An iterate with its place in a run: all that resuming needs. */
export interface RecordedIterate {
  readonly leg: number;
  readonly iterate: Iterate;
}

export interface Step<Shape> extends RecordedIterate {
  readonly iteration: number;
  readonly stage: string;
  readonly shape: Shape;
  /** An estimate, from 0 to 1. */
  readonly progress: number;
}

export interface LegPlan<Body> extends Omit<Leg, "iterationsBefore"> {
  readonly unknowns: Unknowns<Body>;
  readonly stage: string;
  readonly start: Float64Array;
  /** The weight and the order to go on from. */
  readonly carried?: Pick<Iterate, "weight" | "order">;
  readonly stop: readonly StopRule[];
  /** The progress of the whole run once this leg is done. */
  readonly until: number;
  /** The iterate that is chosen when no step is left to take. Default the last. */
  fallback?(history: readonly Iterate[]): Iterate;
}

/** How a leg ended. */
export interface Outcome<Body> {
  readonly leg: Leg & { readonly unknowns: Unknowns<Body> };
  readonly reason: string;
  readonly chosen: Iterate;
  readonly iteration: number;
  readonly scene: Scene<Body>;
  readonly fit: Fit;
}

export interface RunOptions {
  readonly maxIterations?: number;
  readonly maxSeconds?: number;
  /** The iterates of an interrupted run with the same data and settings. They are replayed, not computed. */
  readonly recorded?: readonly RecordedIterate[];
}

/** About the time of a step at a fit, beside that of one frequency on a hundred nodes. */
export const workOf = ({ evaluation }: Fit): number =>
  sum(evaluation.nodes.map((nodes) => (1 + (nodes / 100) ** 2) / 2));

/** Numbers the legs and iterations of a reconstruction, and keeps it within its limits. */
export class Run {
  private readonly began: number = performance.now();
  private recorded: readonly RecordedIterate[];
  private iterations: number = 0;
  private legs: number = 0;
  /** An estimate, from 0 to 1. */
  progress: number = 0;
  /** The work so far, in steps at one frequency on a hundred nodes. It follows from the iterates, so a resumed run repeats it. */
  work: number = 0;

  constructor(private readonly options: RunOptions) {
    this.recorded = options.recorded ?? [];
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** The limit that the run has reached, if any. */
  get exhausted(): string | undefined {
    const { maxIterations = Infinity, maxSeconds = Infinity } = this.options;
    if (this.iterations > maxIterations) return ITERATION_LIMIT;
    return this.seconds > maxSeconds ? TIME_LIMIT : undefined;
  }

  /** A run for work that is not shown. It has the time that is left, and no other limit. */
  aside(): Run {
    return new Run({ maxSeconds: (this.options.maxSeconds ?? Infinity) - this.seconds });
  }

  private replay(leg: number): Iterate | undefined {
    const next = this.recorded[this.iterations];
    if (next?.leg !== leg) this.recorded = [];
    return this.recorded[this.iterations]?.iterate;
  }

  private stopOf(
    { stop: rules, noise }: Pick<LegPlan<unknown>, "stop" | "noise">,
    history: readonly Iterate[],
  ): Stop | undefined {
    for (const rule of rules) {
      const stop = rule.check(history, { noise, seconds: this.seconds });
      if (stop) return stop;
    }
    const reason = this.exhausted;
    return reason === undefined ? undefined : { reason, chosen: history[history.length - 1] };
  }

  /** Iterates until a stop rule fires. It yields nothing, and has no outcome, if the start is no valid shape. */
  *leg<Body>(plan: LegPlan<Body>): Generator<Step<Scene<Body>>, Outcome<Body> | undefined> {
    const leg = { ...plan, iterationsBefore: this.iterations };
    let fit = fitAt(plan.unknowns, plan.selection, plan.start);
    if (!fit) return undefined;
    const number = this.legs++;
    const first = iterateOf(fit, { weight: plan.carried?.weight, order: plan.carried?.order });
    const history: Iterate[] = [];
    let fitted = first;
    const fitOf = (wanted: Iterate): Fit => {
      if (wanted !== fitted)
        [fitted, fit] = [wanted, fitAt(plan.unknowns, plan.selection, Float64Array.from(wanted.parameters))];
      if (!fit) throw new Error("An iterate gives no valid shape; it may belong to another run");
      return fit;
    };
    const sceneOf = ({ parameters }: Iterate): Scene<Body> => plan.unknowns.sceneOf(Float64Array.from(parameters));
    let computed: ReturnType<typeof iterate> | undefined;
    let stop: Stop | undefined;
    for (let next: Iterate | undefined = first; next; ) {
      history.push(next);
      this.progress += Math.max(0, plan.until - this.progress) / 6;
      const { stage } = plan;
      yield {
        leg: number,
        iteration: this.iterations++,
        stage,
        iterate: next,
        shape: sceneOf(next),
        progress: this.progress,
      };
      stop = this.stopOf(plan, history);
      if (stop) break;
      next = this.replay(number);
      if (next) continue;
      computed ??= iterate(leg, history, fitOf(history[history.length - 1]));
      const { done, value } = computed.next();
      if (!done) [next, fitted, fit] = [value.iterate, value.iterate, value.fit];
    }
    this.progress = Math.max(this.progress, plan.until);
    const { reason, chosen } = stop ?? {
      reason: NO_DESCENT,
      chosen: plan.fallback?.(history) ?? history[history.length - 1],
    };
    const iteration = leg.iterationsBefore + history.indexOf(chosen);
    const last = fitOf(chosen);
    this.work += history.length * workOf(last);
    return { leg, reason, chosen, iteration, scene: sceneOf(chosen), fit: last };
  }
}
