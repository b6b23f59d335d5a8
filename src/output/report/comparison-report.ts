import type { NamedFigure } from "../../drawing/chart.js";
import { titleOf } from "../../drawing/heading.js";
import type { Comparison } from "../../result/comparison.js";
import type { Fact } from "../../result/facts.js";
import { escapeMarkup } from "../../support/escape.js";
import { comparisonTable } from "../text/comparison-table.js";
import { factTable, page, section, table } from "./page.js";
import { iterationSlider } from "./slider.js";

function ranking(comparison: Comparison, folders: ReadonlyMap<string, string>): string {
  const [header, ...rows] = comparisonTable(comparison);
  const linked = rows.map((cells, index) => {
    const folder = folders.get(comparison.rows[index].strategy);
    return cells.map(escapeMarkup).map((cell, column) => {
      return folder && header[column] === "Strategy"
        ? `<a href="${escapeMarkup(folder)}/report.html">${cell}</a>`
        : cell;
    });
  });
  return table(linked, header);
}

/** Those of the first row are in the banner. */
function otherDoubts({ rows }: Comparison): string {
  const facts = rows
    .slice(1)
    .flatMap(({ strategy, doubts }): Fact[] => (doubts?.length ? [[strategy, doubts.join(" ")]] : []));
  return facts.length > 0 ? section("Doubts about the other rows", factTable(facts)) : "";
}

/** `folders` says where each strategy's own report is. */
export function comparisonReport(
  comparison: Comparison,
  figures: readonly NamedFigure[],
  folders: ReadonlyMap<string, string>,
): string {
  const { rows, results, input } = comparison;
  const best = rows.find(({ strategy }) => folders.has(strategy))?.strategy;
  const gallery = figures.map(({ figure }) => `<figure>${figure.svg}</figure>`).join("\n");
  const title = input.path ? `Strategies on ${titleOf(input.path)}` : "Strategies compared";
  return page(title, comparison, !rows.some(({ explains_data }) => explains_data), [
    section("Ranking", ranking(comparison, folders)),
    otherDoubts(comparison),
    `<div class="gallery">${gallery}</div>`,
    best === undefined ? "" : iterationSlider(`Iterations of ${best}`, results[best]),
  ]);
}
