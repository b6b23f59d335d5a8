/**
 * One obstacle as points. Those of a smooth closed curve are equispaced in a periodic parameter, those of a polygon
 * include its vertices, and in both the first is not repeated. Those of a crack run from tip to tip.
 */
export interface Outline {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** True for a crack: the last point is not joined to the first. */
  readonly open?: boolean;
  /** One standard deviation along the normal, at each point. */
  readonly sigma?: readonly number[];
  /** At each point: 1 where the data fixes the boundary, 0 where only the prior does. */
  readonly seen?: readonly number[];
}

/** The shape of a 2D scatterer: one outline an obstacle. */
export type Boundary = readonly Outline[];
