import type { Band, Survey } from "../measurements/survey.js";
import { type Complex, divide, modulus, ONE } from "../numerics/complex.js";
import type { ResolvedSettings } from "../settings/settings.js";

// Ways of reading a survey that its file does not state.

/** Complex values, interleaved, times a factor. */
export function timesGain(values: Float64Array, { re, im }: Complex): Float64Array {
  return values.map((value, at) => re * value + (at % 2 ? im * values[at - 1] : -im * values[at + 1]));
}

/** With each plane wave travelling the other way. */
export function reversedWaves<Own extends Pick<Band, "experiment">>(band: Own): Own {
  const { experiment } = band;
  const sources = { ...experiment.sources, coordinates: experiment.sources.coordinates.map((value) => -value) };
  return { ...band, experiment: { ...experiment, sources } };
}

/** The survey in the product's own conventions, given the settings `incident_direction` and `gain`. */
export function underSettings(survey: Survey, { incident_direction, gain }: ResolvedSettings): Survey {
  const turned = incident_direction === "from" ? survey.bands.map(reversedWaves) : survey.bands;
  const calibrated = (band: Band, by: Complex): Band => ({
    ...band,
    values: timesGain(band.values, divide(ONE, by)),
    sigma: band.sigma?.map((deviation) => deviation / modulus(by)),
  });
  return { ...survey, bands: gain ? turned.map((band) => calibrated(band, gain)) : turned };
}
