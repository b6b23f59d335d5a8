import { componentsAlong, sampleVariations } from "../../../geometry/surface/sampling.js";
import { starCentre } from "../../../geometry/surface/star.js";
import type { Surface } from "../../../geometry/surface/surface.js";
import type { Experiment } from "../../../measurements/survey.js";
import { rowsOf } from "../../../numerics/blocks.js";
import { type Complex, ONE } from "../../../numerics/complex.js";
import { activeKernels } from "../../../numerics/kernels/active.js";
import { type Block, transposed, whole } from "../../../numerics/kernels/kernels.js";
import { asReal, type ComplexMatrix } from "../../../numerics/matrix.js";
import { gaussGrid, type SphereGrid } from "../../../numerics/sphere/sphere-grid.js";
import { addScaled, concatenate, dot, sum } from "../../../numerics/vector.js";
import { everywhere, hadamardJacobian, integratePairs, type Term } from "../../boundary/reciprocity.js";
import type { Traces } from "../../boundary/traces.js";
import { requireOptions } from "../../frozen-options.js";
import type { ForwardModel, FrozenOptions, Linearization } from "../../model.js";
import { incidentField3d, receiverWaves3d, sourceWaves3d } from "../waves.js";
import { type Cloud, cancellingDensity, cloudOn } from "./sources.js";

/** The settings of Cheng, Dong and Zhao. */
const DEFAULTS = { contraction: 0.9, density_weight: 1e-8, source_degree: 8, node_degree: 12 } as const;

/** A variation c + r(x) x moves the sources by c, and by the contraction times r along their rays. */
interface Moves {
  /** c: a row a variation. */
  readonly centres: Block;
  /** r: a row a variation, a column a source. */
  readonly radial: Block;
}

const knownMoves: WeakMap<readonly Surface[], Moves & { readonly grid: SphereGrid }> = new WeakMap();

function movesOf(variations: readonly Surface[], grid: SphereGrid): Moves {
  const known = knownMoves.get(variations);
  if (known?.grid === grid) return known;
  const centres = variations.map(starCentre);
  const radial = componentsAlong(sampleVariations(variations, grid), grid.directions);
  for (let point = 0, at = 0; point < grid.size; point++) {
    for (const centre of centres) radial.data[at++] -= dot(centre, grid.directions.subarray(3 * point, 3 * point + 3));
  }
  const moves = {
    grid,
    centres: whole({ rows: centres.length, columns: 3, data: concatenate(centres) }),
    radial: transposed(whole(radial)),
  };
  knownMoves.set(variations, moves);
  return moves;
}

/** The field at the receivers of sources with this density, or its derivative as they move along the vectors. */
function radiated(sources: Cloud, density: ComplexMatrix, experiment: Experiment, trace: keyof Traces): Term {
  return {
    coefficient: everywhere(sources, ONE),
    ofSources: density,
    ofReceivers: receiverWaves3d(sources, experiment)[trace],
  };
}

/** The change of the field of some sources as they move along x, y and z. */
function shifts(sources: Cloud, density: ComplexMatrix, experiment: Experiment, field: Float64Array): Float64Array[] {
  const { receivers, receiverOf, wavenumber: k } = experiment;
  return [0, 1, 2].map((axis) => {
    if (receivers.kind === "point") {
      const along = { ...sources, normals: sources.points.map((_, at) => (at % 3 === axis ? 1 : 0)) };
      return integratePairs(sources, experiment, [radiated(along, density, experiment, "flux")]);
    }
    // A far field only turns its phase: it is multiplied by -ik times the direction's component.
    const change = new Float64Array(field.length);
    for (let sample = 0; sample < receiverOf.length; sample++) {
      const rate = k * receivers.coordinates[3 * receiverOf[sample] + axis];
      change[2 * sample] = rate * field[2 * sample + 1];
      change[2 * sample + 1] = -rate * field[2 * sample];
    }
    return change;
  });
}

/**
 * The scattered field as a single layer on a homothetic copy inside each star-shaped obstacle, so that no kernel is
 * singular (Cheng, Dong and Zhao). Its Jacobian moves the sources and keeps their strengths.
 */
export function homotheticModel(fluxPerValue: Complex | undefined, options: FrozenOptions): ForwardModel<Surface> {
  requireOptions(options, [...Object.keys(DEFAULTS), "augmented_weight"]);
  const { contraction, density_weight, source_degree, node_degree } = { ...DEFAULTS, ...options };
  const grid = gaussGrid(source_degree);
  return {
    incidentField: incidentField3d,
    linearize(shape, experiment): Linearization<Surface> {
      const [sources, nodes] = [cloudOn(shape, source_degree, contraction), cloudOn(shape, node_degree, 1)];
      // A single layer has the unit of a length, and its flux has none. The length is about the obstacles' diameter.
      const unit = fluxPerValue ? 1 : Math.sqrt(sum(nodes.weight) / (Math.PI * shape.length));
      const rule = options.augmented_weight
        ? { augmented: options.augmented_weight * unit }
        : { weight: density_weight * unit ** 2 };
      const problem = { sources, nodes, k: experiment.wavenumber, fluxPerValue };
      const density = cancellingDensity(problem, sourceWaves3d(nodes, experiment), rule);
      const layers = shape.map((surface, obstacle) => {
        const cloud = shape.length > 1 ? cloudOn([surface], source_degree, contraction) : sources;
        const part = rowsOf(density, obstacle * grid.size, grid.size);
        return { cloud, part, field: integratePairs(cloud, experiment, [radiated(cloud, part, experiment, "value")]) };
      });
      return {
        prediction: layers.map(({ field }) => field).reduce((all, field) => addScaled(all, 1, field)),
        nodes: sources.size,
        jacobian(variations): ComplexMatrix {
          const moves = variations.map((ofObstacle) => movesOf(ofObstacle, grid));
          const normals = concatenate(shape.map(() => grid.directions.map((component) => contraction * component)));
          const alongRays = radiated({ ...sources, normals }, density, experiment, "flux");
          const jacobian = hadamardJacobian(
            sources,
            experiment,
            [alongRays],
            moves.map(({ radial }) => radial),
          );
          let row = 0;
          layers.forEach(({ cloud, part, field }, obstacle) => {
            const { centres } = moves[obstacle];
            const along = { rows: 3, columns: field.length, data: concatenate(shifts(cloud, part, experiment, field)) };
            activeKernels().multiplyAdd(
              whole(asReal(rowsOf(jacobian, row, centres.rows))),
              1,
              centres,
              whole(along),
              false,
            );
            row += centres.rows;
          });
          return jacobian;
        },
      };
    },
  };
}
