import { ONE } from "../../numerics/complex.js";
import type { Background, BackgroundDefinition } from "../background.js";
import { incidentField, receiverWaves, sourceWaves } from "../helmholtz/waves.js";

export const FREE_SPACE: Background = { index: ONE, isHomogeneous: true, sourceWaves, receiverWaves, incidentField };

export const freeSpace: BackgroundDefinition = {
  name: "free",
  description: "one medium without end",
  parameters: {},
  create: () => FREE_SPACE,
};
