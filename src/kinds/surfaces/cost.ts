import { activeKernels } from "../../numerics/kernels/active.js";
import { harmonicCount } from "../../numerics/sphere/harmonics.js";
import { largest, sum } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import type { Bands } from "../kind.js";

// The leading terms of what a fit of surfaces takes. They are good to a factor of two or three.

/** One obstacle: the radius of its ball, and the highest degree of its shape. */
export interface Extent {
  readonly radius: number;
  readonly modes: number;
}

export interface Cost {
  readonly bytes: number;
  readonly seconds: number;
}

const USUAL_ITERATIONS: number = 25;
const SECONDS_A_KERNEL_VALUE: number = 3e-8;
const BASE_BYTES: number = 2e8;
/** A run is worth a warning above this time. */
const LONG_SECONDS: number = 300;

export function costOf(obstacles: readonly Extent[], bands: Bands): Cost {
  const parameters = sum(obstacles.map(({ modes }) => 3 * harmonicCount(modes)));
  const flopsASecond = activeKernels().name.startsWith("native") ? 4e10 : 1e10;
  const ofBands = bands.map(({ experiment: { wavenumber, sources, receivers, sourceOf } }) => {
    const unknowns = sum(obstacles.map(({ radius }) => harmonicCount(Math.ceil(1.3 * wavenumber * radius + 8))));
    const [nodes, waves, samples] = [2.4 * unknowns, sources.count + receivers.count, sourceOf.length];
    const flops = 6 * unknowns ** 3 + 8 * unknowns ** 2 * waves + (4 * nodes + 2 * parameters) * parameters * samples;
    return {
      // Three fits are held at once, each with its factorization and the traces of its waves.
      held: 3 * 16 * (unknowns ** 2 + 2 * nodes * waves),
      passing: 16 * (2 * parameters * samples + 3 * nodes * (unknowns + waves)),
      seconds: flops / flopsASecond + SECONDS_A_KERNEL_VALUE * nodes * (3 * nodes + waves + samples / 10),
    };
  });
  const [held, passing, seconds] = (["held", "passing", "seconds"] as const).map((key) =>
    ofBands.map((band) => band[key]),
  );
  return {
    bytes: BASE_BYTES + sum(held) + largest(passing) + 8 * 40 * parameters ** 2,
    seconds: USUAL_ITERATIONS * (sum(seconds) + (20 * parameters ** 3) / flopsASecond),
  };
}

/** Refuses a run that cannot fit, and gives a warning for one that will be long. */
export function judgeCost({ bytes, seconds }: Cost, available: number): string | undefined {
  const [needed, had] = [bytes, available].map((amount) => `${Number((amount / 1e9).toPrecision(2))} GB`);
  const remedy = "Use fewer samples, lower frequencies, or a lower value of modes";
  if (bytes > available)
    throw new InputError(`the fit would need about ${needed} of memory, and there are ${had}`, remedy);
  if (seconds <= LONG_SECONDS) return undefined;
  const minutes = Number((seconds / 60).toPrecision(1));
  return `This fit takes roughly ${minutes} minutes and ${needed} of memory; max_seconds limits the time.`;
}
