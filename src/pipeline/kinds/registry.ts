import { InputError } from "../../support/input-error.js";
import { requireSupported } from "../require-supported.js";
import type { ResolvedSettings } from "../settings/settings.js";
import { cracks } from "./cracks.js";
import { curves } from "./curves.js";
import { solverWithBasis } from "./few-parameters.js";
import { finiteElements } from "./finite-elements.js";
import type { Bands, ScattererKind } from "./kind.js";
import { media } from "./media.js";
import { polygons } from "./polygons.js";
import { apertures, screens } from "./screens.js";
import { surfaces } from "./surfaces.js";

/** The first that suits is taken. */
const kinds: readonly ScattererKind[] = [media, curves, screens, apertures, cracks, finiteElements, polygons, surfaces];

export function kindFor(settings: ResolvedSettings, bands: Bands): ScattererKind {
  for (const { model } of settings.choices) requireSupported(model, bands);
  const { dimension } = bands[0].experiment;
  const kind = kinds.find((each) => each.suits(settings, dimension));
  if (kind) return { ...kind, solver: solverWithBasis(kind) };
  throw new InputError(
    `the geometry ${settings.geometry} is not supported in ${dimension}D`,
    "Choose another geometry",
  );
}
