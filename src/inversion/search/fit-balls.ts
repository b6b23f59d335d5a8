import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { norm } from "../../numerics/vector.js";
import { Basis } from "../bodies/basis.js";
import type { BodySpace } from "../bodies/space.js";
import { type Fit, fitAt } from "../data/fit.js";
import { observeJacobian } from "../data/observation.js";
import type { Selection } from "../data/selection.js";
import { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate } from "../unknowns/physics.js";

/** A scene of balls, with its fit. */
export interface BallFit<Body> {
  readonly estimate: Estimate<Body>;
  readonly fit: Fit;
}

/**
 * Levenberg-Marquardt steps on the centres and radii of balls and on the unknown material, against one frequency.
 * Nothing moves by more than `reach` radii. Undefined if the start cannot be solved.
 */
export function fitBalls<Body>(
  space: BodySpace<Body>,
  selection: Selection,
  start: Estimate<Body>,
  steps: number,
  reach: number = 0.7,
): BallFit<Body> | undefined {
  const balls = start.shape.map(space.ballOf);
  const basis = new Basis(
    space,
    space.families[0],
    balls.map(({ radius }) => ({ size: radius, modes: 0 })),
  );
  const unknowns = new ObstacleUnknowns(basis, start.physics, {
    accuracy: space.accuracy.guess,
    nodeLimit: space.nodeLimit,
  });
  const initialValues = [
    ...balls.flatMap(({ centre, radius }) => [...centre.map((value) => value / radius), 1]),
    ...start.material.map(Math.log),
  ];
  const [{ values }] = selection.bands;
  const size = norm(values);
  const scales = new Float64Array(values.length).fill(1 / size);
  // The library asks for values and derivatives apart, and for one datum at a time.
  let last: { key: string; fit?: Fit } = { key: "" };
  const fitOf = (parameters: readonly number[]): Fit | undefined => {
    if (last.key !== String(parameters))
      last = { key: String(parameters), fit: fitAt(unknowns, selection, Float64Array.from(parameters)) };
    return last.fit;
  };
  const predictions = (parameters: number[]): ((datum: number) => number) => {
    const predicted = fitOf(parameters)?.bands[0].values;
    return (datum) => (predicted ? predicted[datum] / size : Number.NaN);
  };
  const jacobianFunction = (parameters: number[]): ((datum: number) => number[]) => {
    const own = fitOf(parameters)?.bands[0];
    const jacobian = own && observeJacobian(selection.quantity, own.field, own.prediction.jacobian(), scales);
    return (datum) => parameters.map((_, row) => (jacobian ? jacobian.data[row * jacobian.columns + datum] : 0));
  };
  if (!fitOf(initialValues)) return undefined;
  // It never rejects a step, so bounds keep it near the start.
  const bound = (offset: number): number[] => initialValues.map((value) => value + offset);
  const options = {
    jacobianFunction,
    initialValues,
    minValues: bound(-reach),
    maxValues: bound(reach),
    damping: 0.05,
    maxIterations: steps,
  };
  const data = { x: Array.from(values.keys()), y: values.map((value) => value / size) };
  const fit = fitOf(
    values.length > initialValues.length
      ? levenbergMarquardt(data, predictions, options).parameterValues
      : initialValues,
  );
  return fit && { estimate: unknowns.estimateOf(fit.parameters), fit };
}
