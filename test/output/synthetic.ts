import { from, type Observable } from "rxjs";
import type { Boundary } from "../../src/geometry/boundary.js";
import { meshOf } from "../../src/geometry/surface/mesh.js";
import { sphere } from "../../src/geometry/surface/surface.js";
import { seededRandom } from "../../src/numerics/random.js";
import type { Comparison, ComparisonEvent } from "../../src/result/comparison.js";
import type { ReconstructionEvent } from "../../src/result/events.js";
import type { IterationRecord, Result, StationLayout } from "../../src/result/result.js";

const angles = (count: number) => Array.from({ length: count }, (_, at) => (2 * Math.PI * at) / count);

/** From a circle at 0 to the kite at 1, 30 mm high. */
export function kite(share: number): Boundary {
  const t = angles(256);
  return [
    {
      x: t.map((a) => 0.01 * (Math.cos(a) + 0.65 * share * (Math.cos(2 * a) - 1))),
      y: t.map((a) => 0.01 * (1 + 0.5 * share) * Math.sin(a)),
    },
  ];
}

function ring(kind: StationLayout["kind"], count: number, radius: number): StationLayout {
  return {
    kind,
    x: angles(count).map((a) => radius * Math.cos(a)),
    y: angles(count).map((a) => -radius * Math.sin(a)),
  };
}

export function syntheticFit(sources: number, receivers: number): Result["fit"] {
  const random = seededRandom(1);
  const pairs = angles(sources).flatMap((source) => angles(receivers).map((receiver) => [source, receiver]));
  const column = (value: (source: number, receiver: number) => number) =>
    Float64Array.from(pairs, ([source, receiver]) => value(source, receiver));
  const predicted_re = column((s, r) => Math.cos(3 * (r - s)) * (1.5 + Math.cos(r)));
  const predicted_im = column((s, r) => Math.sin(2 * (r - s)));
  const [measured_re, measured_im] = [predicted_re, predicted_im].map((c) => c.map((v) => v + 0.05 * random.normal()));
  return {
    frequency_ghz: column(() => 4),
    incident_angle: column((s) => s),
    observation_angle: column((_, r) => r),
    measured_re,
    measured_im,
    predicted_re,
    predicted_im,
    residual: measured_re.map((re, at) => Math.hypot(re - predicted_re[at], measured_im[at] - predicted_im[at])),
    used: measured_re.map((_, at) => (at % 17 === 5 ? 0 : 1)),
  };
}

export function syntheticResult(changes: Partial<Result> = {}, count = 4): Result {
  const iterations = Array.from({ length: count }, (_, iteration): IterationRecord => {
    const leg = Math.floor((2 * iteration) / count);
    const left = 0.02 ** (iteration / count);
    const stage = `star-shaped, ${leg + 1} of 2 frequencies`;
    const misfit = 0.02 + 0.4 * (1 + leg) * left;
    return {
      iteration,
      leg,
      stage,
      misfit,
      error: left / 3,
      seconds: iteration / 7,
      boundary: kite(1 - left),
      state: [left],
    };
  });
  const [outline] = iterations[count - 1].boundary ?? [];
  return {
    format_version: 1,
    version: "0.1.0",
    explains_data: true,
    verdict: "The shape explains the data to within the noise.",
    model: "penetrable",
    parameters: { index: { re: 1.5, im: 0.1 }, density_ratio: 1 },
    strategy: "auto",
    noise: 0.02,
    noise_estimated: false,
    misfit: 0.0213,
    error: 0.004,
    stop_reason: "discrepancy",
    chosen_iteration: count - 1,
    warnings: ["3 samples are outliers"],
    obstacles: [{ centre: [-0.004321, 1e-19], size: 0.03, area: 4.71e-4 }],
    length_unit: "m",
    regularization: { basis: "star", weight: 1e-3, order: 2 },
    discretization: { nodes: 64, error: 1e-7 },
    kernels: "wasm-simd",
    settings: { noise: 0.02, strategy: "auto" },
    input: { path: "lab/kite.csv", sha256: "0".repeat(64), samples: 256 },
    timings: { first_guess: 0.1, iterations: 0.2, total: 0.1 + 0.2 },
    boundary: [{ ...outline, sigma: angles(256).map((a) => 4e-4 * (1.2 - Math.cos(a))) }],
    truth: kite(1),
    sources: ring("direction", 8, 1),
    receivers: ring("point", 32, 0.76),
    iterations,
    fit: syntheticFit(8, 32),
    ...changes,
  };
}

/** The kite with its left side unseen, where the band is widest, and two circles that fit as well. */
export function doubtfulResult(changes: Partial<Result> = {}): Result {
  const result = syntheticResult();
  const [outline] = result.boundary ?? [];
  const circle = { centre: [0, 0], size: 0.02, model: "sound-soft", parameters: {} };
  return {
    ...result,
    confidence: "doubtful",
    doubts: ["A different scene fits as well.", "The run had not settled."],
    warnings: ["The run had not settled.", ...result.warnings],
    obstacles: [{ ...result.obstacles[0], seen_share: 0.55, seen_size: 0.021 }],
    boundary: [{ ...outline, seen: angles(256).map((a) => Number(Math.cos(a) > -1e-9)) }],
    alternative: { misfit: 0.0215, score: 1.5, obstacles: [circle, { ...circle, centre: [0.05, 0] }] },
    alternative_boundary: [0, 0.05].map((by) => ({ ...kite(0)[0], x: kite(0)[0].x.map((x) => x + by) })),
    ...changes,
  };
}

/** The same for a ball whose lower half is unseen. */
export function doubtfulBall(): Result {
  const { boundary: _b, truth: _t, alternative_boundary: _a, ...result } = doubtfulResult({ iterations: [] });
  const ball = meshOf(sphere([0, 0, 0], 0.015), 4);
  const seen = ball.vertices.filter((_, at) => at % 3 === 2).map((z) => Number(z > 0));
  return {
    ...result,
    obstacles: [{ centre: [0, 0, 0], size: 0.03, volume: 1.4e-5, seen_share: 0.5, seen_size: 0.029 }],
    surface: [{ ...ball, sigma: seen.map((flag) => (flag ? 1e-4 : 5e-3)), seen }],
    alternative_surface: [meshOf(sphere([0.01, 0, 0], 0.01), 2)],
  };
}

export function eventsOf(result: Result): ReconstructionEvent[] {
  const { iterations, input } = result;
  return [
    { ...result, type: "started", input: input.path, samples: input.samples, frequencies: 2 },
    ...result.warnings.map((message) => ({ type: "warning", message }) as const),
    ...iterations.map((record, at) => ({ type: "iteration", record, progress: at / iterations.length }) as const),
    { type: "result", result },
  ];
}

export function syntheticComparison(names = ["irgn", "lm"], levels: (number | undefined)[] = [undefined]): Comparison {
  const rows = levels.flatMap((noise_level) =>
    names.map((series, at) => ({
      strategy: noise_level ? `${series} noise=${noise_level}` : series,
      series,
      misfit: 0.02,
      held_out_misfit: 0.021 + at / 100,
      error: (1 + at) * (noise_level ?? 0.01),
      iterations: 4 + at,
      seconds: 0.5,
      stop_reason: "discrepancy",
      explains_data: true,
      rank: at + 1,
      ...(noise_level && { noise_level, error_spread: noise_level / 3 }),
    })),
  );
  const steps = Array.from({ length: 20 }, (_, at) => 10 ** (-at / 3));
  return {
    format_version: 1,
    version: "0.1.0",
    verdict: "Trust the first.",
    rows: [...rows, { strategy: "tsvd", series: "tsvd", stop_reason: "failed: no step, at all", explains_data: false }],
    results: Object.fromEntries(rows.map((row) => [row.strategy, syntheticResult({}, row.iterations)])),
    diagnostics: {
      l_curve: steps.map((weight) => ({ weight, misfit: 0.02 + weight, norm: 1 + 1e-5 / weight })),
      weight: 1e-3,
      picard: steps.map((singular_value) => ({ singular_value, coefficient: singular_value ** 1.5 + 1e-4 })),
      noise_floor: 1e-4,
    },
    truth: kite(1),
    warnings: [],
    settings: {},
    input: syntheticResult().input,
  };
}

export function comparisonEvents(comparison: Comparison): Observable<ComparisonEvent> {
  return from([{ type: "started", runs: 2, workers: 1 } as const, { type: "comparison", comparison } as const]);
}
