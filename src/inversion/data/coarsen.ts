import type { Stations } from "../../measurements/survey.js";
import { type SelectedBand, subset, thinned } from "./selection.js";

/** A band up to this size is cheap enough as it is. */
const SMALL: number = 20_000;
/** Enough stations on one side for a start and for early stages, in 2D and in 3D. */
const STATIONS: readonly number[] = [128, 600];
const FEWEST_KEPT: number = 2000;

function everyNth({ kind, count, coordinates, channels }: Stations, stride: number): Stations {
  const dimension = coordinates.length / count;
  return {
    kind,
    count: Math.ceil(count / stride),
    coordinates: coordinates.filter((_, at) => Math.floor(at / dimension) % stride === 0),
    channels: channels?.filter((_, station) => station % stride === 0),
  };
}

/** The band with only every so many of its sources, and of its receivers. Stations without a sample stay. */
function strided(band: SelectedBand, s: number, r: number): SelectedBand {
  const { sources, receivers, sourceOf, receiverOf } = band.experiment;
  const kept = subset(band, (sample) => sourceOf[sample] % s === 0 && receiverOf[sample] % r === 0);
  if (kept === band) return band;
  const experiment = {
    ...kept.experiment,
    sources: everyNth(sources, s),
    receivers: everyNth(receivers, r),
    sourceOf: kept.experiment.sourceOf.map((source) => source / s),
    receiverOf: kept.experiment.receiverOf.map((receiver) => receiver / r),
  };
  const wavenumbers = {
    sources: band.wavenumbers.sources.filter((_, station) => station % s === 0),
    receivers: band.wavenumbers.receivers.filter((_, station) => station % r === 0),
  };
  return { ...kept, experiment, wavenumbers };
}

/** A large band with only some of its stations; a small or a sparse one as it is. */
export function coarsened(band: SelectedBand): SelectedBand {
  if (band.rows.length <= SMALL) return band;
  const { dimension, sources, receivers } = band.experiment;
  const [s, r] = [sources, receivers].map(({ count }) => Math.ceil(count / STATIONS[dimension - 2]));
  const kept = strided(band, s, r);
  return kept.rows.length < FEWEST_KEPT ? band : kept;
}

/**
 * About `most` of the samples. Whole stations are left out, so that neighbours stay near each other: of the side that
 * has more until `dense` are left, and then of the other. Where that would keep few pairs, the samples are drawn.
 */
export function sparser(band: SelectedBand, most: number, dense: number): SelectedBand {
  const [{ sources, receivers }, excess] = [band.experiment, band.rows.length / most];
  const isByReceiver = receivers.count >= sources.count;
  const along = Math.max(1, Math.floor(Math.min(excess, Math.max(sources.count, receivers.count) / dense)));
  const across = Math.max(1, Math.floor(excess / along));
  const kept = isByReceiver ? strided(band, across, along) : strided(band, along, across);
  return thinned(kept.rows.length < most / 2 ? band : kept, 2 * most);
}
