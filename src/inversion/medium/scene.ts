import type { MediumImage } from "../../geometry/medium/medium.js";
import type { Experiment } from "../../measurements/survey.js";
import type { MediumModel } from "../../scattering/model.js";
import type { Rig } from "../unknowns/rig.js";
import type { ImageBasis } from "./bases.js";
import { Canvas, type Domain } from "./canvas.js";
import { type Bounds, ImageSpace } from "./image-space.js";
import { MediumUnknowns, type SampledModel } from "./medium-unknowns.js";
import { SampledBasis } from "./sampled-basis.js";

/** What is known of a medium, and how to solve it. */
export interface MediumProblem {
  readonly domain: Domain;
  readonly basis: ImageBasis;
  readonly bounds: Bounds;
  /** As in `Unknowns`. */
  readonly matrixFree: boolean;
  /** `refinement` divides the usual spacing. */
  modelFor(experiment: Experiment, refinement: number): MediumModel;
  /** Whether the grids at this refinement are small enough to iterate on. */
  affords(refinement: number): boolean;
}

/** A problem with the grids that its fits share. */
export class Scene {
  /** About two points to the basis' finest half wave: for total variation, projections and sketches. */
  readonly canvas: Canvas;

  constructor(readonly problem: MediumProblem) {
    const side = Math.max(41, Math.round(2 * Math.sqrt(problem.basis.modes.length)));
    this.canvas = new Canvas(problem.basis, problem.domain, side);
  }

  unknowns(lossy: boolean, refinement: number, rig?: Rig): MediumUnknowns {
    const { basis, bounds, domain, matrixFree } = this.problem;
    const models = new Map<number, SampledModel>();
    const modelFor = (experiment: Experiment): SampledModel => {
      const known = models.get(experiment.wavenumber);
      if (known) return known;
      const model = this.problem.modelFor(experiment, refinement);
      const sampled = { model, samples: new SampledBasis(basis, domain.radius, model.nodes, model.spacing) };
      models.set(experiment.wavenumber, sampled);
      return sampled;
    };
    return new MediumUnknowns(new ImageSpace(basis, bounds, lossy), this.canvas, modelFor, matrixFree, rig);
  }

  imageOf({ space }: MediumUnknowns, parameters: ArrayLike<number>, canvas: Canvas = this.canvas): MediumImage {
    return canvas.image(space.contrast(canvas.samples, Float64Array.from(parameters)).values, space.lossCount > 0);
  }
}
