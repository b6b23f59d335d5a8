import * as z from "zod/mini";
import { text, type ValueKind } from "../keys/values.js";
import type { ScattererSetting } from "./settings.js";

const outline = z
  .object({ x: z.array(z.number()), y: z.array(z.number()) })
  .check(z.refine(({ x, y }) => x.length === y.length && x.length >= 2));
const boundary = z.array(outline).check(z.minLength(1));
const mesh = z
  .object({ vertices: z.array(z.number()), triangles: z.array(z.int()).check(z.minLength(3)) })
  .check(
    z.refine(
      ({ vertices, triangles }) =>
        vertices.length % 3 === 0 &&
        triangles.length % 3 === 0 &&
        triangles.every((vertex) => vertex >= 0 && 3 * vertex < vertices.length),
    ),
  );
const surface = z.array(mesh).check(z.minLength(1));
const origin = z.object({ path: z.string() });
const axis = z.array(z.number()).check(
  z.minLength(2),
  z.refine((values) => values.every((value, at) => at === 0 || value > values[at - 1])),
);
const medium = z
  .object({ x: axis, y: axis, index_squared: z.array(z.number()), index_squared_im: z.optional(z.array(z.number())) })
  .check(
    z.refine(({ x, y, index_squared: re, index_squared_im: im = re }) =>
      [re, im].every(({ length }) => length === x.length * y.length),
    ),
  );
const bodies = z.union([text.schema, boundary, surface, z.object({ boundary, origin }), z.object({ surface, origin })]);
const entries = z.array(z.object({ shape: bodies })).check(z.minLength(1));
const shapeForms = z.union([bodies, z.object({ medium }), z.object({ scene: entries })]);

export const shape: ValueKind<ScattererSetting> = {
  schema: z.pipe(
    // A pipeline file lists a scene as a scene file does.
    z.transform((value: unknown) => (entries.safeParse(value).success ? { scene: value } : value)),
    z.custom<ScattererSetting>((value) => shapeForms.safeParse(value).success),
  ),
  json: { anyOf: [text.json, { type: "array", items: { type: "object" }, minItems: 1 }, { type: "object" }] },
  expected:
    "a named shape, a boundary, OBJ or scene file, a list of bodies with a shape each, or a list of meshes or of outlines with at least 3 points in x and y",
  placeholder: "shape",
};
