import { evenSample } from "../../drawing/sampling.js";
import { formHolding } from "../../kinds/registry.js";
import type { Result } from "../../result/result.js";
import { escapeMarkup } from "../../support/escape.js";
import { historyFigure } from "../figures/frame-figure.js";
import { iterationText } from "../text/facts.js";
import { section } from "./page.js";

/** A section with a slider over the iterations, which starts at the chosen one. */
export function iterationSlider(title: string, result: Result): string {
  const { iterations, chosen_iteration } = result;
  if (iterations.length === 0) return "";
  const sampled = new Set(evenSample(iterations, formHolding(result).mostSteps));
  const steps = iterations.filter((record) => sampled.has(record) || record.iteration === chosen_iteration);
  const start = steps.findIndex(({ iteration }) => iteration === chosen_iteration);
  const captions = steps.map((record, step) => {
    return `<span data-step="${step}">${escapeMarkup(iterationText(record))}${step === start ? ", the result" : ""}</span>`;
  });
  const parts = [
    `<input type="range" aria-label="Iteration" min="0" max="${steps.length - 1}" value="${start}">`,
    `<p aria-live="polite">${captions.join("")}</p>`,
    `<figure>${historyFigure(result, steps).svg}</figure>`,
  ];
  return section(title, parts.join("\n"));
}
