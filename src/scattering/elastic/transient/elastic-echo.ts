import type { Boundary } from "../../../geometry/boundary.js";
import { interpolateCurve } from "../../../geometry/interpolate.js";
import { separationFault } from "../../../geometry/layout.js";
import { namedShape } from "../../../geometry/named-shapes.js";
import { curveLayout } from "../../../geometry/validity.js";
import { I, times } from "../../../numerics/complex.js";
import { convolve } from "../../../numerics/convolution-quadrature.js";
import { type Matrix, rowOf } from "../../../numerics/matrix.js";
import { largest } from "../../../numerics/vector.js";
import { InputError } from "../../../support/input-error.js";
import type { Impenetrable } from "../conditions.js";
import { factorFirstKind } from "../first-kind.js";
import { mediumAt, type Solid, stable } from "../medium.js";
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

function validate({ solid, condition, pulse, duration, steps, nodes }: EchoProblem): void {
  stable(solid);
  const demands: readonly (readonly [holds: boolean, key: string, value: unknown, remedy: string])[] = [
    [condition === "rigid" || condition === "cavity", "condition", condition, "rigid or cavity"],
    [pulse.wave === "p" || pulse.wave === "s", "pulse.wave", pulse.wave, "p or s"],
    [Number.isFinite(pulse.angle), "pulse.angle", pulse.angle, "an angle in radians"],
    [duration > 0 && duration < Infinity, "duration", duration, "a positive time"],
    [Number.isInteger(steps) && steps > 0, "steps", steps, "a positive whole number"],
    [nodes % 2 === 0 && nodes >= 8, "nodes", nodes, "an even number, 8 or more"],
  ];
  for (const [holds, key, value, remedy] of demands)
    if (!holds) throw new InputError(`${key} is ${value}`, `Give ${remedy}`);
}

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
  validate(problem);
  const { solid, condition, shape: obstacles = [], cracks = [], pulse, receivers, duration, steps, nodes } = problem;
  const closed = typeof obstacles === "string" ? namedShape(obstacles) : obstacles.map(interpolateCurve);
  const shape = [...cracks.map((crack) => thereAndBack(crack, nodes)), ...closed];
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
