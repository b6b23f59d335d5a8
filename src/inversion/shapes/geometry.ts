import type { Points } from "../../geometry/curve.js";
import type { Ball, Image, Point } from "../../geometry/lattice.js";
import type { BodyLayout } from "../../geometry/layout.js";
import { separationFault } from "../../geometry/layout.js";
import type { Matrix } from "../../numerics/matrix.js";

/** One function of a family, at unit scale. */
export interface BasisFunction<Body> {
  readonly body: Body;
  /** As in `PenaltyContext`. */
  readonly mode: number;
}

/** How the members of a family that is not linear follow from their parameters, which are all lengths. */
export interface Chart<Body> {
  member(parameters: readonly number[]): Body;
  /** The derivatives by each parameter, of a body that `member` gave. */
  tangents(member: Body): Body[];
}

/**
 * A family of bodies, linear unless it has a chart. Its first functions are those of a ball: the centre's coordinates,
 * then the radius.
 */
export interface Family<Body> {
  /** As the `basis` setting names it. */
  readonly name: string;
  /** For progress lines. */
  readonly label: string;
  /** Up to the given mode; with 0, those of a ball alone. */
  functions(modes: number): BasisFunction<Body>[];
  /** With any mode above 0, it takes the place of the sum of `functions`, which then only count the parameters. */
  readonly chart?: Chart<Body>;
  /** Whether the body lies well within the family. If not, the next is tried; if so, only while signal is left. */
  suffices?(body: Body): boolean;
  /** The parameters, at unit scale, of a member close to the body; undefined if there is none. */
  approximate(body: Body, modes: number): number[] | undefined;
  /** The value of `modes` that a body fixes, as a polygon does by its vertices. */
  modesOf?(body: Body): number;
  /** What a user would measure of a member: lengths, and angles in degrees, whose names end in `_deg`. */
  readonly dimensions?: (body: Body) => Readonly<Record<string, number>>;
}

/** A hollow in a body, which may be the opening of a cavity. */
export interface Dent<Body> {
  /** The width of the opening. */
  readonly mouth: number;
  /** The body with cavities of many depths and walls, as close together as waves of this wavenumber need. */
  deepened(wavenumber: number): Body[];
}

export interface Jumps<Body> {
  readonly values: Float64Array;
  changes(variations: readonly Body[]): ArrayLike<number>[];
}

/** All that the search for obstacles needs to know of one kind of body. */
export interface Geometry<Body> {
  /** The families, in the order in which an open choice of basis tries them. */
  readonly families: readonly Family<Body>[];
  /** The family in which scouts look for one body, if not the first: one of few parameters that has no barrier between long and flat. */
  readonly scoutedAs?: Family<Body>;
  /** The solver's accuracy for first guesses and for early stages, and the range of it for the last. */
  readonly accuracy: {
    readonly guess: number;
    readonly stage: number;
    readonly loosest: number;
    readonly finest: number;
    /** The share of the noise that the last stage aims for. */
    readonly ofNoise: number;
  };
  /** Past this many nodes a step would take too long. */
  readonly nodeLimit: number;

  /** The time of a step beside that on a curve of as many nodes. Default 1. */
  readonly nodeCost?: number;
  /** The highest mode worth fitting, for a body whose radius times the wavenumber is `size`. */
  modesFor(size: number): number;
  bodyOf(ball: Ball): Body;
  /** The ball of the same centroid and the same area or volume. */
  ballOf(body: Body): Ball;
  /** The sum of bodies times factors. */
  combine(bodies: readonly Body[], factors: ArrayLike<number>): Body;
  layout(shape: readonly Body[]): BodyLayout;
  /** The Hausdorff distance over the diameter of the second shape's largest body. */
  distance(a: readonly Body[], b: readonly Body[]): number;
  /** As in `PenaltyContext`, for one body with `size` as its unit of length: the jumps, and their change by each variation. */
  jumps(body: Body, size: number): Jumps<Body>;
  /** How far each variation (a row) moves each stored point of the body (a column) along its normal. */
  displacements(body: Body, variations: readonly Body[]): Matrix;
  /** The stored points of a body that could touch itself. */
  pointsOf?(body: Body): Points;
  /** One body in place of two that nearly touch; undefined if they do not. */
  merge?(a: Body, b: Body): Body | undefined;
  /** The balls that a body has room for, the largest first. */
  split?(body: Body): Ball[];
  /** Other bodies at the same place to start from. `looks` are unit vectors along which the data probes. */
  variants?(body: Body, looks: readonly Point[]): Body[];
  /** The deepest, if it is deep enough to matter. */
  dentOf?(body: Body): Dent<Body> | undefined;
  /** What `modesFor` should take for the radius of a body whose boundary is far longer than its ball's. */
  girthOf?(body: Body): number | undefined;
  /** The body whose boundary runs where it is brightest, among points that lie round it; none if they do not. */
  alongRidge?(points: readonly Point[], brightness: (points: readonly Point[]) => Float64Array): Body[];
  /** The body with each of its faces in turn moved out, or in, by a distance. */
  shiftedFaces?(body: Body, distance: number): Body[];
  /** The body as a shell, with walls of several thicknesses and an opening of several widths on every side. */
  hooksOf?(body: Body): Body[];
  /** Smooth bodies along a level set of an image. */
  trace?(image: Image, level: number): Body[];
  /** Nearly the same body, with its parameter spread evenly. */
  reparametrize?(body: Body): Body;
}

/** Whether the bodies are simple, apart from each other, and clear of the antennas. */
export function admits<Body>(geometry: Geometry<Body>, shape: readonly Body[], antennas: readonly Point[]): boolean {
  const layout = geometry.layout(shape);
  return !separationFault(layout) && !layout.covered(antennas);
}
