import { levenbergMarquardt } from "../../methods/tikhonov-type.js";
import type { DrivenMethod } from "../driver.js";
import { kirschKressDriver } from "./drive.js";

/**
 * The method of Kirsch and Kress (1987), with the source curves of Elschner, Hsiao and Rathsfeld (2010): fixed about
 * the first guess, or moving with the shape. Its steps are those of Levenberg and Marquardt on its own functional.
 */
export function kirschKress(moving: boolean): (options: Readonly<Record<string, number>>) => DrivenMethod {
  return ({ sources = moving ? 96 : 44, gap = moving ? 0.15 : 0.5, data_weight = 1, density_weight = 1e-14 }) => ({
    ...levenbergMarquardt(),
    name: moving ? "kirsch-kress-moving" : "kirsch-kress",
    driver: kirschKressDriver({
      moving,
      placement: { count: sources, gap },
      weights: { data: data_weight, density: density_weight },
    }),
  });
}
