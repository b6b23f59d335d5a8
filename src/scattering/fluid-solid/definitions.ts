import type { Solid } from "../elastic/medium.js";
import { density, innerSolid, stableSolid } from "../elastic/parameters.js";
import type { ModelParameters } from "../model.js";
import type { Physics } from "../physics.js";
import { oneMaterial } from "../physics.js";
import { fluidSolidModel } from "./fluid-solid.js";

/** Acrylic, aluminium and steel, over the bulk modulus and the density of water. */
const IN_WATER: readonly Solid[] = [
  { lambda: 1.9, mu: 1, density: 1.2 },
  { lambda: 25, mu: 12, density: 2.7 },
  { lambda: 50, mu: 36, density: 7.8 },
];

function usualSolids(known: ModelParameters): Solid[] {
  const [speed, ofFluid] = [known.wave_speed, known.density] as number[];
  const bulk = ofFluid * speed ** 2;
  return IN_WATER.map(({ lambda, mu, density }) => ({
    lambda: lambda * bulk,
    mu: mu * bulk,
    density: density * ofFluid,
  }));
}

export const fluidSolid: Physics = {
  name: "fluid-solid",
  description: "an elastic body in a fluid: normal displacement and traction are continuous",
  parameters: {
    wave_speed: { kind: "positive", description: "The speed of sound in the fluid" },
    density,
    ...innerSolid(usualSolids),
    solver: {
      kind: "choice",
      choices: ["auto", "nystrom", "finite-elements"],
      default: "auto",
      description: "The numerical method",
    },
  },
  solvers: [
    oneMaterial("curve", (parameters) =>
      fluidSolidModel(
        { speed: parameters.wave_speed as number, density: parameters.density as number },
        stableSolid(parameters, "inner_"),
        parameters.solver === "finite-elements" ? parameters.solver : "nystrom",
      ),
    ),
  ],
};
