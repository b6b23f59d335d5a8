import { ImpossibleStrategy } from "../../inversion/drivers/driver.js";
import { assembleStrategy } from "../../inversion/strategies/assemble.js";
import { namedStrategies } from "../../inversion/strategies/named.js";
import { requireRunnable } from "../../kinds/kind.js";
import type { CompareOptions } from "../../result/comparison.js";
import type { Settings } from "../../settings/settings.js";
import type { Prepared } from "../prepare.js";

/** What one row of a comparison runs. */
export interface Entrant {
  readonly label: string;
  readonly series: string;
  readonly settings: Settings;
  readonly noiseLevel?: number;
}

/** Every combination of the swept values. */
export function sweeps(sweep: CompareOptions["sweep"] = {}): Record<string, number | string>[] {
  return Object.entries(sweep).reduce<Record<string, number | string>[]>(
    (partial, [key, values]) =>
      partial.flatMap((chosen) => [...new Set(values)].map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  );
}

/** A strategy that is asked for by name always gets a row. Of the others, only those that can run do. */
async function strategiesToRun(
  { settings, survey, task, inversion }: Prepared,
  given: Settings,
  options: CompareOptions,
): Promise<string[]> {
  const named = options.strategies ?? (typeof given.strategy === "string" ? [given.strategy] : undefined);
  const names = [...new Set(named ?? Object.keys({ ...namedStrategies, ...settings.strategies }))];
  const [swept] = sweeps(options.sweep);
  const runnable: string[] = [];
  for (const strategy of names) {
    try {
      requireRunnable(inversion, {
        ...task,
        strategy: await assembleStrategy({ ...settings, ...swept, strategy }, survey.quantity),
      });
    } catch (error) {
      if (!(error instanceof ImpossibleStrategy)) throw error;
      if (!named && Object.hasOwn(namedStrategies, strategy)) continue;
    }
    runnable.push(strategy);
  }
  return runnable;
}

export async function entrantsOf(prepared: Prepared, given: Settings, options: CompareOptions): Promise<Entrant[]> {
  const strategies = await strategiesToRun(prepared, given, options);
  const levels = options.noise_levels ? [...new Set(options.noise_levels)] : [undefined];
  return levels.flatMap((noiseLevel) =>
    strategies.flatMap((strategy) =>
      sweeps(options.sweep).map((swept) => {
        const series = [strategy, ...Object.entries(swept).map(([key, value]) => `${key}=${value}`)].join(" ");
        if (noiseLevel === undefined) return { label: series, series, settings: { ...given, strategy, ...swept } };
        return {
          label: `${series} noise=${noiseLevel}`,
          series,
          noiseLevel,
          settings: { ...given, strategy, noise: noiseLevel, ...swept },
        };
      }),
    ),
  );
}
