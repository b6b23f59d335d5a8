import { meshDiameter } from "../../geometry/surface/measures.js";
import { type Mesh, meshOf, STORED_CUTS } from "../../geometry/surface/mesh.js";
import { solidOf } from "../../geometry/surface/sampling.js";
import { degreeOf, type Surface } from "../../geometry/surface/surface.js";
import { clamp, largest, norm } from "../../numerics/vector.js";
import type { Sketch } from "../../result/result.js";
import { availableBytes } from "../../support/memory.js";
import type { Inversion, ScattererKind, ShapeSummary } from "../kind.js";
import { obstacleInversion, obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { surfaceScore } from "../score.js";
import { costOf, judgeCost } from "./cost.js";
import { meshForm } from "./form.js";
import { surfaceGeometry } from "./geometry.js";
import { ellipsoids, quadrics, spheres, spheroids } from "./quadrics.js";
import { surfacesOf, trueMeshes } from "./shapes.js";
import { sphereVariants, spheroidVariants, surfaceVariants } from "./variants.js";

/** A mesh for an iterate's record: coarse, and with no more digits than a picture needs. */
function sketchOf(surface: Surface): Mesh {
  const { vertices, triangles } = meshOf(surface, degreeOf(surface) > 12 ? 12 : 8);
  const scale = 10 ** Math.ceil(4 - Math.log10(norm(surface.coefficients.subarray(3))));
  return { vertices: vertices.map((value) => Math.round(scale * value) / scale + 0), triangles };
}

export const surfaceKind: ObstacleKind<Surface> = {
  suits: ({ geometry }, dimension) => dimension === 3 && geometry === "obstacle",
  geometry: surfaceGeometry,
  // Each further digit doubles the time, so noise spares the digits that it would cover.
  simulationAccuracy: (noise) => clamp(noise / 20, 1e-7, 3e-4),
  refining: { growth: 1.2, loosest: 1e-3 },
  body: "surface",
  form: meshForm,
  bases: ["auto", "general", "star", ...quadrics.map(({ name }) => name)],
  bodiesOf: surfacesOf,
  remedy: "Give separate closed surfaces",
  truthOf: (shape) => ({ true_surface: trueMeshes(shape) }),
  forecast(shape, bands, modes): string | undefined {
    const k = largest(bands.map(({ experiment }) => experiment.wavenumber));
    const extents = shape
      .map(surfaceGeometry.ballOf)
      .map(({ radius }) => ({ radius, modes: modes ?? surfaceGeometry.modesFor(k * radius) }));
    return judgeCost(costOf(extents, bands), availableBytes());
  },
  sketch(shape, truth): Sketch {
    const surface = shape.map(sketchOf);
    return { ...surfaceScore(surface, truth), surface };
  },
  summarize(shape, bands, truth): ShapeSummary {
    const surface = shape.map((body, obstacle) => ({ ...meshOf(body, STORED_CUTS), ...bands[obstacle] }));
    const obstacles = shape.map(solidOf).map(({ centroid, volume }, index) => ({
      centre: centroid,
      size: meshDiameter(surface[index]),
      volume,
    }));
    return { ...surfaceScore(surface, truth), obstacles, surface };
  },
};

/** 3D obstacles with smooth surfaces. */
export const surfaces: ScattererKind = {
  ...obstacleKind(surfaceKind),
  inversion(settings, bands): Inversion {
    const quadric = quadrics.find(({ name }) => name === settings.basis);
    const variants = quadric === spheres ? sphereVariants : quadric === spheroids ? spheroidVariants : surfaceVariants;
    const geometry = {
      ...surfaceGeometry,
      variants,
      scoutedAs: quadric === spheres ? undefined : ellipsoids,
      ...(quadric && { families: [quadric] }),
    };
    if (!quadric) return obstacleInversion({ ...surfaceKind, geometry }, settings, bands);
    const forecast: ObstacleKind<Surface>["forecast"] = (shape) => surfaceKind.forecast?.(shape, bands, 1);
    return obstacleInversion({ ...surfaceKind, geometry, forecast }, settings, bands);
  },
};
