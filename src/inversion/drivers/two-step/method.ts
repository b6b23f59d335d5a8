import type { Proposal } from "../../parts.js";
import type { DrivenMethod } from "../driver.js";
import { twoStepDriver } from "./drive.js";

/**
 * The two-step method of Johansson and Sleeman (2007): solve the field equation for the density, freeze it, and
 * linearize the data equation alone. Each update is a Tikhonov step, scaled by `step` and taken whether or not it
 * lowers the misfit. The highest mode rises from `first_mode` to `last_mode`, by one after every
 * `iterations`. Other options go to the model's solver.
 */
export function twoStep({
  step: share = 0.2,
  iterations = 20,
  first_mode = 0,
  last_mode = 5,
  ...solver
}: Readonly<Record<string, number>>): DrivenMethod {
  return {
    name: "two-step",
    penalizes: "step",
    weighted: true,
    driver: twoStepDriver({ iterations, firstMode: first_mode, lastMode: last_mode, solver }),
    propose({ problem, chooseWeight }): Proposal {
      const weight = chooseWeight();
      return { step: problem.solve(weight).step.map((change) => share * change), weight };
    },
  };
}
