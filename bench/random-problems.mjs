// Seeded random single-obstacle problems: four families of shapes, the four acoustic models, five kinds of experiment.

/** Park and Miller's generator, warmed up so that neighbouring seeds part ways. */
export function randomSource(seed) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let i = 0; i < 8; i++) uniform();
  const between = (low, high) => low + (high - low) * uniform();
  return {
    between,
    angle: () => between(0, 2 * Math.PI),
    pick: (items) => items[Math.floor(uniform() * items.length)],
  };
}

const { cos, sin, PI } = Math;
export const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const polar = (radius) => (t) => [radius(t) * cos(t), radius(t) * sin(t)];

/** r = 1 + modes 2 to 5, each of amplitude up to 0.3/m. */
export function randomStar({ between, angle }) {
  const modes = [2, 3, 4, 5].map((m) => [m, between(0, 0.3 / m), angle()]);
  return polar((t) => modes.reduce((r, [m, size, phase]) => r + size * cos(m * t + phase), 1));
}

const families = {
  star: randomStar,
  dimpled({ between }) {
    const [a, b, c] = [between(0.55, 0.8), between(-0.2, 0.2), between(0.55, 0.72)];
    return polar((t) => (1.15 * (1 + a * cos(t) + b * sin(2 * t))) / (1 + c * cos(t)));
  },
  bent({ between }) {
    const [bend, width, twist] = [between(0.2, 0.55), between(0.5, 0.9), between(-0.1, 0.1)];
    return (t) => [width * cos(t) + bend * cos(2 * t), 1.2 * sin(t) + twist * cos(3 * t)];
  },
  rounded({ between, pick }) {
    const [sides, roundness, stretch] = [pick([3, 4, 4, 5]), between(0.3, 0.7), between(0.7, 1)];
    const path = polar((t) => 0.9 * (1 - roundness * cos(sides * t)) ** (-1.4 / sides ** 1.5));
    return (t) => [path(t)[0] * stretch, path(t)[1] / stretch];
  },
};

export function outlineOf(path, size, turn, [x, y]) {
  const points = range(256, (j) => path((PI * j) / 128));
  return {
    x: points.map(([a, b]) => x + size * (a * cos(turn) - b * sin(turn))),
    y: points.map(([a, b]) => y + size * (a * sin(turn) + b * cos(turn))),
  };
}

function randomMaterial({ between, pick }) {
  return pick([
    { model: "sound-soft" },
    { model: "sound-hard" },
    { model: "impedance", impedance: between(1, 4) },
    { model: "penetrable", index: between(1.2, 1.6) },
  ]);
}

export const angles = (count, aperture = 2 * PI) => range(count, (i) => (aperture * i) / count);
export const waves = (directions) => directions.map((incident_angle) => ({ incident_angle }));
export const far = (directions) => directions.map((observation_angle) => ({ observation_angle }));
export const ring = (name, count, radius, turn = 0) =>
  angles(count).map((t) => ({ [`${name}_x`]: radius * cos(t + turn), [`${name}_y`]: radius * sin(t + turn) }));

/** The columns of every combination of a wavenumber, a source and a receiver, or of those that are measured. */
export function allCombinations(wavenumbers, sources, receivers, isMeasured = () => true) {
  const rows = wavenumbers
    .flatMap((k) => sources.flatMap((source) => receivers.map((receiver) => ({ k, ...source, ...receiver }))))
    .filter(isMeasured);
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}

const farFieldLayout = (wavenumbers, sources, receivers) =>
  allCombinations(wavenumbers, waves(angles(sources)), far(angles(receivers)));

const experiments = {
  full: (k) => ({ columns: farFieldLayout([k], 8, 48) }),
  "two waves": (k) => ({ columns: farFieldLayout([k], 2, 64) }),
  "half aperture": (k) => ({
    columns: allCombinations([k / 2, k], waves(angles(5, PI)), far(angles(32, PI).map((t) => t + PI))),
  }),
  near: (k) => ({ columns: allCombinations([k], ring("source", 8, 4), ring("receiver", 40, 5)) }),
  phaseless: (k) => ({
    columns: { ...allCombinations([k], ring("source", 6, 4), far(angles(64))), magnitude: 1 },
    field: "total",
    quiet: 0.3,
  }),
};

/** A problem with its data, simulated by the library that is passed in. */
export async function randomProblem({ measurementsFromArrays, simulate }, seed) {
  const random = randomSource(seed);
  const { between, pick, angle } = random;
  const [family, experiment] = [pick(Object.keys(families)), pick(Object.keys(experiments))];
  const truth = [
    outlineOf(families[family](random), between(0.6, 1.1), angle(), [between(-0.5, 0.5), between(-0.5, 0.5)]),
  ];
  const k = between(2.5, 6);
  const { columns, field = "scattered", quiet = 1 } = experiments[experiment](k);
  const settings = { ...randomMaterial(random), field, noise: quiet * pick([0.01, 0.02, 0.05]) };
  const measurements = await simulate(measurementsFromArrays(columns), truth, { ...settings, seed });
  return {
    label: `${family}, ${experiment}, ${settings.model}, k = ${k.toFixed(1)}`,
    family,
    experiment,
    measurements,
    truth,
  };
}

/** The share of the true boundary, by arc length, that lies within two standard deviations of the one found. */
export function coverage([found], [truth]) {
  const next = (i, { x }) => (i + 1) % x.length;
  const within = (px, py) => {
    let [nearest, sigma] = [Infinity, 0];
    found.x.forEach((x, i) => {
      const [dx, dy] = [found.x[next(i, found)] - x, found.y[next(i, found)] - found.y[i]];
      const along = Math.min(1, Math.max(0, ((px - x) * dx + (py - found.y[i]) * dy) / (dx * dx + dy * dy)));
      const distance = Math.hypot(x + along * dx - px, found.y[i] + along * dy - py);
      if (distance < nearest) [nearest, sigma] = [distance, found.sigma[i]];
    });
    return nearest <= 2 * sigma;
  };
  const lengths = truth.x.map((x, i) => Math.hypot(truth.x[next(i, truth)] - x, truth.y[next(i, truth)] - truth.y[i]));
  const total = (values) => values.reduce((a, b) => a + b, 0);
  return total(lengths.filter((_, i) => within(truth.x[i], truth.y[i]))) / total(lengths);
}
