import { sizesOf } from "../../inversion/data/observation.js";
import { type ObstacleFit, type ObstacleTask, tooLargeToFit } from "../../inversion/search/obstacle-fit.js";

/** A fit that leaves more than this share of the data has not found the scatterer. */
const MISSED: number = 0.65;
/** k times the radius, below which neither does geometrical optics hold nor any solver run out of nodes. */
const LARGE: number = 10;

/**
 * A search never tries a body that it cannot solve, so it misses one that is too large without knowing why. The far
 * field tells: by geometrical optics a ball of radius R reflects R / 2, or in a plane the root of that.
 */
export function outOfReach<Body>(task: ObstacleTask<Body>, { fit, scene }: ObstacleFit<Body>): string[] {
  const { quantity, bands } = task.selection;
  const { experiment, values } = bands[bands.length - 1];
  const { dimension, wavenumber, sources, receivers } = experiment;
  const hasBalls = task.geometry.families.some(({ name }) => name === "star");
  if (fit.misfit <= MISSED || !hasBalls || sources.kind === "point" || receivers.kind === "point") return [];
  const sizes = sizesOf(quantity, values).toSorted();
  const typical = sizes[sizes.length >> 1] ** (quantity === "intensity" ? 0.5 : 1);
  const radius = 2 * typical ** (dimension === 2 ? 2 : 1);
  if (!(wavenumber * radius > LARGE)) return [];
  const body = task.geometry.bodyOf({ centre: Array(dimension).fill(0), radius });
  const ball = { ...scene, parts: [{ body, material: scene.parts[0].material }] };
  const fault = tooLargeToFit("a body that gives them", task, ball);
  return fault ? [`Unless the values carry a gain, ${fault.message}`] : [];
}
