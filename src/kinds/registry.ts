import type { Sketch } from "../result/result.js";
import { requireStations } from "../scattering/forward.js";
import type { Physics } from "../scattering/physics.js";
import { models } from "../scattering/registry.js";
import type { ResolvedSettings } from "../settings/settings.js";
import { InputError } from "../support/input-error.js";
import { cracks } from "./cracks/kind.js";
import { curves } from "./curves/kind.js";
import type { ShapeForm } from "./form.js";
import type { Bands, ScattererKind } from "./kind.js";
import { experimentsOf } from "./kind.js";
import { media } from "./medium/kind.js";
import { finiteElements } from "./polygons/finite-elements.js";
import { polygons, rectangles } from "./polygons/kind.js";
import { apertures, screens } from "./screens/kind.js";
import { surfaces } from "./surfaces/kind.js";

/** The first that suits is taken. */
export const kinds: readonly ScattererKind[] = [
  media,
  curves,
  screens,
  apertures,
  cracks,
  finiteElements,
  polygons,
  rectangles,
  surfaces,
];

/** Every model that the `model` setting can name. */
export const allModels: readonly Physics[] = [...models, ...kinds.flatMap((kind) => kind.models ?? [])];

export const forms: readonly ShapeForm[] = [...new Set(kinds.map(({ form }) => form))];

/** The form that a result or a record has its shape in. */
export const formHolding = (shown: Sketch): ShapeForm => forms.find(({ field }) => shown[field]) ?? curves.form;

/** Refuses a geometry that the measurements cannot have, and a basis that the geometry does not have. */
export function kindFor(settings: ResolvedSettings, bands: Bands, basis: string = "auto"): ScattererKind {
  const [{ geometry }, { dimension }] = [settings, bands[0].experiment];
  for (const { model } of settings.choices) requireStations(model, experimentsOf(bands));
  const suiting = kinds.filter((kind) => kind.suits(settings, dimension));
  const basesOf = ({ bases = ["auto", "general"] }: ScattererKind): readonly string[] => bases;
  const kind = suiting.find((each) => basesOf(each).includes(basis));
  if (kind) return kind;
  if (suiting.length === 0)
    throw new InputError(`the geometry ${geometry} is not supported in ${dimension}D`, "Choose another geometry");
  const known = [...new Set(suiting.flatMap(basesOf))].join(", ");
  throw new InputError(`the geometry ${geometry} has no basis ${basis} in ${dimension}D`, `Use one of ${known}`);
}
