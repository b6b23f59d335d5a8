/** The shortest text that reads back as the same double. */
export function exactNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** A number for people to read. */
export function rounded(value: number, digits = 3): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-4 || size >= 1e6) ? short.toExponential().replace("e+", "e") : String(short);
}

export function percent(share: number): string {
  return `${rounded(100 * share)}%`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function shortened(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/** A unit to show lengths in. Its name is empty where the input's unit is not known. */
export interface DisplayUnit {
  readonly name: string;
  /** Turns a stored length into this unit. */
  readonly factor: number;
}

const METRIC: readonly DisplayUnit[] = [
  { name: "km", factor: 1e-3 },
  { name: "m", factor: 1 },
  { name: "mm", factor: 1e3 },
  { name: "µm", factor: 1e6 },
  { name: "nm", factor: 1e9 },
];

/** The unit in which a length of about `size` reads best. */
export function displayUnit(size: number, lengthUnit: string | undefined): DisplayUnit {
  if (lengthUnit !== "m") return { name: lengthUnit ?? "", factor: 1 };
  return METRIC.find(({ factor }) => size * factor >= 1) ?? METRIC[METRIC.length - 1];
}

export function lengthText(length: number, unit: DisplayUnit): string {
  return `${rounded(length * unit.factor)} ${unit.name}`.trim();
}
