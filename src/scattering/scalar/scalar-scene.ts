import { addBlock, rowsOf } from "../../numerics/blocks.js";
import type { Complex } from "../../numerics/complex.js";
import { add, divide, I, isOne, isZero, ONE, scale, times, ZERO } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { complexZeros } from "../../numerics/matrix.js";
import { largest } from "../../numerics/vector.js";
import { once } from "../../support/remember.js";
import type { Combination, Couplings } from "../boundary/combination.js";
import type { Term } from "../boundary/reciprocity.js";
import { byPiece, radiationTerms, term } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import type { Frames } from "../boundary/volume-integral.js";
import { volumeTerms } from "../boundary/volume-integral.js";
import type { MaterialValue } from "../model.js";
import type { Mix, ScalarCondition, ScalarMedium, TotalField } from "./condition.js";
import { slowness } from "./condition.js";

/** The boundary of one body. */
export interface Interface {
  readonly condition: ScalarCondition;
  /** The body that holds it. */
  readonly inside?: number;
}

/** Nodes on curves or on surfaces, with a piece for each body. */
type Nodes = Pick<Frames, "pieces" | "size">;

/** A mix as a coefficient of an operator: an operator that does not occur is not computed. */
const product = (a: Complex, b: Complex, sign: number): Complex | undefined =>
  isZero(a) || isZero(b) ? undefined : scale(times(a, b), sign);

/** The matrix with each piece's rows times a factor. Undefined if no piece has one. */
function scaledByPiece(
  { pieces, size }: Nodes,
  ...terms: [factorOn: (piece: number) => Complex | undefined, matrix: ComplexMatrix][]
): ComplexMatrix | undefined {
  let total: ComplexMatrix | undefined;
  for (const [factorOn, matrix] of terms) {
    for (const [piece, { start, count }] of pieces.entries()) {
      const factor = factorOn(piece);
      if (!factor || isZero(factor)) continue;
      total ??= complexZeros(size, matrix.columns);
      addBlock(total, start, 0, factor, rowsOf(matrix, start, count));
    }
  }
  return total;
}

/**
 * The integral equations of one scalar wave among bodies of any materials, nested to any depth, in 2D and in 3D. The
 * background and the inside of each penetrable body are regions. On the boundary of a region Green's identities hold:
 *
 *   u/2 + sum of s (S q - K u) = u_inc,   q/2 + sum of s (K' q - T u) = du_inc/dn,
 *
 * where q = du/dn on the region's side, and s is 1 for a body in the region and -1 for its rim. Each body's equations
 * are the mixes of them that its condition names, summed over its two sides.
 */
export class ScalarScene {
  constructor(
    private readonly surrounding: ScalarMedium,
    /** Bodies beyond the list are like the first. */
    private readonly interfaces: readonly Interface[],
  ) {}

  private at(piece: number): Interface {
    return this.interfaces[piece] ?? this.interfaces[0];
  }

  private mediumIn(holder: number | undefined): ScalarMedium {
    return holder === undefined ? this.surrounding : (this.at(holder).condition.interior as ScalarMedium);
  }

  /** The inner flux over the outer. */
  private fluxRatio(piece: number): Complex {
    return divide(this.mediumIn(piece).density, this.mediumIn(this.at(piece).inside).density);
  }

  /** Reciprocity weighs a region by one over its density. */
  private weightOutside(piece: number): Complex {
    return divide(this.surrounding.density, this.mediumIn(this.at(piece).inside).density);
  }

  /** What each of a piece's unknowns adds to the traces on its outer side. */
  private tracesOn(piece: number): Mix[] {
    const { unknowns, fluxPerValue = ZERO } = this.at(piece).condition;
    return unknowns.map((name) => (name === "value" ? [ONE, fluxPerValue] : [ZERO, ONE]));
  }

  /** The largest wavenumber on either side of a piece, over the experiment's. */
  slownessAt(piece: number): number {
    const { condition, inside } = this.at(piece);
    return Math.max(slowness(this.mediumIn(inside).index), slowness(condition.interior?.index ?? ZERO));
  }

  /** For each body, whether each of its unknowns is a flux. */
  fluxesOn({ pieces }: { readonly pieces: readonly unknown[] }): boolean[][] {
    return pieces.map((_, piece) => this.at(piece).condition.unknowns.map((name) => name === "flux"));
  }

  /** The operators of each region, the background first. */
  regions({ pieces }: Pick<Nodes, "pieces">, k: number, eta: number): Couplings[] {
    const rims = [...pieces.keys()].filter((piece) => this.at(piece).condition.interior);
    return [undefined, ...rims].map((rim) => ({
      wavenumber: scale(this.mediumIn(rim).index, k),
      between: (target, source): Combination[] => {
        if (![target, source].every((piece) => piece === rim || this.at(piece).inside === rim)) return [];
        const [sign, ratio] = source === rim ? [-1, this.fluxRatio(source)] : [1, ONE];
        return this.at(target)
          .condition.equations(eta)
          .flatMap(([ofValue, ofFlux], row) =>
            this.tracesOn(source).map(([value, outerFlux], column) => {
              const flux = times(outerFlux, ratio);
              return {
                block: [row, column] as const,
                identity: target === source ? scale(add(times(ofValue, value), times(ofFlux, flux)), 0.5) : undefined,
                single: product(ofValue, flux, sign),
                double: product(ofValue, value, -sign),
                adjoint: product(ofFlux, flux, sign),
                hypersingular: product(ofFlux, value, -sign),
              };
            }),
          );
      },
    }));
  }

  /** For each component of the equations, its right side at every node. */
  rightSides(nodes: Nodes, eta: number, { value, flux }: Traces): ComplexMatrix[] {
    const lit = nodes.pieces.map((_, piece) =>
      this.at(piece).inside === undefined ? this.at(piece).condition.equations(eta) : [],
    );
    return Array.from(
      { length: largest(this.fluxesOn(nodes).map(({ length }) => length)) },
      (_, row) =>
        scaledByPiece(nodes, [(piece) => lit[piece][row]?.[0], value], [(piece) => lit[piece][row]?.[1], flux]) ??
        complexZeros(nodes.size, value.columns),
    );
  }

  /** The field of the solved components. A trace is put together when it is first read. */
  totalField(
    nodes: Nodes,
    solved: readonly ComplexMatrix[],
    gradientOf: (value: ComplexMatrix) => ComplexMatrix[],
  ): TotalField {
    const mixes = nodes.pieces.map((_, piece) => this.tracesOn(piece));
    const [value, flux] = [0, 1].map((trace) =>
      once(() => {
        const whole = solved.find((_, column) => mixes.every((mix) => isOne(mix[column]?.[trace] ?? ZERO)));
        return (
          whole ??
          scaledByPiece(
            nodes,
            ...solved.map((matrix, column): Parameters<typeof scaledByPiece>[1] => [
              (piece) => mixes[piece][column]?.[trace],
              matrix,
            ]),
          )
        );
      }),
    );
    return {
      get value(): ComplexMatrix | undefined {
        return value();
      },
      get flux(): ComplexMatrix | undefined {
        return flux();
      },
      gradient: () => [value()].flatMap((known) => (known ? gradientOf(known) : [])),
    };
  }

  radiation(nodes: Nodes, total: TotalField, probes: Traces): Term[] {
    return radiationTerms(nodes, total, probes, (piece) => this.at(piece).inside === undefined);
  }

  /** The integrand of the shape derivative. `curvatures` gives the sum of the principal curvatures at each node. */
  sensitivity(nodes: Nodes, k: number, curvatures: () => Float64Array, u: TotalField, v: TotalField): Term[] {
    const all = nodes.pieces.map((_, piece) => {
      const outside = this.mediumIn(this.at(piece).inside);
      return this.at(piece).condition.sensitivity(scale(outside.index, k), outside);
    });
    const [values, bends, fluxes, gradients] = (["values", "curvature", "fluxes", "gradients"] as const).map((name) =>
      byPiece(nodes, (piece) => all[piece][name] && times(all[piece][name], this.weightOutside(piece))),
    );
    const curvature = bends && curvatures();
    const ofValues =
      bends && curvature ? bends.map((bend, at) => (values?.[at] ?? 0) + bend * curvature[at >> 1]) : values;
    const [ofSources, ofReceivers] = [u, v].map((field) => (gradients ? field.gradient() : []));
    return [
      ...(ofValues ? term(ofValues, u.value, v.value) : []),
      ...(fluxes ? term(fluxes, u.flux, v.flux) : []),
      ...ofSources.flatMap((slope, axis) => term(gradients, slope, ofReceivers[axis])),
    ];
  }

  /**
   * The integrands of the derivatives by material values: of k^2 mass u v - stiffness grad u . grad v over the inside,
   * and of i impedance u v over the boundary, each with the rate of its coefficient.
   */
  byValues(frames: Frames, k: number, values: readonly MaterialValue[], u: TotalField, v: TotalField): Term[][] {
    const { density } = this.surrounding;
    const framed = once(() =>
      [u, v].map((field) => ({ value: field.value, flux: field.flux, slopes: field.gradient() })),
    );
    return values.map(({ key, obstacles }) => {
      const rates = this.at(obstacles[0]).condition.rates?.[key];
      if (!rates) throw new Error(`The condition has no rates for ${key}`);
      const { impedance, mass = ZERO, stiffness = ZERO } = rates;
      if (impedance) {
        const rate = (piece: number): Complex | undefined =>
          obstacles.includes(piece) ? times(times(I, impedance), this.weightOutside(piece)) : undefined;
        return term(byPiece(frames, rate), u.value, v.value);
      }
      const volumes = obstacles.map((piece) => ({
        squaredWavenumber: scale(times(this.mediumIn(piece).index, this.mediumIn(piece).index), k * k),
        ofValues: scale(times(density, mass), k * k),
        ofGradients: scale(times(density, stiffness), -1),
        rim: { piece, flux: this.fluxRatio(piece) },
        holes: [...frames.pieces.keys()].filter((hole) => this.at(hole).inside === piece),
      }));
      // A condition on the boundary of a hole does not change with the density about it, so its weak form does.
      const ofHoles = byPiece(frames, (piece) => {
        const {
          inside = -1,
          condition: { fluxPerValue },
        } = this.at(piece);
        return obstacles.includes(inside) && fluxPerValue
          ? scale(times(fluxPerValue, times(density, stiffness)), -1)
          : undefined;
      });
      return [...volumeTerms(frames, volumes, framed()[0], framed()[1]), ...term(ofHoles, u.value, v.value)];
    });
  }
}
