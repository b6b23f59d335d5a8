import { incidentField } from "../../scattering/helmholtz/waves.js";
import { fieldByElements } from "../../scattering/polygons/finite-elements/converged.js";
import { allParts } from "../../scattering/scene.js";
import type { ModelChoice } from "../../settings/settings.js";
import { locationOf } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import type { ScattererKind, Simulator } from "../kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { simulatedScene } from "../obstacles/scenes.js";
import { polygonKind } from "./kind.js";

const ACCURACY: number = 1e-9;
const WORTH_A_WARNING: number = 1e-6;

function isSoft({ model: { name }, parameters }: ModelChoice): boolean {
  if (name === "conductor") return parameters.polarization === "tm";
  if (name === "sound-soft" || name === "sound-hard") return name === "sound-soft";
  throw new InputError(
    `the finite elements do not take the model ${name}`,
    "Choose sound-soft, sound-hard or conductor",
  );
}

/** Simulates one polygon by a method that has nothing in common with the one that inverts the data. */
export const finiteElements: ScattererKind = {
  form: outlineForm,
  suits: (settings, dimension) => polygonKind.suits(settings, dimension) && settings.solver === "finite-elements",
  simulator(shape, bands, settings): Simulator {
    const { scene, choices } = simulatedScene(polygonKind, shape, bands, settings);
    const [soft, [{ body: polygon }, ...others]] = [isSoft(choices[0]), allParts(scene)];
    if (others.length > 0)
      throw new InputError("the finite elements take one polygon", "Leave solver out", locationOf(shape));
    return {
      choices,
      incidentField,
      scatteredField(experiment): ReturnType<Simulator["scatteredField"]> {
        const { field, error } = fieldByElements(polygon, soft, experiment, ACCURACY);
        return { field, error: error > WORTH_A_WARNING ? error : undefined };
      },
    };
  },
  inversion(): never {
    throw new InputError("the finite elements only simulate", "Leave solver out, or put it in the simulate block");
  },
};
