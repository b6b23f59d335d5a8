import * as z from "zod/mini";
import { type DefinitionsOf, type Locate, parseKeys, parseValue, unknownKey } from "../../keys/definition.js";
import { fraction, listOf, text, wholeNumber } from "../../keys/values.js";
import { parseDecimal } from "../../measurements/reading/cells.js";
import type { CompareOptions } from "../../result/comparison.js";
import { settingKeys } from "../settings/schema.js";

const numberOrText = z.pipe(
  z.union([z.number(), text.schema]),
  z.transform((value: number | string) =>
    typeof value === "string" && !Number.isNaN(parseDecimal(value)) ? Number(value) : value,
  ),
);

export const compareKeys: DefinitionsOf<CompareOptions> = {
  strategies: { ...listOf(text), description: "The strategies to run; else every named one that suits the data" },
  sweep: {
    schema: z.record(z.string(), listOf({ ...text, schema: numberOrText }).schema),
    json: { type: "object", additionalProperties: { type: ["array", "number", "string"] } },
    expected: "settings with a list of values each, such as order: [1, 2, 3]",
    placeholder: "key=a,b,...",
    description: "Runs each strategy at each value of a setting",
  },
  noise_levels: { ...listOf(fraction), description: "Simulates the data afresh from the truth at each noise level" },
  draws: { ...wholeNumber(1, 10_000), default: 1, description: "Noise draws at each level" },
  workers: { ...wholeNumber(0, 1024), description: "Worker threads; else one a core. 0 uses none" },
};

/** Validates the options, and each swept value as the setting that it is. */
export function parseCompareOptions(given: object, locate?: Locate): CompareOptions {
  const options = parseKeys<CompareOptions>(compareKeys, given, locate);
  const sweepable = Object.keys(settingKeys).filter((key) => !settingKeys[key].notIn);
  for (const [key, values] of Object.entries(options.sweep ?? {})) {
    if (!sweepable.includes(key)) throw unknownKey(key, sweepable, locate?.("sweep"));
    for (const value of values) parseValue(key, settingKeys[key], value, locate?.("sweep"));
  }
  return options;
}
