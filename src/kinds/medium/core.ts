import type { Outline } from "../../geometry/boundary.js";
import { outlineOf } from "../../geometry/curve.js";
import { geometryNamed, namedOutlines, outlineNames } from "../../geometry/named-outlines.js";
import { isNamedShape, namedShape, shapeNames } from "../../geometry/named-shapes.js";
import { crosses, encloses } from "../../geometry/polygon.js";
import { ZERO } from "../../numerics/complex.js";
import type { Core } from "../../scattering/medium/coupled-elements.js";
import type { ResolvedSettings } from "../../settings/settings.js";
import { holdsMedium, holdsMeshes, holdsScene, locationOf } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";

function outlinesOf(core: NonNullable<ResolvedSettings["core"]>): readonly Outline[] {
  if (typeof core === "string" && geometryNamed(core) === "polygon") return namedOutlines(core, "polygon");
  if (typeof core === "string" && isNamedShape(core)) return namedShape(core).map((curve) => outlineOf(curve, 1024));
  if (typeof core === "object" && !holdsMedium(core) && !holdsScene(core) && !holdsMeshes(core))
    return ("boundary" in core ? core.boundary : core).map(({ x, y }) => ({ x, y }));
  const remedy = `Use one of ${[...shapeNames, ...outlineNames("polygon")].join(", ")}; a flag or a pipeline file may name a boundary CSV`;
  throw new InputError("the core is no boundary", remedy, locationOf(core));
}

export function coreOf({ core, core_condition = "sound-soft", core_impedance }: ResolvedSettings): Core | undefined {
  if (core === undefined) return undefined;
  const boundary = outlinesOf(core);
  const meets = (a: Outline, b: Outline): boolean => crosses(a, b) || (a !== b && encloses(a, b.x[0], b.y[0]));
  if (boundary.some((a) => boundary.some((b) => meets(a, b))))
    throw new InputError("the core's outlines cross or nest", "Give separate closed curves", locationOf(core));
  if (core_condition === "sound-soft") return { boundary };
  if (core_condition === "sound-hard") return { boundary, impedance: ZERO };
  if (core_impedance && core_impedance.re >= 0) return { boundary, impedance: core_impedance };
  throw new InputError("the core's condition needs an impedance", "Set core_impedance, with a real part of 0 or more");
}

/** How far the core reaches from the origin in each direction. */
export function coreRadius(core: Core | undefined): (angle: number) => number {
  return (angle) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let reach = 0;
    for (const { x, y } of core?.boundary ?? []) {
      for (let i = 0, j = x.length - 1; i < x.length; j = i++) {
        const [a, b] = [cos * y[i] - sin * x[i], cos * y[j] - sin * x[j]];
        if (a > 0 !== b > 0)
          reach = Math.max(reach, (a * (cos * x[j] + sin * y[j]) - b * (cos * x[i] + sin * y[i])) / (a - b));
      }
    }
    return reach;
  };
}
