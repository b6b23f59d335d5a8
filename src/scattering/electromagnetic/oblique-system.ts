import { addBlock, linearCombination, rowsOf, stack } from "../../numerics/blocks.js";
import { add, type Complex, complex, divide, ONE, scale, subtract, times, ZERO } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { termsOf } from "../boundary/bilinear-form.js";
import type { Grid } from "../boundary/grid.js";
import { everywhere, type Term, term } from "../boundary/reciprocity.js";
import { afterTangentialDerivative, tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import { type FramedField, framesOf, volumeTerms } from "../boundary/volume-integral.js";
import { addOperators, calderon, coupling } from "../helmholtz/operators.js";
import type { MaterialValue } from "../model.js";
import {
  AXIAL_FIELDS,
  type AxialField,
  type AxialTraces,
  type Cylinder,
  constantOf,
  transverseContrast,
  transverseIndex,
} from "./cylinder.js";

/** The continuity of the tangential fields: the inner flux is `own` times the outer plus `cross` times the other's slope. */
function innerFlux(cylinder: Cylinder, field: AxialField): { direct: Complex; cross: Complex } {
  const [contrast, constant] = [transverseContrast(cylinder), constantOf(cylinder, field)];
  const twist = scale(subtract(ONE, contrast), (field === "e" ? 1 : -1) * Math.cos(cylinder.tilt));
  return { direct: divide(contrast, constant), cross: divide(twist, constant) };
}

/** Müller's (1969) system for e, de/dn, h and dh/dn outside. It has no resonances. */
export function factorOblique(grid: Grid, k: number, cylinder: Cylinder): (incident: AxialTraces) => AxialTraces {
  const { size } = grid;
  const eta = coupling(grid, k);
  const inner = scale(transverseIndex(cylinder), k);
  const matrix = complexZeros(4 * size, 4 * size);
  addOperators(matrix, grid, complex(k), "exterior", [...calderon(1, ONE, eta), ...calderon(1, ONE, eta, 2)]);
  const inside = AXIAL_FIELDS.flatMap((field, index) =>
    calderon(-1, innerFlux(cylinder, field).direct, eta, 2 * index),
  );
  addOperators(matrix, grid, inner, "interior", inside);
  const ofFlux = complexZeros(2 * size, size);
  addOperators(ofFlux, grid, inner, "interior", [
    { single: complex(-1) },
    { block: [1, 0], identity: complex(0.5 / eta), adjoint: complex(-1 / eta) },
  ]);
  const ofSlope = afterTangentialDerivative(grid, ofFlux);
  addBlock(matrix, 0, 2 * size, innerFlux(cylinder, "e").cross, ofSlope);
  addBlock(matrix, 2 * size, 0, innerFlux(cylinder, "h").cross, ofSlope);
  const solve = factorLu(matrix);
  const sides = ({ value, flux }: Traces): ComplexMatrix[] => [value, linearCombination([complex(1 / eta), flux])];
  return (incident) => {
    const found = solve(stack([...sides(incident.e), ...sides(incident.h)]));
    const [e, eFlux, h, hFlux] = [0, 1, 2, 3].map((block) => rowsOf(found, block * size, size));
    return { e: { value: e, flux: eFlux }, h: { value: h, flux: hFlux } };
  };
}

type Quantity = "value" | "slope" | "flux" | "innerFlux";
type Quantities = Record<Quantity, ComplexMatrix>;

function quantitiesOf(grid: Grid, cylinder: Cylinder, pair: AxialTraces): Record<AxialField, Quantities> {
  const [eSlope, hSlope] = AXIAL_FIELDS.map((field) => tangentialDerivative(grid, pair[field].value));
  const of = (field: AxialField, slope: ComplexMatrix, otherSlope: ComplexMatrix): Quantities => {
    const { direct, cross } = innerFlux(cylinder, field);
    return { ...pair[field], slope, innerFlux: linearCombination([direct, pair[field].flux], [cross, otherSlope]) };
  };
  return { e: of("e", eSlope, hSlope), h: of("h", hSlope, eSlope) };
}

/**
 * The jump of w (du/ds dv/ds - du/dn dv/dn - k^2 u v) for each field, w being 1 outside and 1/own inside. The
 * coupling, an integral of e dh, does not change as the boundary moves.
 */
export function obliqueSensitivity(grid: Grid, k: number, cylinder: Cylinder, u: AxialTraces, v: AxialTraces): Term[] {
  const [ofSources, ofReceivers] = [u, v].map((pair) => quantitiesOf(grid, cylinder, pair));
  return AXIAL_FIELDS.flatMap((field) => {
    const weight = divide(ONE, innerFlux(cylinder, field).direct);
    return termsOf<Quantity>(
      grid,
      [
        [scale(subtract(constantOf(cylinder, field), ONE), k * k), "value", "value"],
        [subtract(ONE, weight), "slope", "slope"],
        [-1, "flux", "flux"],
        [weight, "innerFlux", "innerFlux"],
      ],
      ofSources[field],
      ofReceivers[field],
    );
  });
}

/**
 * The integrands of the derivatives by permittivity and permeability. With c the transverse contrast and m a field's
 * constant, the material enters the weak form by  k^2 m u v - (m / c) grad u . grad v  inside, for each field, and by
 * (cos(tilt) / c) (e(u) dh(v)/ds + e(v) dh(u)/ds)  on the boundary.
 */
export function obliqueValueTerms(
  grid: Grid,
  k: number,
  cylinder: Cylinder,
  values: readonly MaterialValue[],
  u: AxialTraces,
  v: AxialTraces,
): Term[][] {
  const [ofSources, ofReceivers] = [u, v].map((pair) => quantitiesOf(grid, cylinder, pair));
  const inside = ({ value, innerFlux: flux, slope }: Quantities): FramedField => ({ value, flux, slopes: [slope] });
  const [contrast, frames] = [transverseContrast(cylinder), framesOf(grid)];
  return values.map(({ key }) => {
    const [varied, other] = key === "permittivity" ? AXIAL_FIELDS : AXIAL_FIELDS.toReversed();
    // The rate of 1 / c.
    const ofInverse = divide(
      constantOf(cylinder, other),
      scale(times(contrast, contrast), -(Math.sin(cylinder.tilt) ** 2)),
    );
    const volumes = AXIAL_FIELDS.flatMap((field) => {
      const rate = field === varied ? ONE : ZERO;
      const integral = {
        squaredWavenumber: scale(contrast, k * k),
        ofValues: scale(rate, k * k),
        ofGradients: scale(add(divide(rate, contrast), times(constantOf(cylinder, field), ofInverse)), -1),
      };
      const bodies = grid.pieces.map((_, piece) => ({ ...integral, rim: { piece, flux: ONE } }));
      return volumeTerms(frames, bodies, inside(ofSources[field]), inside(ofReceivers[field]));
    });
    const twist = everywhere(grid, scale(ofInverse, Math.cos(cylinder.tilt)));
    return [
      ...volumes,
      ...term(twist, ofSources.e.value, ofReceivers.h.slope),
      ...term(twist, ofSources.h.slope, ofReceivers.e.value),
    ];
  });
}
