import type { Experiment, Stations } from "../../measurements/survey.js";
import { linearCombination, scaleColumns } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { once } from "../../support/remember.js";
import { type Grid, gridOn } from "../boundary/grid.js";
import { sideways } from "../boundary/motions.js";
import { nodeCounts, withUnknowns } from "../boundary/node-counts.js";
import { integratePairs, radiationTerms, shapeJacobian } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import { requireOptions } from "../frozen-options.js";
import { incidentField, receiverWaves, sourceWaves } from "../helmholtz/waves.js";
import type { ForwardModel, Linearization } from "../model.js";
import { slowness } from "../scalar/condition.js";
import { AXIAL_FIELDS, type AxialField, type AxialTraces, type Cylinder, transverseIndex } from "./cylinder.js";
import { frozenLayers, layerDensities, summed } from "./frozen-layer.js";
import { factorOblique, obliqueSensitivity, obliqueValueTerms } from "./oblique-system.js";

export interface Illuminated extends Cylinder {
  /** The field of the incident wave, which is also what a receiver records unless it names a component. */
  readonly sent: AxialField;
}

/** The experiment in the cross-section, where waves are longer. */
export const transverse = (experiment: Experiment, { tilt }: Cylinder): Experiment => ({
  ...experiment,
  wavenumber: experiment.wavenumber * Math.sin(tilt),
});

/** A plane wave of unit size has an axial field of sin(tilt). A line source is given by its axial field. */
const amplitudeOf = ({ kind }: Stations, { tilt }: Cylinder): number => (kind === "direction" ? Math.sin(tilt) : 1);

/** Puts each station's scalar wave in its own axial field. */
function inChannels(
  { value, flux }: Traces,
  { count, channels }: Stations,
  sent: AxialField,
  size: number,
): AxialTraces {
  const of = (field: AxialField): Traces => {
    const mask = Array.from({ length: count }, (_, station) => Number((channels?.[station] ?? sent) === field));
    const [a, b] = [value, flux].map((trace) => scaleColumns(linearCombination([complex(size), trace]), mask));
    return { value: a, flux: b };
  };
  return { e: of("e"), h: of("h") };
}

/** A dielectric cylinder at oblique incidence, which couples Ez and Hz (Gintides and Mindrinos 2019). */
export function obliqueModel(
  cylinder: Illuminated,
  derivative: "exact" | "stacked" | "summed" = "exact",
): ForwardModel {
  const { sent } = cylinder;
  const index = transverseIndex(cylinder);
  return {
    wavenumberOf: (experiment) => transverse(experiment, cylinder).wavenumber,
    frozen(options): ForwardModel {
      requireOptions(options, ["summed"]);
      return obliqueModel(cylinder, options.summed ? "summed" : "stacked");
    },
    incidentField(experiment): Float64Array {
      const { sources, receivers, receiverOf } = experiment;
      const isHeard = (sample: number): boolean => (receivers.channels?.[receiverOf[sample]] ?? sent) === sent;
      return incidentField(transverse(experiment, cylinder)).map((value, at) =>
        isHeard(at >> 1) ? amplitudeOf(sources, cylinder) * value : 0,
      );
    },
    linearize(shape, given, resolution): Linearization {
      const experiment = transverse(given, cylinder);
      const { wavenumber: k, sources, receivers } = experiment;
      const grid = gridOn(
        shape,
        nodeCounts(shape, experiment, Math.max(1, slowness(index)) * k, withUnknowns(resolution, 4)),
      );
      const solve = factorOblique(grid, k, cylinder);
      const incident = inChannels(sourceWaves(grid, experiment), sources, sent, amplitudeOf(sources, cylinder));
      const probesOn = (nodes: Grid): AxialTraces => inChannels(receiverWaves(nodes, experiment), receivers, sent, 1);
      const [total, probes] = [solve(incident), probesOn(grid)];
      const ofReceivers = once(() => solve(probes));
      const greensFormula = AXIAL_FIELDS.flatMap((field) => radiationTerms(grid, total[field], probes[field]));
      return {
        prediction: integratePairs(grid, experiment, greensFormula),
        nodes: grid.size,
        jacobian(variations): ComplexMatrix {
          if (derivative === "exact") {
            return shapeJacobian(
              grid,
              experiment,
              obliqueSensitivity(grid, k, cylinder, total, ofReceivers()),
              variations,
            );
          }
          const densities = layerDensities(grid, k, total, incident);
          const stacked = frozenLayers(grid, experiment, densities, [probes, probesOn(sideways(grid))], variations);
          return derivative === "summed" ? summed(stacked, experiment) : stacked;
        },
        byValues: (values) =>
          obliqueValueTerms(grid, k, cylinder, values, total, ofReceivers()).map((terms) =>
            integratePairs(grid, experiment, terms),
          ),
      };
    },
  };
}
