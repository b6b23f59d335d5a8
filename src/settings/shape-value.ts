import * as z from "zod/mini";
import { text, type ValueKind } from "../keys/values.js";
import { isTypedArray, requireArgument } from "../support/arguments.js";
import { isMapping } from "../support/mapping.js";
import type { ScattererSetting } from "./settings.js";

const outline = z
  .object({ x: z.array(z.number()), y: z.array(z.number()) })
  .check(z.refine(({ x, y }) => x.length === y.length && x.length >= 2, "Give x and y of one length, a pair a point"));
const boundary = z.array(outline).check(z.minLength(1));
const mesh = z
  .object({ vertices: z.array(z.number()), triangles: z.array(z.int()).check(z.minLength(3)) })
  .check(
    z.refine(
      ({ vertices, triangles }) =>
        vertices.length % 3 === 0 &&
        triangles.length % 3 === 0 &&
        triangles.every((vertex) => vertex >= 0 && 3 * vertex < vertices.length),
      "Give x, y and z of each vertex in turn, and three indices of vertices for each triangle, counted from 0",
    ),
  );
const surface = z.array(mesh).check(z.minLength(1));
const origin = z.object({ path: z.string() });
const axis = z.array(z.number()).check(
  z.minLength(2),
  z.refine((values) => values.every((value, at) => at === 0 || value > values[at - 1]), "Give rising coordinates"),
);
const medium = z
  .object({ x: axis, y: axis, index_squared: z.array(z.number()), index_squared_im: z.optional(z.array(z.number())) })
  .check(
    z.refine(
      ({ x, y, index_squared: re, index_squared_im: im = re }) =>
        [re, im].every(({ length }) => length === x.length * y.length),
      "Give a squared index for each pair of x and y",
    ),
  );
const bodies = z.union([text.schema, boundary, surface, z.object({ boundary, origin }), z.object({ surface, origin })]);
const entries = z.array(z.object({ shape: bodies })).check(z.minLength(1));

/** The one form that a value can be meant as, so that a fault is found in that form's own terms. */
function formMeant(value: unknown): z.ZodMiniType {
  if (Array.isArray(value)) return value[0]?.shape !== undefined ? entries : value[0]?.vertices ? surface : boundary;
  if (!isMapping(value)) return text.schema;
  return value.scene ? z.object({ scene: entries }) : value.medium ? z.object({ medium }) : bodies;
}

export const shape: ValueKind<ScattererSetting> = {
  schema: z.pipe(
    // A pipeline file lists a scene as a scene file does.
    z.transform((value: unknown) => (entries.safeParse(value).success ? { scene: value } : value)),
    z.custom<ScattererSetting>((value) => formMeant(value).safeParse(value).success),
  ),
  json: { anyOf: [text.json, { type: "array", items: { type: "object" }, minItems: 1 }, { type: "object" }] },
  expected:
    "a named shape, a boundary, OBJ or scene file, a list of bodies with a shape each, or a list of meshes or of outlines with at least 3 points in x and y",
  placeholder: "shape",
};

const NESTING: readonly string[] = ["scene", "shape", "boundary", "surface", "medium"];
const NUMBERS: readonly string[] = ["x", "y", "vertices", "triangles", "index_squared", "index_squared_im"];

function withPlainArrays(value: unknown): unknown {
  if (isTypedArray(value)) return Array.from(value);
  if (Array.isArray(value)) return value.map(withPlainArrays);
  if (!isMapping(value)) return value;
  const parts = [...NESTING, ...NUMBERS].filter((key) => key in value).map((key) => [key, withPlainArrays(value[key])]);
  return parts.length > 0 ? { ...value, ...Object.fromEntries(parts) } : value;
}

/** A shape as a caller gave it, whose points may be in typed arrays, as those of `sampleCurve` are. */
export function shapeArgument(given: unknown): ScattererSetting {
  const value = withPlainArrays(given);
  const remedy =
    'Give a name such as "kite", what readShape(path) resolves to, a list of outlines { x, y } or of meshes { vertices, triangles } with finite numbers, or { scene: [{ shape, model }] }';
  requireArgument("shape", value, formMeant(value), remedy);
  return shape.schema.parse(value);
}
