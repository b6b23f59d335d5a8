import { BANNER_HEIGHT, banner, heading, titleOf } from "../../drawing/heading.js";
import { type Figure, figure } from "../../drawing/svg.js";
import { viewAbout } from "../../drawing/view.js";
import { formHolding } from "../../kinds/registry.js";
import { differingMaterials, modelText } from "../../result/facts.js";
import type { Result, Sketch } from "../../result/result.js";
import { percent } from "../../support/format.js";
import { errorName, misfitText } from "../text/facts.js";
import { leadOf } from "../text/lead.js";
import { convergencePanel, tightAxes } from "./convergence-panel.js";
import { agreementPanel, cutPanel } from "./fit-panels.js";

const WIDTH = 1240;
const ROW_WIDTH = 1140;

/** It moves with the result, so that the two lie as they were found. */
function alternativeOf({
  alternative_boundary: boundary,
  alternative_surface: surface,
  shift_to_truth,
}: Result): Sketch | undefined {
  return (boundary ?? surface) && { boundary, surface, shift_to_truth };
}

/** The shape, how the misfit fell, and how the prediction meets the data. */
export function resultFigure(result: Result): Figure {
  const { iterations: records, noise, fit, error, chosen_iteration } = result;
  const top = result.explains_data ? 82 : 82 + BANNER_HEIGHT;
  const earlier = records.filter(({ iteration }) => iteration < chosen_iteration);
  const chosen = records.find(({ iteration }) => iteration === chosen_iteration);
  const [form, materials] = [formHolding(result), differingMaterials(result)];
  const [box, alternative] = [{ x: 76, y: top, width: 500, height: 500 }, alternativeOf(result)];
  const view = viewAbout([form.extentOf(result), alternative && form.extentOf(alternative)], 1.35);
  const shape = form.draw({
    box,
    rowWidth: ROW_WIDTH,
    view,
    setup: result,
    current: { ...result, materials },
    alternative,
    earlier,
  });
  const facts = [
    materials ? "bodies of different materials" : modelText(result),
    `strategy ${result.strategy}`,
    `misfit ${misfitText(result)}`,
  ];
  if (error !== undefined) facts.push(`${errorName(result)} ${percent(error)}`);
  return figure(WIDTH, top + 616 + shape.below, result.verdict, [
    heading(WIDTH, titleOf(result.input.path), facts.join(" · "), leadOf(result).headline),
    result.explains_data ? "" : banner(WIDTH, "This shape does not explain the data. Do not trust it."),
    shape.svg,
    convergencePanel({ x: 672, y: top, width: 544, height: 200 }, tightAxes(records, noise), {
      records,
      noise,
      chosen,
    }),
    cutPanel({ x: 672, y: top + 320, width: 290, height: 180 }, fit, 570),
    agreementPanel({ x: 1036, y: top + 320, width: 180, height: 180 }, fit),
  ]);
}
