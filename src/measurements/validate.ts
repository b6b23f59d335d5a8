import { InputError } from "../support/input-error.js";
import { dimensionOf, formOf, MOST_RADIANS, namesOf, sampleError } from "./columns.js";
import type { Measurements } from "./measurements.js";

interface Rule {
  readonly columns?: readonly string[];
  readonly broken: (value: number) => boolean;
  readonly problem: string;
  readonly remedy: (column: string) => string;
}

const RULES: readonly Rule[] = [
  {
    // Sums of squares must not overflow; instruments also mark a failed reading by a huge value.
    broken: (value) => Math.abs(value) > 1e100,
    problem: "is too large to be a measurement",
    remedy: () => "Remove the sample, or rescale the column",
  },
  {
    columns: ["magnitude_db"],
    broken: (value) => value > 2000,
    problem: "is too large for decibels",
    remedy: () => 'Name a column of linear magnitudes "magnitude"',
  },
  {
    columns: namesOf("frequency"),
    broken: (value) => value <= 0,
    problem: "is not a positive frequency",
    remedy: () => "Remove the samples at zero and negative frequencies",
  },
  {
    columns: ["magnitude", "intensity"],
    broken: (value) => value < 0,
    problem: "is negative",
    remedy: () => 'Name a column of decibels "magnitude_db"; otherwise mend or remove the sample',
  },
  {
    columns: ["sigma"],
    broken: (value) => value <= 0,
    problem: "is not a positive standard deviation",
    remedy: () => "Give every sample a positive sigma, or remove the column",
  },
  {
    columns: [
      "incident_angle",
      "observation_angle",
      "incident_theta",
      "incident_phi",
      "observation_theta",
      "observation_phi",
      "phase",
    ],
    broken: (value) => Math.abs(value) > MOST_RADIANS,
    problem: "looks like degrees, but the column is in radians",
    remedy: (column) => `Rename the column "${column}_deg", or reduce its radians to one turn`,
  },
];

/** Degrees that are all this small, and not round, are more likely a turn in radians. */
function looksLikeRadians(degrees: Float64Array): boolean {
  const isRound = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) < 1e-6;
  const small = degrees.every((value) => Math.abs(value) < 6.3);
  return small && degrees.some((value) => Math.abs(value) > 1.5 && !isRound(value));
}

/** Refuses a gap in any of the columns. A plain loop, since it runs again on what a caller may have changed. */
export function requireFinite(measurements: Measurements, names: readonly string[]): void {
  for (const name of names) {
    const values = measurements.columns[name] ?? [];
    for (let row = 0; row < values.length; row++) {
      if (!Number.isFinite(values[row]))
        throw sampleError(measurements, row, name, `${values[row]} is not a finite number`, "Mend it or remove it");
    }
  }
}

/** Refuses numbers that no experiment gives, and adds a warning for those that are only odd. */
export function validate(measurements: Measurements): Measurements {
  const { columns, origin } = measurements;
  if (dimensionOf(columns, "source") !== dimensionOf(columns, "receiver")) {
    const names = [...formOf(columns, "source"), ...formOf(columns, "receiver")].join(", ");
    const remedy = "Give both the sources and the receivers in 2D, or both in 3D";
    throw new InputError(`the columns ${names} mix 2D and 3D`, remedy, { file: origin?.path });
  }
  const warnings = [...measurements.warnings];
  for (const [name, values] of Object.entries(columns)) {
    requireFinite(measurements, [name]);
    for (const { columns: scope, broken, problem, remedy } of RULES) {
      const row = !scope || scope.includes(name) ? values.findIndex(broken) : -1;
      if (row >= 0) throw sampleError(measurements, row, name, `${values[row]} ${problem}`, remedy(name));
    }
    if (name.endsWith("_deg") && looksLikeRadians(values)) {
      warnings.push(
        `The column ${name} is read as degrees, but looks like radians. If it is, drop "_deg" from its name.`,
      );
    }
  }
  const sizes = formOf(columns, "value").filter((name) => !name.startsWith("phase") && name !== "magnitude_db");
  if (sizes.length > 0 && sizes.every((name) => columns[name].every((value) => value === 0))) {
    const remedy = "Check the export; a file that only lays out an experiment needs no value columns";
    throw new InputError("every value is zero", remedy, { file: origin?.path, column: sizes[0] });
  }
  return { ...measurements, warnings };
}
