import { linearCombination } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import { type Fields, type SymmetricForm, termsOf } from "../boundary/bilinear-form.js";
import type { Grid } from "../boundary/grid.js";
import { radiationTerms, type Term } from "../boundary/reciprocity.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import { equispacedMesh, scalarModel } from "../curves/scalar-model.js";
import { directed } from "../elastic/frame.js";
import {
  type ElasticMedium,
  inertia,
  longitudinalModulus,
  mediumAt,
  type Solid,
  shearSpeed,
} from "../elastic/medium.js";
import { innerRates } from "../elastic/parameters.js";
import { type Component, surfaceModulus, withStrain } from "../elastic/sensitivity.js";
import { solidValueTerms } from "../elastic/solid-integrals.js";
import { FREE_SPACE } from "../free-space/background.js";
import type { ForwardModel, Resolution } from "../model.js";
import { fluidSolidSources } from "./auxiliary-sources.js";
import { factorElements } from "./finite-elements.js";
import { type Coupled, factorCoupled } from "./integral-equations.js";

export interface Fluid {
  readonly speed: number;
  readonly density: number;
}

/** About the least speed of the wave that creeps along the boundary, over that of S waves. */
const INTERFACE_SPEED: number = 0.75;

/** The solid in the units of `Coupled`, where the traction is -p n. */
function immersed(fluid: Fluid, solid: Solid, k: number): ElasticMedium {
  const medium = mediumAt(solid, complex(k * fluid.speed));
  const unit = fluid.density * (k * fluid.speed) ** 2;
  return { ...medium, lambda: solid.lambda / unit, mu: solid.mu / unit };
}

/** The pressure and its slope along the boundary, with the solid's components. */
type Field = Component | "p" | "slope";

/** grad p.grad q - k^2 p q - stress(u):strain(v) + rho omega^2 u.v - div(p v + q u), in terms of the traces. */
function hadamardForm(k: number, medium: ElasticMedium): SymmetricForm<Field> {
  const modulus = longitudinalModulus(medium);
  return [
    [1, "slope", "slope"],
    [-1, "slope", "ut"],
    [inertia(medium), "ut", "ut"],
    [inertia(medium) - 1, "un", "un"],
    [1 / modulus - k * k, "p", "p"],
    [(-2 * medium.mu) / modulus, "p", "strain"],
    [-surfaceModulus(medium), "strain", "strain"],
  ];
}

/** Linear elements take some multiple of the nodes that give a spectral solver 1%, and cannot follow the accuracy far. */
function ofSecondOrder({ accuracy, refinement = 1, nodeLimit = 800 }: Resolution): Resolution {
  return { accuracy: 1e-2, refinement: refinement * (accuracy < 1e-4 ? 4 : 2.5), nodeLimit: Math.min(nodeLimit, 800) };
}

/** An elastic body in an inviscid fluid (Elschner, Hsiao and Rathsfeld 2010). The values are pressures. */
export function fluidSolidModel(
  fluid: Fluid,
  solid: Solid,
  solver: "nystrom" | "finite-elements" = "nystrom",
): ForwardModel {
  const factor = solver === "finite-elements" ? factorElements : factorCoupled;
  const fieldsOf = (grid: Grid, { value, displacement }: Coupled): Fields<Field> => ({
    ...withStrain(grid, { displacement }),
    p: value,
    slope: tangentialDerivative(grid, value),
  });
  const model = scalarModel<Coupled>(
    {
      background: FREE_SPACE,
      radiation: radiationTerms,
      slownessAt: () => Math.max(1, fluid.speed / (INTERFACE_SPEED * shearSpeed(solid))),
      factor: (grid, { wavenumber: k }) => factor(grid, k, immersed(fluid, solid, k)),
      sensitivity: (grid, k, u, v) =>
        termsOf(grid, hadamardForm(k, immersed(fluid, solid, k)), fieldsOf(grid, u), fieldsOf(grid, v)),
      byValues(grid, k, values, u, v): Term[][] {
        const medium = immersed(fluid, solid, k);
        const rates = innerRates(values, solid, medium);
        // The traces of linear elements are too rough for the derivatives that the boundary integrals take.
        const { derivative } = u;
        if (derivative) return rates.map((rate) => radiationTerms(grid, derivative(rate), v));
        const [ofSources, ofReceivers] = [u, v].map(({ displacement, value }) => ({
          displacement,
          traction: directed(grid, "normal", linearCombination([complex(-1), value])),
        }));
        return solidValueTerms(grid, medium, rates, ofSources, ofReceivers);
      },
    },
    equispacedMesh,
  );
  return {
    ...model,
    ...(solver === "finite-elements" && {
      linearize: (shape, experiment, resolution) => model.linearize(shape, experiment, ofSecondOrder(resolution)),
    }),
    auxiliarySources: (around, placement) => fluidSolidSources((k) => immersed(fluid, solid, k), around, placement),
  };
}
