import type { Point } from "../../../geometry/lattice.js";
import { norm, sum } from "../../../numerics/vector.js";
import type { SelectedBand } from "../../data/selection.js";
import { wavenumberOf } from "../../data/selection.js";
import { spatialFrequencies, waveVectors } from "../../imaging/paths.js";
import { PROBE } from "../tuning.js";
// What a rig can see of a place.

/** Whether enough samples lie near the forward direction, where a body looks like a ball at any frequency. */
export function hasForwardLobe(band: SelectedBand, centre: Point): boolean {
  const [probed, k] = [spatialFrequencies(band, centre), wavenumberOf(band)];
  return probed.filter((frequency) => frequency < k / 2).length >= PROBE.forwardShare * probed.length;
}

/** Whether it hears only echoes from one side. Those of one frequency fix little, so it takes the whole band to place a face. */
export function isOneSided(band: SelectedBand, centre: Point): boolean {
  const vectors = waveVectors(band, centre);
  const total = centre.map((_, axis) => sum(vectors.filter((_part, at) => at % centre.length === axis)));
  return norm(total) > PROBE.oneSided * sum(spatialFrequencies(band, centre));
}
