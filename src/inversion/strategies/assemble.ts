import type { Quantity } from "../../measurements/survey.js";
import { InputError } from "../../support/input-error.js";
import { suggestName } from "../../support/nearest-name.js";
import { ImpossibleStrategy } from "../drivers/driver.js";
import { iterationLimit } from "../stops/rules.js";
import type { Strategy } from "../strategy.js";
import { dataTerms, methods, penalties, stopRules, weightRules } from "./catalogue.js";
import type { StrategyDefinition } from "./definition.js";
import { makePart } from "./make-part.js";
import { EARLY, namedStrategies, UNTIL_SETTLED } from "./named.js";

/** The settings that make up a strategy. */
export interface StrategySettings {
  readonly strategy: string | StrategyDefinition;
  readonly strategies?: Readonly<Record<string, StrategyDefinition>>;
  readonly basis?: Strategy["basis"];
  readonly order?: number;
  readonly weight?: number;
}

const KEYS: readonly string[] = ["extends", "description", "method", "penalty", "weight", "stop", "data_term", "basis"];
const BASES: readonly string[] = ["auto", "star", "general"];

/** The marginal likelihood says nothing of a good norm for steps. */
const STEP_NORM = { name: "sobolev", order: 2 } as const;

/** Ends a leg whose own rules name no limit and never fire. */
const LAST_RESORT: number = 60;

/** The definition with all that it extends folded in. */
function flatten(
  strategy: string | StrategyDefinition,
  defined: StrategySettings["strategies"],
  seen: readonly string[],
): StrategyDefinition {
  if (typeof strategy === "string") {
    const known = { ...namedStrategies, ...defined };
    if (!Object.hasOwn(known, strategy))
      throw new InputError(`there is no strategy named "${strategy}"`, suggestName(strategy, Object.keys(known)));
    if (seen.includes(strategy))
      throw new InputError(`the strategy "${strategy}" extends itself`, "Let it extend another, or none");
    return flatten(known[strategy], defined, [...seen, strategy]);
  }
  const unknown = Object.keys(strategy).find((key) => !KEYS.includes(key));
  if (unknown !== undefined)
    throw new InputError(`a strategy has no part named "${unknown}"`, suggestName(unknown, KEYS));
  if (strategy.basis !== undefined && !BASES.includes(strategy.basis)) {
    throw new InputError(`there is no basis named "${strategy.basis}"`, suggestName(String(strategy.basis), BASES));
  }
  const inherited = strategy.extends === undefined ? {} : flatten(String(strategy.extends), defined, seen);
  return { ...inherited, ...strategy };
}

function withOrder(
  penalty: NonNullable<StrategyDefinition["penalty"]>,
  order?: number,
): NonNullable<StrategyDefinition["penalty"]> {
  if (order === undefined) return penalty;
  const { name = "", ...options }: { name?: unknown } =
    typeof penalty === "string" ? { name: penalty } : (penalty as object);
  if (penalties.builtIn[String(name)]?.options?.order) return { ...options, name: String(name), order };
  throw new ImpossibleStrategy(
    "order is not used: the strategy's penalty has none",
    "Remove it, or choose a strategy with a Sobolev penalty",
  );
}

function refuseMismatch({ method, penalty, weight, dataTerm }: Strategy, quantity: Quantity): void {
  if (weight && !method.weighted) {
    throw new ImpossibleStrategy(
      `the method ${method.name} takes no weight: stopping early regularizes it`,
      "Remove the weight, or choose another method",
    );
  }
  if (weight?.requires && weight.requires !== method.penalizes) {
    throw new ImpossibleStrategy(
      `the weight rule ${weight.name} needs a method that penalizes the ${weight.requires}, and ${method.name} penalizes the ${method.penalizes}`,
      "Choose another weight rule or method",
    );
  }
  if (penalty.nonQuadratic && weight?.needsQuadraticPenalty) {
    throw new ImpossibleStrategy(
      `the weight rule ${weight.name} needs a Gaussian prior, and ${penalty.name} is none`,
      "Use another, such as gcv",
    );
  }
  if (penalty.nonQuadratic && method.penalizes === "step") {
    throw new ImpossibleStrategy(
      `the method ${method.name} measures its steps in a norm, and ${penalty.name} is none`,
      "Use the method irgn or tikhonov with it",
    );
  }

  if (dataTerm.quantities && !dataTerm.quantities.includes(quantity)) {
    throw new ImpossibleStrategy(
      `the data term ${dataTerm.name} needs ${dataTerm.quantities.join(" or ")} data, and this is ${quantity} data`,
      "Choose another data term or strategy",
    );
  }
}

/** Makes the parts of a strategy, or says why they cannot work together or with the data. */
export async function assembleStrategy(settings: StrategySettings, quantity: Quantity): Promise<Strategy> {
  const taken = Object.keys(settings.strategies ?? {}).find((name) => Object.hasOwn(namedStrategies, name));
  if (taken !== undefined)
    throw new InputError(
      `"${taken}" is the name of a built-in strategy`,
      `Give yours another name; it can say "extends: ${taken}"`,
    );
  const definition = flatten(settings.strategy, settings.strategies, []);
  const method = await makePart(methods, definition.method ?? "irgn");
  const onShape = method.penalizes === "shape";
  const penalty = await makePart(
    penalties,
    withOrder(definition.penalty ?? (onShape ? "sobolev" : STEP_NORM), settings.order),
  );
  const forShape = penalty.nonQuadratic ? "gcv" : "marginal-likelihood";
  const usualWeight = method.weighted ? (onShape ? forShape : "ratio") : undefined;
  const weight =
    settings.weight === undefined ? (definition.weight ?? usualWeight) : { name: "fixed", value: settings.weight };
  const stop = await Promise.all(
    [definition.stop ?? (onShape ? UNTIL_SETTLED : EARLY)].flat().map((rule) => makePart(stopRules, rule)),
  );
  const strategy = {
    name: typeof settings.strategy === "string" ? settings.strategy : "custom",
    method,
    penalty,
    weight: weight === undefined ? undefined : await makePart(weightRules, weight),
    stop: stop.some(({ name }) => name === "iterations") ? stop : [...stop, iterationLimit({ limit: LAST_RESORT })],
    dataTerm: await makePart(dataTerms, definition.data_term ?? "least-squares"),
    basis: settings.basis ?? definition.basis ?? "auto",
  };
  refuseMismatch(strategy, quantity);
  return strategy;
}
