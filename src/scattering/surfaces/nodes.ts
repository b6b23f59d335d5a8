import {
  componentsAlong,
  type SurfaceSample,
  sampleSurface,
  sampleVariations,
} from "../../geometry/surface/sampling.js";
import type { Surface } from "../../geometry/surface/surface.js";
import type { Variations } from "../../geometry/variations.js";
import { type Block, transposed, whole } from "../../numerics/kernels/kernels.js";
import { harmonicCount } from "../../numerics/sphere/harmonics.js";
import type { SphereGrid } from "../../numerics/sphere/sphere-grid.js";
import { concatenate } from "../../numerics/vector.js";

/** How one surface is discretized. */
export interface PatchPlan {
  readonly surface: Surface;
  /** Of the harmonics that stand for a field on it. */
  readonly degree: number;
  /** The nodes, on which smooth functions are integrated. */
  readonly grid: SphereGrid;
  /** The rule that is turned to each node for a singular integral. */
  readonly polarRule: SphereGrid;
}

/** One obstacle's share of the nodes and of the harmonics. */
export interface Patch extends PatchPlan, SurfaceSample {
  readonly start: number;
  readonly count: number;
  readonly firstHarmonic: number;
  readonly harmonics: number;
}

/** The nodes of all obstacles, one after another. Vectors hold x, y and z of each node in turn. */
export interface SurfaceNodes {
  readonly pieces: readonly Patch[];
  readonly size: number;
  readonly harmonics: number;
  readonly points: Float64Array;
  readonly normals: Float64Array;
  /** The area that each node stands for. */
  readonly weight: Float64Array;
}

export function nodesOn(plans: readonly PatchPlan[]): SurfaceNodes {
  let [size, harmonics] = [0, 0];
  const pieces = plans.map((plan): Patch => {
    const placement = {
      start: size,
      count: plan.grid.size,
      firstHarmonic: harmonics,
      harmonics: harmonicCount(plan.degree),
    };
    size += placement.count;
    harmonics += placement.harmonics;
    return { ...plan, ...sampleSurface(plan.surface, plan.grid), ...placement };
  });
  return {
    pieces,
    size,
    harmonics,
    points: concatenate(pieces.map(({ points }) => points)),
    normals: concatenate(pieces.map(({ normals }) => normals)),
    weight: concatenate(pieces.map(({ stretch, grid }) => stretch.map((area, node) => area * grid.weights[node]))),
  };
}

/** For each obstacle, how far each variation (a row) moves each node (a column) along its normal. */
export function normalMoves({ pieces }: SurfaceNodes, variations: Variations<Surface>): Block[] {
  return pieces.map(({ grid, normals }, index) =>
    transposed(whole(componentsAlong(sampleVariations(variations[index], grid), normals))),
  );
}
