import type { RegionOfInterest } from "../../geometry/region.js";
import type { Band, Quantity, Survey } from "../../measurements/survey.js";
import { seededRandom } from "../../numerics/random.js";
import { largest, sum } from "../../numerics/vector.js";
import type { ForwardModel } from "../../scattering/model.js";

// What a sample is for.
export const FITTED: number = 1;
/** Kept from the fit for a stop rule to watch. */
export const WATCHED: number = 2;
/** Kept from the fit and from its stop rules, to judge the result by. */
export const HELD_OUT: number = 3;

/** Far from the fit and from its neighbours, and so set aside. Each fit finds its own. */
export const OUTLIER: number = 4;

export type StationSide = "sources" | "receivers";

export interface SelectedBand extends Band {
  /** One of the roles above for each sample. */
  readonly roles: Uint8Array;
  /** The incident field, where the values are of the total field. */
  readonly incident?: Float64Array;
  /** The wavenumber of each station's own kind of wave. */
  readonly wavenumbers: Readonly<Record<StationSide, Float64Array>>;
}

/** The data that a fit sees. */
export interface Selection {
  readonly quantity: Quantity;
  readonly bands: readonly SelectedBand[];
  readonly outliers: "set-aside" | "keep";
  /** Whether each frequency is weighted by a noise level of its own, which is estimated from its residual. */
  readonly noiseByFrequency: boolean;
  /** Whether the surroundings tell one place from another. */
  readonly hasLandmarks?: boolean;
  /** Where the user says that the centres of the bodies are. */
  readonly region?: RegionOfInterest;
}

/** That of the band's shortest wave. */
export const wavenumberOf = ({ wavenumbers }: SelectedBand): number =>
  Math.max(largest(wavenumbers.sources), largest(wavenumbers.receivers));

/** Every sample, to be fitted. Only the background of the model matters here. */
export function selectAll(survey: Survey, model: Pick<ForwardModel, "incidentField" | "wavenumberOf">): SelectedBand[] {
  return survey.bands.map((band) => {
    const { experiment } = band;
    const [sources, receivers] = [experiment.sources, experiment.receivers].map(({ count, channels }) =>
      new Float64Array(count).map(
        (_, station) => model.wavenumberOf?.(experiment, channels?.[station]) ?? experiment.wavenumber,
      ),
    );
    const incident = survey.field === "total" ? model.incidentField(experiment) : undefined;
    return {
      ...band,
      roles: new Uint8Array(band.rows.length).fill(FITTED),
      incident,
      wavenumbers: { sources, receivers },
    };
  });
}

/** Gives another role to a seeded share of the fitted samples of each frequency. */
export function setAside(selection: Selection, role: number, share: number, seed: number): Selection {
  const random = seededRandom(4 * seed + role);
  const bands = selection.bands.map((band) => {
    let left = band.roles.filter((before) => before === FITTED).length;
    let wanted = Math.min(left - 1, Math.ceil(share * left));
    // Selection sampling (Knuth 1997, 3.4.2) takes exactly as many as are wanted.
    const roles = band.roles.map((before) => {
      if (before !== FITTED || random.uniform() * left-- >= wanted) return before;
      wanted--;
      return role;
    });
    return { ...band, roles };
  });
  return { ...selection, bands };
}

/** The band with only the samples that pass. Its stations stay. */
export function subset(band: SelectedBand, keep: (sample: number) => boolean): SelectedBand {
  const kept: number[] = [];
  for (let sample = 0; sample < band.rows.length; sample++) if (keep(sample)) kept.push(sample);
  if (kept.length === band.rows.length) return band;
  const pick = <Values extends Float64Array | Int32Array | Uint8Array>(values: Values): Values => {
    const width = values.length / band.rows.length;
    const picked = values.slice(0, width * kept.length) as Values;
    for (let at = 0; at < picked.length; at++) picked[at] = values[width * kept[Math.floor(at / width)] + (at % width)];
    return picked;
  };
  const { experiment, sigma, incident } = band;
  return {
    wavenumbers: band.wavenumbers,
    experiment: { ...experiment, sourceOf: pick(experiment.sourceOf), receiverOf: pick(experiment.receiverOf) },
    rows: pick(band.rows),
    values: pick(band.values),
    roles: pick(band.roles),
    sigma: sigma && pick(sigma),
    incident: incident && pick(incident),
  };
}

/** A seeded choice of about `most` of the samples. */
export function thinned(band: SelectedBand, most: number): SelectedBand {
  const random = seededRandom(1);
  return subset(band, () => random.uniform() * band.rows.length < most);
}

export const fittedOnly = (band: SelectedBand): SelectedBand => subset(band, (sample) => band.roles[sample] === FITTED);

/** Whether the data is blind to a translation of the scatterer: it has no phase, and neither a station nor the surroundings have a place. */
export function hidesPosition({ quantity, hasLandmarks, bands: [{ experiment }] }: Selection): boolean {
  return (
    !hasLandmarks &&
    quantity !== "complex" &&
    experiment.sources.kind === "direction" &&
    experiment.receivers.kind === "direction"
  );
}

/** The real numbers that are measured. */
export const valueCount = ({ bands }: Selection): number => sum(bands.map(({ values }) => values.length));
