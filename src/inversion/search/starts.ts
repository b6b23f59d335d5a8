import { minimumBy, norm } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import type { Ball } from "../bodies/space.js";
import { fittedOnly, type SelectedBand, type Selection, wavenumberOf } from "../data/selection.js";
import { focus } from "../imaging/focus.js";
import { distanceBetween, type Image, type Point } from "../imaging/lattice.js";
import { middleOf, spotsOf } from "../imaging/level-sets.js";
import { originOf } from "../imaging/paths.js";
import { isMultistatic, pictureOf } from "../imaging/picture.js";
import type { Estimate, Physics } from "../unknowns/physics.js";
import type { Rig } from "../unknowns/rig.js";
import { type BallFit, fitBalls } from "./fit-balls.js";
import { bestScene, pursueBalls } from "./pursuit.js";
import { type Scan, type ScannedBall, scanBalls, signalPower } from "./scan-balls.js";
import type { ObstacleTask } from "./task.js";

/** A first guess, and its misfit on some of the samples. */
export interface Start<Body> {
  readonly estimate: Estimate<Body>;
  readonly misfit: number;
}

/** Wide angles would draw a single ball to one bright part of the boundary. */
const FORWARD_PHASE: number = 2.5;
/** Obstacles that stand apart narrow the forward lobe, so that no one ball fits it as closely as this. */
const ONE_LOBE: number = 0.15;
/** A level set in more pieces than this follows noise. */
const MOST_TRACED: number = 5;

/** The first guesses for one set of data. Each is computed when it is asked for. */
export class Starts<Body> {
  private readonly lowest: SelectedBand;
  private readonly around: Point;
  private readonly image: Image | undefined;
  private probed: { band: SelectedBand; spots: number } | undefined;
  private readonly singles: Map<Physics<Body>, Start<Body> & { readonly ball: Ball }> = new Map();
  private readonly clusters: Map<Physics<Body>, BallFit<Body> | undefined> = new Map();

  constructor(private readonly task: ObstacleTask<Body>) {
    const { quantity, bands } = task.startSelection;
    this.lowest = fittedOnly(bands[0]);
    this.image = focus(quantity, this.lowest);
    this.around = this.image ? middleOf(spotsOf(this.image, 0.6)) : originOf(this.lowest);
  }

  private only(band: SelectedBand): Selection {
    return { ...this.task.startSelection, outliers: "keep", bands: [band] };
  }

  /** The best ball over the guesses of the material. */
  private scan(
    physics: Physics<Body>,
    options: Pick<Scan, "phase" | "freeGain">,
  ): { ball: ScannedBall; estimate: Estimate<Body> } {
    const { space, startSelection } = this.task;
    const scan = { quantity: startSelection.quantity, band: this.lowest, around: this.around, ...options };
    const found = physics.guesses.flatMap((material) => {
      const model = physics.create(material);
      const balls = model ? scanBalls(space, model, scan).slice(0, 1) : [];
      return balls.map((ball) => ({ ball, estimate: { physics, material, shape: [space.bodyOf(ball)] } }));
    });
    if (found.length === 0) throw new InputError("no first guess could be fitted", "Give one with initial");
    return minimumBy(found, ({ ball }) => -ball.explained);
  }

  /** Its misfit is that of the samples within the phase, relative to their departure from an empty scene. */
  private refined(physics: Physics<Body>, phase: number): Start<Body> & { readonly ball: Ball } {
    const { ball, estimate } = this.scan(physics, { phase });
    const fitted = fitBalls(this.task.space, this.only(ball.band), estimate, 3);
    if (!fitted) return { ball, estimate, misfit: Infinity };
    const signal = signalPower(fitted.fit.selection.quantity, ball.band, ball.band.values);
    return { ball, estimate: fitted.estimate, misfit: norm(fitted.fit.samples.residual) / Math.sqrt(signal) };
  }

  private single(physics: Physics<Body>): Start<Body> & { readonly ball: Ball } {
    const known = this.singles.get(physics) ?? this.refined(physics, FORWARD_PHASE);
    this.singles.set(physics, known);
    return known;
  }

  /** The lowest frequency whose indicator has several spots, short of those that resolve a single obstacle's parts. */
  private findProbe(): { band: SelectedBand; spots: number } {
    const { radius } = this.single(this.task.candidates[0]).ball;
    const { quantity, bands } = this.task.startSelection;
    const size = (band: SelectedBand): number => wavenumberOf(band) * radius;
    let last = 0;
    for (const [index, whole] of bands.entries()) {
      if (index > 0 && (size(whole) < 1.3 * last || size(whole) > 5)) continue;
      const band = fittedOnly(whole);
      const image = index > 0 ? focus(quantity, band) : this.image;
      const spots = image ? spotsOf(image, 0.5).length : 0;
      if (spots > 1) return { band, spots };
      last = size(whole);
    }
    return { band: fittedOnly(bands.findLast((band) => size(band) <= 2.5) ?? bands[0]), spots: 1 };
  }

  /** The frequency at which to look for several obstacles. */
  probe(): Selection {
    this.probed ??= this.findProbe();
    return this.only(this.probed.band);
  }

  private *cluster(physics: Physics<Body>): Generator<undefined, BallFit<Body> | undefined> {
    if (this.clusters.has(physics)) return this.clusters.get(physics);
    const scenes: (BallFit<Body> | undefined)[] = [];
    for (const material of physics.guesses)
      scenes.push(yield* pursueBalls(this.task.space, this.probe(), { physics, material, shape: [] }));
    this.clusters.set(physics, bestScene(scenes));
    return this.clusters.get(physics);
  }

  /** Balls that crowd together are more likely the parts of one obstacle. */
  private standApart({ shape }: Estimate<Body>): boolean {
    const balls = shape.map(this.task.space.ballOf);
    return balls.every((a, i) =>
      balls.slice(0, i).every((b) => distanceBetween(a.centre, b.centre) > 1.15 * (a.radius + b.radius)),
    );
  }

  /** One ball; or several, where the indicator has several bright spots and separate balls fit much better. */
  *first(physics: Physics<Body>): Generator<undefined, Start<Body>> {
    const { estimate, misfit: forward } = this.single(physics);
    yield;
    const choosing = this.task.candidates.length > 1 || physics.unknown.length > 0;
    // A higher frequency may still tell apart obstacles that the lowest sees as one.
    if (!choosing && forward < ONE_LOBE && this.task.startSelection.bands.length === 1) return { estimate, misfit: 0 };
    const probe = this.probe();
    if (this.probed?.spots === 1 && !choosing) return { estimate, misfit: 0 };
    const misfit = fitBalls(this.task.space, probe, estimate, 0)?.fit.misfit ?? Infinity;
    const cluster = yield* this.cluster(physics);
    const better = cluster && cluster.fit.misfit < 0.7 * misfit && this.standApart(cluster.estimate);
    return better ? { estimate: cluster.estimate, misfit: cluster.fit.misfit } : { estimate, misfit };
  }

  /** Of the best single ball under any of the models. */
  roughMisfit(): number {
    const misfitOf = (physics: Physics<Body>): number =>
      fitBalls(this.task.space, this.only(this.lowest), this.single(physics).estimate, 0)?.fit.misfit ?? Infinity;
    return Math.min(...this.task.candidates.map(misfitOf));
  }

  /** One ball whose field is scaled to fit. For phased scattered fields. */
  withFreeGain(physics: Physics<Body>, rig: Rig): Estimate<Body> {
    const { ball, estimate } = this.scan(physics, { phase: FORWARD_PHASE, freeGain: true });
    return { ...estimate, rig: ball.gain && rig.withGain(ball.gain) };
  }

  /** What to try when the first start stalls, the most promising first. Some repeat each other. */
  *others(physics: Physics<Body>, rig?: Rig): Generator<Estimate<Body> | undefined> {
    const { space, startSelection } = this.task;
    const { ball, estimate } = this.single(physics);
    yield (yield* this.cluster(physics))?.estimate;
    yield estimate;
    const picture = space.trace && pictureOf(startSelection, isMultistatic(startSelection, 12) ? "linear" : "direct");
    const traced = picture && space.trace?.(picture, 0.4);
    if (traced?.length && traced.length <= MOST_TRACED) yield { ...estimate, shape: traced };
    if (rig) yield this.withFreeGain(physics, rig);
    yield this.refined(physics, Infinity).estimate;
    for (const factor of [1.3, 0.75])
      yield { ...estimate, shape: [space.bodyOf({ centre: this.around, radius: factor * ball.radius })] };
  }
}
