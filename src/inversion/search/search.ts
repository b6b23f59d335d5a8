import type { Scene } from "../../scattering/scene.js";
import { materialsOf, shapeOf, withShape } from "../../scattering/scene.js";
import { stagesBefore } from "../continuation.js";
import type { Run } from "../run.js";
import type { Family } from "../shapes/geometry.js";
import type { Fitting } from "../task.js";
import { assignMaterials, startsForShape } from "./assign-materials.js";
import { withCavity } from "./cavities.js";
import { descend, type Route } from "./descend.js";
import { remedies, simplifications } from "./edits.js";
import { optionsFor, promisingMaterials } from "./material-moves.js";
import type { Candidate, Finding, ObstacleFit, ObstacleTask } from "./obstacle-fit.js";
import { modelsIn, unsolvableStart } from "./obstacle-fit.js";
import { bestOfEachModel, hasStalled, leavesSignal, mostLikely } from "./ranking.js";
import { runnerUp } from "./runner-up.js";
import { type Start, Starts } from "./starts.js";

/** Shapes closer than this are the same start, or the same end. */
const ALIKE: number = 0.03;
/** Below this misfit the outside of a shape is right, so what is left may come from a cavity. */
const OUTSIDE_FITS: number = 0.2;

/** Other materials get a route if a short fit of them is closer by this factor. */
const WORTH_A_ROUTE: number = 1.15;
/** The moves of the materials that are followed from one fit. */
const MATERIAL_TRIES: number = 2;

/** Whether all the bodies lie well within their family; undefined if it cannot tell. */
function suffices<Body>({ scene, shapes: { family } }: ObstacleFit<Body>): boolean | undefined {
  return family.suffices && shapeOf(scene).every(family.suffices);
}

/** Finds the obstacles, their material and their model, by following routes until one leaves only noise. */
export class Search<Body> {
  private readonly fits: ObstacleFit<Body>[] = [];
  private readonly tried: Scene<Body>[] = [];
  private readonly scanned: Scene<Body>[] = [];
  private readonly edited: Set<ObstacleFit<Body>> = new Set();
  private readonly families: readonly Family<Body>[];
  private routes: number = 0;
  private lazyStarts: Starts<Body> | undefined;

  constructor(
    private readonly run: Run,
    private readonly task: ObstacleTask<Body>,
  ) {
    const { families } = task.geometry;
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
      (this.run.exhausted !== undefined || this.routes >= this.task.geometry.routes + this.task.candidates.length - 1)
    );
  }

  private get settled(): boolean {
    return this.spent || (this.fits.length > 0 && !hasStalled(this.best));
  }

  private get fitsOutside(): boolean {
    return this.settled || (this.fits.length > 0 && this.best.fit.misfit < OUTSIDE_FITS);
  }

  private alike(a: Scene<Body>, b: Scene<Body>): boolean {
    return (
      modelsIn(a) === modelsIn(b) &&
      a.parts.length === b.parts.length &&
      this.task.geometry.distance(shapeOf(a), shapeOf(b)) < ALIKE
    );
  }

  private *follow(
    start: Scene<Body>,
    options: Partial<Route<Body>> = {},
  ): Fitting<Body, ObstacleFit<Body> | undefined> {
    const until = 0.95 - 0.3 * 0.6 ** this.routes++;
    const ceiling = this.fits.length > 0 ? 0.3 + 1.3 * Math.min(this.best.fit.misfit, 0.3) : 0.65;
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
    const next = this.families[this.families.indexOf(fit.shapes.family) + 1];
    if (fit !== this.best || this.run.exhausted) return fit;
    if (!next || suffices(fit) !== false) return yield* this.revise(fit);
    // A family that is strained leaves a map too uneven to go on from, so the next one starts afresh from balls.
    const { bodyOf, ballOf } = this.task.geometry;
    const shape = shapeOf(fit.scene).map((body) => bodyOf(ballOf(body)));
    const wider = yield* this.follow(withShape(fit.scene, shape), { family: next });
    return wider === this.best ? wider : fit;
  }

  /** Frees losses and values, or shares and drops them, for as long as that gives a more likely fit. */
  private *revise(before: ObstacleFit<Body>): Fitting<Body, ObstacleFit<Body>> {
    for (const start of (yield* promisingMaterials(this.task, before)).slice(0, MATERIAL_TRIES)) {
      const route = { family: before.shapes.family, start, staged: hasStalled(before), until: 0.95 };
      const fit = this.run.exhausted ? undefined : yield* descend(this.run, this.task, route);
      if (fit) this.fits.push(fit);
      if (fit && fit === this.best) return yield* this.revise(fit);
    }
    return before;
  }

  /** Whether its bodies may differ in what they are made of. */
  private mayDiffer({ parts }: Scene<Body>): boolean {
    return parts.length > 1 && parts.some((_, part) => optionsFor(this.task, part).length > 1);
  }

  /** Lets the bodies of a stalled fit choose their materials one by one. */
  private *reassign(): Fitting<Body, void> {
    if (this.fits.length === 0 || this.run.exhausted || !hasStalled(this.best) || !this.mayDiffer(this.best.scene))
      return;
    // A body of the wrong material may have shrunk until no other makes a difference, so a given shape is taken again.
    const { scene: found, fit } = this.best;
    const given = fit.misfit > OUTSIDE_FITS ? this.task.initial?.[0] : undefined;
    const start = given?.parts.length === found.parts.length ? withShape(found, shapeOf(given)) : found;
    const { scene, gain } = yield* assignMaterials(this.run, this.task, [start]);
    if (gain > WORTH_A_ROUTE) yield* this.follow(scene);
    if (WORTH_A_ROUTE * this.best.fit.misfit < fit.misfit) yield* this.reassign();
  }

  /** Follows a given shape with a material for each body, and returns the most promising such start. */
  private *startMixed(initial: readonly Scene<Body>[]): Fitting<Body, Scene<Body>> {
    const { scene } = yield* assignMaterials(this.run, this.task, initial);
    if (yield* this.follow(scene)) yield* this.reassign();
    for (const start of this.fitsOutside ? [] : yield* startsForShape(this.task, scene)) {
      if (this.fitsOutside) break;
      if ((yield* this.follow(start)) === this.best) yield* this.reassign();
    }
    return scene;
  }

  private *startFrom(start: Scene<Body>): Fitting<Body, ObstacleFit<Body> | undefined> {
    if (this.tried.some((earlier) => this.alike(earlier, start) && !earlier.rig === !start.rig)) return undefined;
    this.tried.push(start);
    return yield* this.follow(start);
  }

  /** Drops, merges and adds obstacles for as long as that gives a more likely fit. */
  private *edit(): Fitting<Body, void> {
    const before = this.best;
    if (!this.spent) this.edited.add(before);
    for (const start of this.editsOf(before)) {
      if (this.spent) return;
      const resized = start.parts.length !== before.scene.parts.length;
      const fit = yield* this.follow(start, { staged: resized });
      // The same obstacles again are worth another round only after real progress.
      if (fit === this.best && (resized || fit.fit.misfit < 0.9 * before.fit.misfit)) return yield* this.edit();
    }
  }

  /** The best fit may have come too late for `edit`, and one obstacle in two pieces can leave nothing but noise. */
  private *simplify(): Fitting<Body, void> {
    const before = this.best;
    if (this.edited.has(before)) return;
    for (const start of simplifications(this.task, before.scene)) {
      if (this.run.exhausted) return;
      if ((yield* this.follow(start)) === this.best) return yield* this.simplify();
    }
  }

  /** Tries a cavity behind the dent of a stalled fit, once for each shape. */
  private *deepen(): Fitting<Body, void> {
    const before = this.best;
    if (this.run.exhausted || !hasStalled(before) || this.scanned.some((each) => this.alike(each, before.scene)))
      return;
    this.scanned.push(before.scene);
    const start = yield* withCavity(this.task, before);
    const fit = start && (yield* this.follow(start, { staged: false }));
    if (!fit || fit !== this.best) return;
    this.scanned.push(fit.scene);
    // What a laboratory's data leaves is always systematic, and a start from outside would only lose the cavity again.
    if (this.task.hasModelError && fit.fit.misfit < 0.7 * before.fit.misfit) this.routes = Infinity;
  }

  private *editsOf(found: ObstacleFit<Body>): Generator<Scene<Body>> {
    yield* simplifications(this.task, found.scene);
    if (hasStalled(found)) yield* remedies(this.task, found, this.starts.probe().bands[0].experiment.wavenumber);
  }

  *firstStarts(): Generator<undefined, Scene<Body>[]> {
    const { candidates, initial } = this.task;
    if (initial) return [...initial];
    const starts: Start<Body>[] = [];
    for (const candidate of candidates) starts.push(yield* this.starts.first(candidate));
    return starts.sort((a, b) => a.misfit - b.misfit).map(({ scene }) => scene);
  }

  /** A given start is the only one, and forward samples can mislead: a stall is met without stages, in each family. */
  private *retry(start: Scene<Body>): Fitting<Body, void> {
    const { selection, geometry } = this.task;
    const hasStages = shapeOf(start).some((body) => stagesBefore(selection, geometry.ballOf(body)).length > 0);
    for (const family of this.families.slice(hasStages ? 0 : 1)) {
      if (!this.settled) yield* this.follow(start, { family, staged: false, ceiling: undefined });
    }
  }

  private *restart(candidate: Candidate): Fitting<Body, void> {
    if (this.settled) return;
    for (const start of this.starts.others(candidate)) {
      if (this.settled) return;
      const before = this.fits.length > 0 ? this.best : undefined;
      const fit = start ? yield* this.startFrom(start) : yield;
      if (!fit) continue;
      // Two starts that end at one shape have found all there is to find, unless it explains little.
      if (before && before.fit.misfit < 0.4 && this.alike(before.scene, fit.scene)) return;
      if (fit === this.best) yield* this.edit();
    }
  }

  /** Every other model gets a short fit from the best shape, and a full one if it then leads. */
  private *challenge(): Fitting<Body, ObstacleFit<Body>[]> {
    const { scene } = this.best;
    const hidden: ObstacleFit<Body>[] = [];
    for (const candidate of this.task.candidates.filter(
      (other) => other[0].model !== modelsIn(scene) && !this.run.exhausted,
    )) {
      const fit = yield* runnerUp(this.task, this.families[0], scene, candidate);
      if (fit && mostLikely([this.best, fit]) === fit) yield* this.follow(fit.scene, { staged: false });
      else if (fit) hidden.push(fit);
    }
    return hidden;
  }

  *find(): Fitting<Body, Finding<Body>> {
    const { candidates, initial } = this.task;
    const firsts = yield* this.firstStarts();
    const assigned = initial && this.mayDiffer(initial[0]) ? yield* this.startMixed(initial) : undefined;
    for (const start of firsts) {
      if (assigned ? this.fitsOutside : this.settled) break;
      const fit = yield* this.follow(start, initial && !assigned && firsts.length === 1 ? { ceiling: undefined } : {});
      this.tried.push(start);
      // The pieces of one body would mend their seams with materials of their own.
      const isInPieces = fit && !initial && !simplifications(this.task, fit.scene).next().done;
      if (fit && start === firsts[0] && !assigned && !isInPieces) yield* this.reassign();
      if (fit && !initial && fit.fit.misfit < OUTSIDE_FITS) yield* this.deepen();
      if (fit && !initial && fit === this.best && fit.fit.misfit < 0.6) yield* this.edit();
    }
    const first = assigned ?? firsts[0];
    if (initial) yield* this.retry(first);
    else
      yield* this.restart(
        candidates.find(([{ model }]) => this.fits.length > 0 && model === modelsIn(this.best.scene)) ?? candidates[0],
      );
    // Every route was given up, but there must be a result to show.
    if (this.fits.length === 0) yield* this.follow(first, { ceiling: undefined });
    if (this.fits.length === 0) throw unsolvableStart(this.task, this.families[0], first);
    if (!initial) yield* this.deepen();
    if (!initial && materialsOf(this.best.scene).length > 1) yield* this.simplify();
    const isOfOneModel = !this.task.stated && materialsOf(this.best.scene).length === 1;
    const hidden = isOfOneModel ? yield* this.challenge() : [];
    if (!initial) yield* this.simplify();
    const contenders = [...this.fits, ...hidden].filter(({ scene }) => materialsOf(scene).length === 1);
    const needless = suffices(this.best) === false || (suffices(this.best) && !leavesSignal(this.best));
    for (const family of this.run.exhausted || needless ? [] : this.families.slice(1)) {
      if (family === this.best.shapes.family) continue;
      yield* this.follow(this.best.scene, { family, staged: false, rival: this.best, until: 0.97 });
    }
    return { best: this.best, contenders: isOfOneModel && candidates.length > 1 ? bestOfEachModel(contenders) : [] };
  }
}
