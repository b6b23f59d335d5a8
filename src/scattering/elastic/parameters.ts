import type { MaterialValue, ModelParameters, ParameterDefinition } from "../model.js";
import { type ElasticMedium, inertia, type NavierCoefficients, type Solid, stable } from "./medium.js";

type Definitions = Readonly<Record<string, ParameterDefinition>>;

export const density: ParameterDefinition = { kind: "positive", description: "The density of the background" };

export const backgroundSolid: Definitions = {
  lambda: { kind: "real", description: "Lamé's first constant of the background" },
  mu: { kind: "positive", description: "The shear modulus of the background" },
  density,
};

/** The obstacle's keys. An estimate of them starts from each of the `usual` solids. */
export function innerSolid(usual: (known: ModelParameters) => readonly Solid[]): Definitions {
  const guessesOf =
    (key: keyof Solid) =>
    (known: ModelParameters): number[] =>
      usual(known).map((solid) => solid[key]);
  return {
    inner_lambda: { kind: "real", description: "Lamé's first constant of the obstacle", guesses: guessesOf("lambda") },
    inner_mu: { kind: "positive", description: "The shear modulus of the obstacle", guesses: guessesOf("mu") },
    inner_density: { kind: "positive", description: "The density of the obstacle", guesses: guessesOf("density") },
  };
}

/** The rates of a medium's coefficients by some of those keys of its solid. The medium may have another unit of stress. */
export function innerRates(
  values: readonly MaterialValue[],
  solid: Solid,
  medium: ElasticMedium,
): NavierCoefficients[] {
  return values.map(({ key }) => ({
    lambda: key === "inner_lambda" ? medium.mu / solid.mu : 0,
    mu: key === "inner_mu" ? medium.mu / solid.mu : 0,
    inertia: key === "inner_density" ? inertia(medium) / solid.density : 0,
  }));
}

/** The solid whose keys have the prefix, unchecked. */
export function solidFrom(parameters: ModelParameters, prefix: string = ""): Solid {
  const [lambda, mu, density] = ["lambda", "mu", "density"].map((key) => parameters[prefix + key] as number);
  return { lambda, mu, density };
}

export const stableSolid = (parameters: ModelParameters, prefix: string = ""): Solid =>
  stable(solidFrom(parameters, prefix), prefix);
