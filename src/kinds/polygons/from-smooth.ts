import type { Curve } from "../../geometry/curve.js";
import type { Polygon } from "../../geometry/polygons/vertices.js";
import { polygonOf } from "../../geometry/validity.js";
import { Probe } from "../../inversion/search/balls/probe.js";
import type { Plan, Searching } from "../../inversion/search/plan.js";
import { blindPlan, findScene } from "../../inversion/search/plans.js";
import type { Fitting, Task } from "../../inversion/task.js";
import { shownAs } from "../../inversion/task.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf } from "../../scattering/scene.js";
import { InputError } from "../../support/input-error.js";
import { generalCurves } from "../curves/general.js";
import { curveGeometry } from "../curves/geometry.js";
import { curveKind } from "../curves/kind.js";
import type { ScattererKind } from "../kind.js";
import { obstacleInversion } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { obstacleProblem } from "../obstacles/scenes.js";

/** The end of a reconstruction of smooth obstacles. */
export interface SmoothStart<Body> {
  readonly outlines: readonly Polygon[];
  /** A shape with the material and the rig that were found. */
  startAt(shape: readonly Body[]): Scene<Body>;
}

/** Reconstructs smooth obstacles, and shows each iterate as the bodies that `shown` makes of it. */
export type SmoothSearch<Body> = (
  search: Searching<Body>,
  shown: (outline: Polygon) => Body,
) => Fitting<Body, SmoothStart<Body>>;

/** The inversion of a kind that starts from a smooth reconstruction, and leaves short fits of the data to that. */
export function fromSmooth<Body>(
  kind: ObstacleKind<Body>,
  planFrom: (smooth: SmoothSearch<Body>) => Plan<Body>,
): ScattererKind["inversion"] {
  const general = { ...curveKind, geometry: { ...curveGeometry, families: [generalCurves] } };
  return (settings, bands) => {
    const rough = { ...settings, initial: undefined, truth: undefined, known: undefined };
    if (settings.known !== undefined && settings.initial === undefined)
      throw new InputError("polygons beside known bodies need a first guess", "Give one with initial");
    const ofCurves = obstacleProblem(general, rough, bands);
    const smooth: SmoothSearch<Body> = function* ({ run, task }, shown) {
      const holding = ({ parts, rig }: Scene<Curve>, shape: readonly Body[]): Scene<Body> => ({
        ...task.surroundings,
        rig,
        parts: shape.map((body, part) => ({ body, material: parts[part].material })),
      });
      const outlinesOf = (scene: Scene<Curve>): Polygon[] => shapeOf(scene).map(polygonOf);
      const onCurves = { ...(task as Task), ...ofCurves, initial: undefined };
      const steps = findScene(run, onCurves, blindPlan(new Probe(onCurves)));
      const { best } = yield* shownAs(steps, (scene) => holding(scene, outlinesOf(scene).map(shown)));
      return { outlines: outlinesOf(best.scene), startAt: (shape) => holding(best.scene, shape) };
    };
    const { shortFit, roughMisfit } = obstacleInversion(general, rough, bands);
    const sharp = obstacleInversion({ ...kind, blindPlan: () => planFrom(smooth) }, settings, bands);
    return { ...sharp, shortFit, roughMisfit };
  };
}
