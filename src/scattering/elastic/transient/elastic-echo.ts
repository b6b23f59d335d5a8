import * as z from "zod/mini";
import type { Boundary } from "../../../geometry/boundary.js";
import { interpolateCurve } from "../../../geometry/interpolate.js";
import { separationFault } from "../../../geometry/layout.js";
import { namedShape } from "../../../geometry/named-shapes.js";
import { curveLayout } from "../../../geometry/validity.js";
import { I, times } from "../../../numerics/complex.js";
import { convolve } from "../../../numerics/convolution-quadrature.js";
import { type Matrix, rowOf } from "../../../numerics/matrix.js";
import { largest } from "../../../numerics/vector.js";
import { callable, numberList, positiveNumber, requireArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import type { Impenetrable } from "../conditions.js";
import { factorFirstKind } from "../first-kind.js";
import { mediumAt, type Solid, solidSchema, stable } from "../medium.js";
import { nearField } from "../near-field.js";
import { calderonRule } from "../solvers/calderon.js";
import { histories, type Pulse, transformed } from "./pulse.js";
import { type Crack, thereAndBack } from "./there-and-back.js";

/** A plane pulse that meets obstacles and cracks in a solid that is at rest at time 0. */
export interface EchoProblem {
  readonly solid: Solid;
  /** `rigid`: no displacement on any boundary. `cavity`: no traction. */
  readonly condition: Impenetrable;
  /** The obstacles: named shapes, or outlines. */
  readonly shape?: string | Boundary;
  readonly cracks?: readonly Crack[];
  readonly pulse: Pulse;
  /** Points that are a few node spacings or more from every boundary. */
  readonly receivers: readonly (readonly [x: number, y: number])[];
  readonly duration: number;
  readonly steps: number;
  /** On each boundary, an even number; a crack's lie on its two faces. */
  readonly nodes: number;
}

/** The scattered displacement of one receiver at the times 0, duration / steps, ..., duration. */
export interface Echo {
  readonly x: number[];
  readonly y: number[];
}

/** A signal above this share of its peak has arrived. */
const ARRIVED: number = 1e-4;

const AS_POINT: string = "Give a point as [x, y]";
const point: z.ZodMiniType = numberList((length) => length >= 2, AS_POINT);
const coordinates: z.ZodMiniType = numberList((length) => length >= 3);
const outline: z.ZodMiniType = z
  .object({ x: coordinates, y: coordinates })
  .check(z.refine(({ x, y }) => Object(x).length === Object(y).length));

const schema: z.ZodMiniType = z.object({
  solid: solidSchema,
  condition: z.enum(["rigid", "cavity"], "Give rigid or cavity"),
  shape: z.optional(
    z.custom(
      (shape) => z.union([z.string(), z.array(outline)]).safeParse(shape).success,
      "Give named shapes, or a list of outlines { x, y } with at least 3 finite points each",
    ),
  ),
  cracks: z.optional(z.array(callable("Give a function from a share of the way to [x, y]"), "Give a list of cracks")),
  pulse: z.object(
    {
      wave: z.enum(["p", "s"], "Give p or s"),
      angle: z.number("Give an angle in radians"),
      signal: callable("Give a function of time"),
    },
    "Give { wave, angle, signal }",
  ),
  receivers: z.array(point, "Give a list of points [x, y]"),
  duration: positiveNumber("Give a positive time"),
  steps: z.custom((steps) => Number.isInteger(steps) && Number(steps) > 0, "Give a positive whole number"),
  nodes: z.custom(
    (nodes) => Number.isInteger(nodes) && Number(nodes) % 2 === 0 && Number(nodes) >= 8,
    "Give an even number, 8 or more",
  ),
});

/** The crack, with each point that it gives checked. */
const checked =
  (crack: Crack, index: number): Crack =>
  (share) => {
    const place = crack(share);
    requireArgument(`problem.cracks[${index}](${share})`, place, point, AS_POINT);
    return place;
  };

function requireRest(signals: Matrix): void {
  const [peak, first] = [signals.data, rowOf(signals, 0)].map((values) => largest(values.map(Math.abs)));
  if (!signals.data.every(Number.isFinite))
    throw new InputError("the signal is not finite", "Define it at every time, negative ones too");
  if (first > ARRIVED * peak) throw new InputError("the pulse has reached a boundary at time 0", "Delay its signal");
}

/**
 * Transient scattering by the Calderón calculus and convolution quadrature (Domínguez, Sánchez-Vizuet and Sayas
 * 2015), of order three in space and two in time. It returns one echo a receiver.
 */
export function elasticEcho(problem: EchoProblem): Echo[] {
  requireArgument("problem", problem, schema, "Give an object with the fields of an EchoProblem");
  stable(problem.solid);
  const { solid, condition, shape: obstacles = [], cracks = [], pulse, receivers, duration, steps, nodes } = problem;
  const closed = typeof obstacles === "string" ? namedShape(obstacles) : obstacles.map(interpolateCurve);
  const shape = [...cracks.map(checked).map((crack) => thereAndBack(crack, nodes)), ...closed];
  const fault =
    shape.length === 0
      ? "there are neither obstacles nor cracks"
      : closed.length > 0 && separationFault(curveLayout(closed));
  if (fault) throw new InputError(fault, "Give separate closed curves as the shape, or open ones as cracks");
  const discretization = calderonRule(shape, Array(shape.length).fill(nodes));
  const instants = Array.from({ length: steps + 1 }, (_, n) => (n * duration) / steps);
  requireRest(histories(solid, pulse, instants, discretization.grid));
  const incidentAt = transformed(solid, pulse, instants);
  const points = { x: Float64Array.from(receivers, ([x]) => x), y: Float64Array.from(receivers, ([, y]) => y) };
  const { columns, data } = convolve(steps, duration / steps, (s, transform) => {
    const medium = mediumAt(solid, times(I, s));
    const traces = factorFirstKind(discretization, medium, condition, cracks.length)(incidentAt(s, transform));
    return nearField(discretization.grid, medium, traces, points).data;
  });
  const history = (column: number): number[] => instants.map((_, n) => data[n * columns + column]);
  return receivers.map((_, index) => ({ x: history(2 * index), y: history(2 * index + 1) }));
}
