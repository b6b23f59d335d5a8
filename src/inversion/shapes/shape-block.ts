import type { Variations } from "../../geometry/variations.js";
import { part, whole } from "../../numerics/kernels/kernels.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { type Matrix, rowOf, zeros } from "../../numerics/matrix.js";
import { realProduct } from "../../numerics/product.js";
import { addScaled, concatenate, dot, sum } from "../../numerics/vector.js";
import type { Linearization } from "../../scattering/model.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import type { Differentiable } from "../parts.js";
import type { BlockSummary, Gap, ScattererBlock } from "../unknowns/block.js";
import { dimensionsOf } from "./dimensions.js";
import { gapsBetween, gapsOf } from "./gaps.js";
import type { Chart, Family, Geometry } from "./geometry.js";

/** The size that an obstacle's parameters are measured in, and its highest mode. */
export interface ObstacleScale {
  readonly size: number;
  readonly modes: number;
}

/** Takes the part along each of the first rows, which are translations, out of every row. */
function removeLeadingRows(moves: Matrix, count: number): void {
  for (let leading = 0; leading < count; leading++) {
    const shift = rowOf(moves, leading).slice();
    for (let row = leading; row < moves.rows; row++) {
      const move = rowOf(moves, row);
      move.set(addScaled(move, -dot(move, shift) / dot(shift, shift) || 0, shift));
    }
  }
}

/** A linearization is trusted while a mode tilts the boundary by less than about this many radians. */
const TRUSTED_SLOPE: number = 0.12;

/** The coefficients of each obstacle in a family, one obstacle after another. */
export class ShapeBlock<Body> implements ScattererBlock<Body, Linearization<Body>> {
  readonly modes: readonly number[];
  readonly reach: readonly number[];
  readonly variations: Variations<Body>;
  private readonly offsets: readonly number[];

  constructor(
    readonly geometry: Geometry<Body>,
    readonly family: Family<Body>,
    readonly scales: readonly ObstacleScale[],
  ) {
    const functions = scales.map(({ modes }) => family.functions(modes));
    this.modes = functions.flat().map(({ mode }) => mode);
    this.reach = this.modes.map((mode) => TRUSTED_SLOPE / mode);
    this.variations = functions.map((ofBody, obstacle) =>
      ofBody.map(({ body }) => geometry.combine([body], [scales[obstacle].size])),
    );
    this.offsets = functions.map((_, obstacle) => sum(functions.slice(0, obstacle).map(({ length }) => length)));
  }

  private chartOf(obstacle: number): Chart<Body> | undefined {
    return this.scales[obstacle].modes > 0 ? this.family.chart : undefined;
  }

  shape(parameters: Float64Array): Body[] {
    return this.variations.map((variations, obstacle) => {
      const own = parameters.subarray(this.offsets[obstacle], this.offsets[obstacle] + variations.length);
      const member = this.chartOf(obstacle)?.member(Array.from(own, (value) => value * this.scales[obstacle].size));
      return member ?? this.geometry.combine(variations, own);
    });
  }

  /** The derivatives of a shape of this block by its parameters. */
  private variationsAt(shape: readonly Body[]): Variations<Body> {
    return this.variations.map((variations, obstacle) => {
      const tangents = this.chartOf(obstacle)?.tangents(shape[obstacle]);
      return tangents?.map((tangent) => this.geometry.combine([tangent], [this.scales[obstacle].size])) ?? variations;
    });
  }

  applyTo(scene: Scene<Body>, parameters: Float64Array): Scene<Body> {
    return withShape(scene, this.shape(parameters));
  }

  jacobian(solved: Linearization<Body>, scene: Scene<Body>): ComplexMatrix {
    return solved.jacobian(this.variationsAt(shapeOf(scene)));
  }

  parametersOf(scene: Pick<Scene<Body>, "parts">): number[] | undefined {
    const parts = this.scales.map(({ size, modes }, obstacle) =>
      this.family.approximate(scene.parts[obstacle].body, modes)?.map((value) => value / size),
    );
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  jumps(parameters: Float64Array): Differentiable {
    const shape = this.shape(parameters);
    const bodies = shape.map((body, obstacle) => this.geometry.jumps(body, this.scales[obstacle].size));
    const values = concatenate(bodies.map((jumps) => jumps.values));
    const jacobian = (): Matrix => {
      const [matrix, variations] = [zeros(parameters.length, values.length), this.variationsAt(shape)];
      let [row, column] = [0, 0];
      for (const [obstacle, jumps] of bodies.entries()) {
        for (const change of jumps.changes(variations[obstacle])) rowOf(matrix, row++).set(change, column);
        column += jumps.values.length;
      }
      return matrix;
    };
    return { values, jacobian };
  }

  gaps(parameters: Float64Array): Gap[] {
    const shape = this.shape(parameters);
    const within = shape.flatMap((body, obstacle) =>
      gapsOf(this.geometry, body, this.variations[obstacle], this.scales[obstacle].size).map(({ width, slope }) => ({
        width,
        slope: concatenate([new Float64Array(this.offsets[obstacle]), slope]),
      })),
    );
    return [
      ...within,
      ...gapsBetween(
        this.geometry,
        shape,
        this.variations,
        this.scales.map(({ size }) => size),
      ),
    ];
  }

  summary(parameters: Float64Array, covariance: Matrix): BlockSummary {
    const { dimensions } = this.family;
    return { obstacles: dimensions && dimensionsOf((at) => this.shape(at).map(dimensions), parameters, covariance) };
  }

  /** One standard deviation along the normal, at each stored point of each body; if `aboutCentre`, about its own centre. */
  deviations(shape: readonly Body[], covariance: Matrix, aboutCentre: boolean = false): number[][] {
    return this.variationsAt(shape).map((variations, obstacle) => {
      const moves = this.geometry.displacements(shape[obstacle], variations);
      if (aboutCentre) removeLeadingRows(moves, this.geometry.ballOf(shape[obstacle]).centre.length);
      const [first, count] = [this.offsets[obstacle], moves.columns];
      const spread = realProduct(
        part(whole(covariance), first, variations.length, first, variations.length),
        whole(moves),
      );
      const variances = new Float64Array(count);
      for (let at = 0; at < moves.data.length; at++) variances[at % count] += moves.data[at] * spread.data[at];
      return Array.from(variances, Math.sqrt);
    });
  }
}
