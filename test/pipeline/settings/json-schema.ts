// The JSON Schema of pipeline files, from the definitions that the program itself reads them by.
import { dataTerms, methods, penalties, stopRules, weightRules } from "../../../src/inversion/strategies/catalogue.js";
import type { KeyDefinitions } from "../../../src/keys/definition.js";
import { type JsonSchema, mappingJson, text } from "../../../src/keys/values.js";
import { compareKeys } from "../../../src/pipeline/input/compare-options.js";
import { layoutKeys } from "../../../src/pipeline/input/layout-keys.js";
import { pipelineKeys, simulateKeys } from "../../../src/pipeline/input/pipeline-keys.js";
import { readKeys } from "../../../src/pipeline/input/read-keys.js";
import { settingKeys } from "../../../src/pipeline/settings/schema.js";
import { models } from "../../../src/scattering/registry.js";

const isEstimable = (key: string) => models.some(({ parameters }) => parameters[key]?.guesses);

/** `blocks` holds the keys whose value is a mapping of further keys. */
function propertiesOf(definitions: KeyDefinitions, blocks: Record<string, JsonSchema> = {}) {
  return Object.fromEntries(
    Object.entries(definitions).map(([key, { json, schema, description, default: preset }]) => {
      const value = blocks[key] ?? (isEstimable(key) ? { anyOf: [json, { const: "unknown" }] } : json);
      // The definitions give a default as a flag would spell it.
      return [
        key,
        { description, ...value, default: schema.safeParse(preset).success ? preset : preset && JSON.parse(preset) },
      ];
    }),
  );
}

function partOf({ builtIn }): JsonSchema {
  const withOptions = Object.entries(builtIn).map(([name, { options = {} }]) => {
    const numbers = Object.entries(options).map(([key, { expected }]) => [
      key,
      { type: "number", description: expected },
    ]);
    return mappingJson({ name: { const: name }, ...Object.fromEntries(numbers) }, ["name"]);
  });
  const plugIn = { type: "object", properties: { module: text.json }, required: ["module"] };
  return { anyOf: [{ enum: Object.keys(builtIn) }, ...withOptions, plugIn] };
}

const stopRule = { $ref: "#/definitions/stop" };
const strategy = mappingJson({
  extends: text.json,
  description: text.json,
  ...Object.fromEntries([methods, penalties, weightRules, dataTerms].map((kind) => [kind.key, partOf(kind)])),
  stop: { anyOf: [stopRule, { type: "array", items: stopRule }] },
  basis: { enum: ["auto", "star", "general"] },
});

const layout = mappingJson(propertiesOf(layoutKeys));
const properties = propertiesOf(
  { ...pipelineKeys, ...readKeys, ...settingKeys },
  {
    simulate: mappingJson(propertiesOf(simulateKeys, { layout }), ["shape", "layout"]),
    compare: mappingJson(propertiesOf(compareKeys)),
  },
);

const having = (key: string, value: JsonSchema = {}) => ({
  type: "object",
  properties: { [key]: value },
  required: [key],
});

export const pipelineSchema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "A pipeline file of unscatter",
  type: "object",
  properties,
  allOf: [
    { oneOf: [having("measurements"), having("simulate")] },
    // A model in a module brings keys of its own.
    {
      anyOf: [
        { type: "object", propertyNames: { enum: Object.keys(properties) } },
        having("model", { type: "object" }),
      ],
    },
  ],
  definitions: { strategy, stop: partOf(stopRules) },
};
