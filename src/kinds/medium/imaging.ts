import type { Scatterer } from "../../inversion/unknowns/unknowns.js";
import type { Experiment } from "../../measurements/survey.js";
import type { MediumModel } from "../../scattering/medium/medium-model.js";
import { FREE_SCENE } from "../../scattering/scene.js";
import { kept } from "../../support/remember.js";
import type { ImageBasis } from "./bases.js";
import { Canvas, type Domain } from "./canvas.js";
import type { Bounds, Contrast, SolvedMedium } from "./image-block.js";
import { ImageBlock } from "./image-block.js";
import { SampledBasis } from "./sampled-basis.js";

/** What is known of a medium, and how to solve it. */
export interface MediumProblem {
  readonly domain: Domain;
  readonly basis: ImageBasis;
  readonly bounds: Bounds;
  /** As in `Scatterer`. */
  readonly matrixFree: boolean;
  /** `refinement` divides the usual spacing. */
  modelFor(experiment: Experiment, refinement: number): MediumModel;
  /** Whether the grids at this refinement are small enough to iterate on. */
  affords(refinement: number): boolean;
}

/** A frequency's solver, with the basis at its nodes. */
interface SampledModel {
  readonly model: MediumModel;
  readonly samples: SampledBasis;
}

/** A problem with the grids that its fits share. */
export class Imaging {
  /** About two points to the basis' finest half wave: for total variation, projections and sketches. */
  readonly canvas: Canvas;

  constructor(readonly problem: MediumProblem) {
    const side = Math.max(41, Math.round(2 * Math.sqrt(problem.basis.modes.length)));
    this.canvas = new Canvas(problem.basis, problem.domain, side);
  }

  block(lossy: boolean): ImageBlock {
    return new ImageBlock(this.problem.basis, this.canvas, this.problem.bounds, lossy);
  }

  /** A scene with a contrast is solved on grids that `refinement` makes finer, whatever the accuracy. */
  scatterer(image: ImageBlock, body: Contrast): Scatterer<Contrast, SolvedMedium> {
    const { basis, domain, matrixFree } = this.problem;
    // Only the grids of one refinement are kept.
    let [keptAt, grids] = [1, new Map<number, SampledModel>()];
    const gridFor = (experiment: Experiment, refinement: number): SampledModel => {
      if (refinement !== keptAt) [keptAt, grids] = [refinement, new Map()];
      return kept(grids, experiment.wavenumber, () => {
        const model = this.problem.modelFor(experiment, refinement);
        return { model, samples: new SampledBasis(basis, domain.radius, model.nodes, model.spacing) };
      });
    };
    return {
      scene: { ...FREE_SCENE, parts: [{ body, material: { model: "medium", parameters: {} } }] },
      blocks: [image],
      matrixFree,
      solver(scene, experiments, { refinement = 1 }): ((experiment: Experiment) => SolvedMedium) | undefined {
        // A rig turns the receivers, and the medium's response serves them wherever they are.
        const solvers = new Map<number, (experiment: Experiment) => SolvedMedium>();
        for (const stated of experiments) {
          const { model, samples } = gridFor(stated, refinement);
          const { values, slopes } = image.contrast(samples, scene.parts[0].body);
          const solve = model.solve(values);
          if (!solve) return undefined;
          solvers.set(stated.wavenumber, (experiment) => ({
            ...solve(experiment),
            nodes: samples.pointCount,
            samples,
            slopes,
          }));
        }
        return (experiment) => solvers.get(experiment.wavenumber)?.(experiment) as SolvedMedium;
      },
    };
  }
}
