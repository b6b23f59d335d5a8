import type { Arc } from "../../geometry/arcs/arc.js";
import type { Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import { linearCombination, rowsOf, stack } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { tipJacobian } from "../arcs/arc-model.js";
import type { Grid } from "../boundary/grid.js";
import { type Impenetrable, staticStiffness } from "./conditions.js";
import { along } from "./frame.js";
import { type ElasticMedium, longitudinalModulus } from "./medium.js";

/**
 * The strength of the root singularity, a row a tip: the limit of the jump of the traction times |z'|, or of that of
 * the displacement over sin t. Both are even in t, so two nodes give it to order four.
 */
function intensities(grid: Grid, condition: Impenetrable, halfJump: ComplexMatrix): ComplexMatrix {
  const atTip = ({ start, count }: Grid["pieces"][number], nearest: number, next: number): ComplexMatrix => {
    const factor = (j: number): number =>
      condition === "rigid" ? grid.speed[start + j] : 1 / Math.sin((Math.PI * (2 * j + 1)) / count);
    return linearCombination(
      [complex((9 * factor(nearest)) / 4), rowsOf(halfJump, start + nearest, 1)],
      [complex(-factor(next) / 4), rowsOf(halfJump, start + next, 1)],
    );
  };
  return stack(
    grid.pieces.flatMap((piece) => [atTip(piece, 0, 1), atTip(piece, piece.count / 2 - 1, piece.count / 2 - 2)]),
  );
}

/** The forces on a tip, ahead and to the left, as multiples of the force ahead in a scalar wave. */
function forceFactors(medium: ElasticMedium, condition: Impenetrable): readonly [ahead: number, aside: number] {
  const { lambda, mu } = medium;
  if (condition === "cavity") return [2 * staticStiffness(medium), 2 * staticStiffness(medium)];
  const unit = -1 / (2 * mu * longitudinalModulus(medium));
  return [unit * (lambda + 3 * mu), unit * (lambda + mu)];
}

const turnedRight = ({ coefficients }: Arc): Arc => ({
  coefficients: coefficients.map((_, at) => (at % 2 ? -coefficients[at - 1] : coefficients[at + 1])),
});

/**
 * The tips' share of the Jacobian, from half the jumps of the sources' and the receivers' fields. It has both of the
 * J-integrals of Budiansky and Rice (1973): where opening and sliding mix, a tip is also pulled aside.
 */
export function tipForces(
  shape: readonly Arc[],
  grid: Grid,
  medium: ElasticMedium,
  condition: Impenetrable,
  experiment: Experiment,
  halfJumps: readonly ComplexMatrix[],
  variations: Variations<Arc>,
): ComplexMatrix {
  const [[un, vn], [ut, vt]] = (["normal", "tangent"] as const).map((axis) =>
    halfJumps.map((field) => intensities(grid, condition, along(grid, axis, field))),
  );
  const [ahead, aside] = forceFactors(medium, condition);
  const turned = variations.map((ofCrack) => ofCrack.map(turnedRight));
  const parts = [
    tipJacobian(shape, experiment, ahead, [un, vn], variations),
    tipJacobian(shape, experiment, ahead, [ut, vt], variations),
    tipJacobian(shape, experiment, aside, [un, vt], turned),
    tipJacobian(shape, experiment, aside, [ut, vn], turned),
  ];
  return linearCombination(...parts.map((part) => [ONE, part] as const));
}
