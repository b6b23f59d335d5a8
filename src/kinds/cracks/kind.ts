import { type Arc, arcOutline, measureArc, storedArcPoints } from "../../geometry/arcs/arc.js";
import { fitArc } from "../../geometry/arcs/fit-arc.js";
import { arcFault, pointOnArc } from "../../geometry/arcs/validity.js";
import { diameter, shapeError } from "../../geometry/polygon.js";
import type { Sketch } from "../../result/result.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { antennaInside, locationOf, outlinesFor } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import type { ScattererKind, ShapeSummary } from "../kind.js";
import { obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { findArcs } from "./find.js";
import { arcGeometry } from "./geometry.js";

const SKETCH_POINTS: number = 129;
/** Points that are farther than this from their smooth arc, over its size, have a kink or are out of order. */
const LARGEST_RESIDUAL: number = 2e-3;

function bodiesOf(shape: ShapeSetting, what: string, antennas: readonly (readonly number[])[]): Arc[] {
  const refusal = (fault: string): InputError =>
    new InputError(
      `in ${what}, ${fault}`,
      "Give separate smooth arcs, each by points that run from tip to tip",
      locationOf(shape),
    );
  const fits = outlinesFor(shape, "crack").map(fitArc);
  const rough = fits.findIndex(({ residual }) => !(residual <= LARGEST_RESIDUAL));
  if (rough >= 0) throw refusal(`crack ${rough + 1} has no smooth arc close to it`);
  const arcs = fits.map(({ arc }) => arc);
  const fault = arcFault(arcs);
  if (fault) throw refusal(fault);
  const antenna = pointOnArc(arcs, antennas);
  if (antenna) throw antennaInside(antenna, what, shape);
  return arcs;
}

export const crackKind: ObstacleKind<Arc> = {
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "crack",
  geometry: arcGeometry,
  find: findArcs,
  body: "arc",
  form: outlineForm,
  simulationAccuracy: () => 1e-11,

  bodiesOf,
  truthOf: (shape) => ({ truth: outlinesFor(shape, "crack").map(({ x, y }) => ({ x, y, open: true })) }),
  sketch(shape, { truth }): Sketch {
    const boundary = shape.map((arc) => arcOutline(arc, SKETCH_POINTS));
    return { error: truth && shapeError(boundary, truth), boundary };
  },
  summarize(shape, deviations, { truth }): ShapeSummary {
    const boundary = shape.map((arc, index) => ({
      ...arcOutline(arc, storedArcPoints(arc)),
      sigma: deviations[index],
    }));
    const obstacles = shape.map((arc, index) => ({ centre: measureArc(arc).centre, size: diameter(boundary[index]) }));
    return { error: truth && shapeError(boundary, truth), obstacles, boundary };
  },
};

/** Open arcs in 2D. */
export const cracks: ScattererKind = obstacleKind(crackKind);
