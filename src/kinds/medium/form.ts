import * as z from "zod/mini";
import type { NamedFigure } from "../../drawing/chart.js";
import { chart } from "../../drawing/chart.js";
import { colourRange } from "../../drawing/heat-map.js";
import type { MediumImage } from "../../geometry/medium/medium.js";
import { interpolated, mediumErrors } from "../../geometry/medium/medium.js";
import type { Fact } from "../../result/facts.js";
import { shiftFacts } from "../../result/facts.js";
import type { Result, Sketch, Truth } from "../../result/result.js";
import { storedNumbers } from "../../result/validate.js";
import { displayUnit, lengthText, percent, rounded } from "../../support/format.js";
import type { Compared, Panels, ShapeForm } from "../form.js";
import { mediumPanel } from "./panel.js";
import { MEDIUM_FILE, mediumCsv, readStoredMedium } from "./stored.js";

/** What the imaginary part adds to the height of a result's figure. */
const LOSS_ROW: number = 550;

const imageOf = ({ medium }: Sketch): MediumImage => medium as MediumImage;

function regionFacts(result: Result): Fact[] {
  const { region, error, length_unit } = result;
  if (!region) return [];
  const { radius, radius_estimated, index_squared_range, largest_loss, index_squared_error = 0 } = region;
  const loss = largest_loss === undefined ? "" : `, imaginary part up to ${rounded(largest_loss)}`;
  const facts: Fact[] = [
    [
      "Region",
      `radius ${lengthText(radius, displayUnit(radius, length_unit))} (${radius_estimated ? "estimated" : "given"})`,
    ],
    ["Index squared", index_squared_range.map((value) => rounded(value)).join(" to ") + loss],
  ];
  if (error === undefined) return facts;
  return [
    ...facts,
    ["Error", `${percent(error)} of the contrast, ${percent(index_squared_error)} of the squared index`],
    ...shiftFacts(result, radius),
  ];
}

/** Images cannot be overlaid, so this cuts them along the row that holds the best one's strongest contrast. */
function mediaFigure(runs: readonly Compared[], _: Truth, scope: string): NamedFigure {
  const [best, { length_unit = "input unit" }] = [imageOf(runs[0].result), runs[0].result];
  const peak = best.index_squared.reduce(
    (at, value, i, all) => (Math.abs(value - 1) > Math.abs(all[at] - 1) ? i : at),
    0,
  );
  const row = Math.floor(peak / best.x.length);
  return chart({
    name: "media",
    title: "Media",
    caption: `Each strategy's result${scope} along y = ${rounded(best.y[row])}, the best first.`,
    x: { label: `x (${length_unit})` },
    y: "index squared",
    linear: true,
    series: runs.map(({ result: { medium = best }, style }) => ({
      ...style,
      points: medium.x.map((x, column) => [x, medium.index_squared[row * medium.x.length + column]]),
    })),
  });
}

/** The squared index on a grid. */
export const imageForm: ShapeForm = {
  field: "medium",
  files: [MEDIUM_FILE],
  schema: z.object({ x: storedNumbers, y: storedNumbers, index_squared: storedNumbers }),
  errorName: "contrast error",
  mostSteps: 12,
  rows: (result) => imageOf(result).index_squared.length,
  write: (result) => [[MEDIUM_FILE, mediumCsv(imageOf(result))]],
  read: (file) => ({ medium: readStoredMedium(file) }),
  distance: (later, earlier) => mediumErrors(imageOf(later), interpolated(imageOf(earlier)), () => true).ofContrast,
  facts: regionFacts,
  extentOf: () => [],
  valuesOf: (sketch) => imageOf(sketch).index_squared,
  draw({ box, colours, setup, current, layers }): Panels {
    const frame = imageOf(current);
    const range = colours ?? colourRange(frame.index_squared);
    const svg = mediumPanel(box, setup, { frame, range }, layers && ((draw) => layers(({ medium }) => draw(medium))));
    if (colours || !frame.index_squared_im) return { svg, below: 0 };
    const loss = { frame, range: colourRange(frame.index_squared_im), part: "index_squared_im" } as const;
    return { svg: svg + mediumPanel({ ...box, y: box.y + LOSS_ROW }, setup, loss), below: LOSS_ROW };
  },
  overlay: mediaFigure,
};
