import type { Ball } from "../../geometry/lattice.js";
import { distanceBetween, type Image, type Point } from "../../geometry/lattice.js";
import { minimumBy, norm } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { madeOf, shapeOf, withShape } from "../../scattering/scene.js";
import { InputError } from "../../support/input-error.js";
import { fittedOnly, type SelectedBand, type Selection, wavenumberOf } from "../data/selection.js";
import { focus } from "../imaging/focus.js";
import { middleOf, spotsOf } from "../imaging/level-sets.js";
import { originOf } from "../imaging/paths.js";
import { indicatorImage, isMultistatic } from "../imaging/picture.js";
import { type BallFit, fitBalls } from "./fit-balls.js";
import type { Candidate, ObstacleTask } from "./obstacle-fit.js";
import { bestScene, pursueBalls } from "./pursuit.js";
import { type Scan, type ScannedBall, scanBalls, signalPower } from "./scan-balls.js";

/** A first guess, and its misfit on some of the samples. */
export interface Start<Body> {
  readonly scene: Scene<Body>;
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
  private readonly singles: Map<Candidate, Start<Body> & { readonly ball: Ball }> = new Map();
  private readonly clusters: Map<Candidate, BallFit<Body> | undefined> = new Map();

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
    candidate: Candidate,
    options: Pick<Scan, "phase" | "freeGain">,
  ): { ball: ScannedBall; scene: Scene<Body> } {
    const { geometry, startSelection, surroundings } = this.task;
    const scan = { quantity: startSelection.quantity, band: this.lowest, around: this.around, ...options };
    const found = candidate.flatMap((material) => {
      const balls = scanBalls(this.task, material, scan).slice(0, 1);
      return balls.map((ball) => ({ ball, scene: madeOf(surroundings, material, [geometry.bodyOf(ball)]) }));
    });
    if (found.length === 0) throw new InputError("no first guess could be fitted", "Give one with initial");
    return minimumBy(found, ({ ball }) => -ball.explained);
  }

  /** Its misfit is that of the samples within the phase, relative to their departure from an empty scene. */
  private refined(candidate: Candidate, phase: number): Start<Body> & { readonly ball: Ball } {
    const { ball, scene } = this.scan(candidate, { phase });
    const fitted = fitBalls(this.task, this.only(ball.band), scene, 3);
    if (!fitted) return { ball, scene, misfit: Infinity };
    const signal = signalPower(fitted.fit.selection.quantity, ball.band, ball.band.values);
    return { ball, scene: fitted.scene, misfit: norm(fitted.fit.samples.residual) / Math.sqrt(signal) };
  }

  private single(candidate: Candidate): Start<Body> & { readonly ball: Ball } {
    const known = this.singles.get(candidate) ?? this.refined(candidate, FORWARD_PHASE);
    this.singles.set(candidate, known);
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

  private *cluster(candidate: Candidate): Generator<undefined, BallFit<Body> | undefined> {
    if (this.clusters.has(candidate)) return this.clusters.get(candidate);
    const scenes: (BallFit<Body> | undefined)[] = [];
    for (const material of candidate) scenes.push(yield* pursueBalls(this.task, this.probe(), material));
    this.clusters.set(candidate, bestScene(scenes));
    return this.clusters.get(candidate);
  }

  /** Balls that crowd together are more likely the parts of one obstacle. */
  private standApart(scene: Scene<Body>): boolean {
    const balls = shapeOf(scene).map(this.task.geometry.ballOf);
    return balls.every((a, i) =>
      balls.slice(0, i).every((b) => distanceBetween(a.centre, b.centre) > 1.15 * (a.radius + b.radius)),
    );
  }

  /** One ball; or several, where the indicator has several bright spots and separate balls fit much better. */
  *first(candidate: Candidate): Generator<undefined, Start<Body>> {
    const { scene, misfit: forward } = this.single(candidate);
    yield;
    const choosing = this.task.candidates.length > 1 || candidate[0].unknown !== undefined;
    // A higher frequency may still tell apart obstacles that the lowest sees as one.
    if (!choosing && forward < ONE_LOBE && this.task.startSelection.bands.length === 1) return { scene, misfit: 0 };
    const probe = this.probe();
    if (this.probed?.spots === 1 && !choosing) return { scene, misfit: 0 };
    const misfit = fitBalls(this.task, probe, scene, 0)?.fit.misfit ?? Infinity;
    const cluster = yield* this.cluster(candidate);
    const better = cluster && cluster.fit.misfit < 0.7 * misfit && this.standApart(cluster.scene);
    return better ? { scene: cluster.scene, misfit: cluster.fit.misfit } : { scene, misfit };
  }

  /** Of the best single ball under any of the models. */
  roughMisfit(): number {
    const misfitOf = (candidate: Candidate): number =>
      fitBalls(this.task, this.only(this.lowest), this.single(candidate).scene, 0)?.fit.misfit ?? Infinity;
    return Math.min(...this.task.candidates.map(misfitOf));
  }

  /** One ball whose field is scaled to fit. For phased scattered fields. */
  withFreeGain(candidate: Candidate): Scene<Body> {
    const { ball, scene } = this.scan(candidate, { phase: FORWARD_PHASE, freeGain: true });
    return { ...scene, rig: ball.gain && { gains: [ball.gain] } };
  }

  /** What to try when the first start stalls, the most promising first. Some repeat each other. */
  *others(candidate: Candidate): Generator<Scene<Body> | undefined> {
    const { geometry, startSelection } = this.task;
    const { ball, scene } = this.single(candidate);
    yield (yield* this.cluster(candidate))?.scene;
    yield scene;
    const picture =
      geometry.trace && indicatorImage(startSelection, isMultistatic(startSelection, 12) ? "linear" : "direct");
    const traced = picture && geometry.trace?.(picture, 0.4);
    if (traced?.length && traced.length <= MOST_TRACED) yield withShape(scene, traced);
    if (this.task.estimatesRig) yield this.withFreeGain(candidate);
    yield this.refined(candidate, Infinity).scene;
    for (const factor of [1.3, 0.75])
      yield withShape(scene, [geometry.bodyOf({ centre: this.around, radius: factor * ball.radius })]);
  }
}
