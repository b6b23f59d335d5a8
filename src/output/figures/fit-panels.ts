import { Plot } from "../../drawing/plot.js";
import { scatteredIndices } from "../../drawing/sampling.js";
import { linearRange } from "../../drawing/scale.js";
import { legend, type Series, type Style } from "../../drawing/series.js";
import { type Box, COLOURS, type Pixel } from "../../drawing/svg.js";
import type { Table } from "../../measurements/measurements.js";
import { cutOf } from "./data-cut.js";

/** The real part, the imaginary part, or the one value of phaseless data. */
interface Component {
  readonly style: Style;
  readonly measured: Float64Array;
  readonly predicted: Float64Array;
}

const NAMES: Readonly<Record<string, string>> = { re: "Re", im: "Im" };
const UNUSED: Style = { label: "not used", colour: COLOURS.muted, marker: "cross" };
const MOST_SCATTERED = 1200;
/** The share of a cut's length that counts as a gap in the aperture. */
const GAP = 0.2;

function componentsOf(fit: Table): Component[] {
  const names = Object.keys(fit).flatMap((column) => column.match(/^measured_(.+)/)?.[1] ?? []);
  return names.map((name, index) => ({
    style: {
      label: NAMES[name] ?? name,
      ...(index === 0 ? { colour: COLOURS.blue, marker: "dot" } : { colour: COLOURS.orange, marker: "square" }),
    },
    measured: fit[`measured_${name}`],
    predicted: fit[`predicted_${name}`],
  }));
}

const valuesOf = (series: readonly Series[], axis: 0 | 1): number[] =>
  series.flatMap(({ points }) => points.map((point) => point[axis]));

/** Marks for samples, with crosses for those that the fit did not use. */
function sampleMarks<T extends { row: number }>(
  fit: Table,
  samples: readonly T[],
  pointOf: (component: Component, sample: T) => Pixel,
): Series[] {
  const components = componentsOf(fit);
  const [used, unused] = [1, 0].map((flag) => samples.filter(({ row }) => fit.used[row] === flag));
  const crosses = components.flatMap((component) => unused.map((sample) => pointOf(component, sample)));
  return [
    ...components.map((component) => ({ ...component.style, points: used.map((one) => pointOf(component, one)) })),
    ...(crosses.length > 0 ? [{ ...UNUSED, points: crosses }] : []),
  ];
}

/** Measured marks and predicted lines along one cut through the data, with a legend of up to two rows below. */
export function cutPanel(box: Box, fit: Table, legendWidth: number): string {
  const { title, label, samples } = cutOf(fit);
  const range = linearRange(
    samples.map(({ position }) => position),
    0.03,
  );
  const widest = Math.max(GAP, 3 / samples.length) * (range[1] - range[0]);
  const lines = componentsOf(fit).map(({ style, predicted }): Series => {
    const points = samples.flatMap(({ row, position }, at): Pixel[] => {
      const follows = at === 0 || position - samples[at - 1].position < widest;
      return [...(follows ? [] : [[Number.NaN, Number.NaN] as const]), [position, predicted[row]]];
    });
    return { colour: style.colour, width: 1.4, points };
  });
  const marks = sampleMarks(fit, samples, ({ measured }, { row, position }) => [position, measured[row]]);
  const series = [...lines, ...marks];
  const quantity = lines.length > 1 ? "field" : (marks[0]?.label ?? "");
  const plot = new Plot(box, { label, range }, { label: quantity, range: linearRange(valuesOf(series, 1)) });
  const styles = [
    ...marks.map((style) => (style.label === UNUSED.label ? style : { ...style, label: `measured ${style.label}` })),
    { label: "predicted", colour: COLOURS.muted, width: 1.4 },
  ];
  const content = series.map((one) => plot.series(one));
  return (
    plot.draw(content, { title: `Data at ${title}` }) +
    legend([box.x - 20, box.y + box.height + 48], legendWidth, styles)
  );
}

/** Predicted against measured values, in a square box: a perfect fit lies on the diagonal. */
export function agreementPanel(box: Box, fit: Table): string {
  const count = fit.used.length;
  const samples = scatteredIndices(count, MOST_SCATTERED).map((row) => ({ row }));
  const marks = sampleMarks(fit, samples, ({ measured, predicted }, { row }) => [measured[row], predicted[row]]);
  const range = linearRange([...valuesOf(marks, 0), ...valuesOf(marks, 1)]);
  const plot = new Plot(box, { label: "measured", range }, { label: "predicted", range });
  const diagonal: Series = { colour: COLOURS.ink, width: 0.7, points: range.map((value) => [value, value]) };
  const specks = marks.map((one): Series => (one.marker === "cross" ? one : { ...one, marker: "speck", opacity: 0.7 }));
  return plot.draw(
    [...specks.toReversed(), diagonal].map((one) => plot.series(one)),
    { title: samples.length < count ? `${samples.length} of ${count} samples` : "All samples" },
  );
}
