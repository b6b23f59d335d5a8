import { createHash } from "node:crypto";
import { COLOURS } from "../../drawing/svg.js";
import type { Comparison } from "../../result/comparison.js";
import type { Fact } from "../../result/facts.js";
import { exactJson } from "../../result/json.js";
import type { Result } from "../../result/result.js";
import { escapeMarkup } from "../../support/escape.js";
import { shortened } from "../../support/format.js";
import { type Lead, leadOf } from "../text/lead.js";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: ${COLOURS.ink}; background: white; max-width: 1240px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin-top: 2rem }
.verdict { font-size: 1.15rem; padding: .8rem 1rem; background: ${COLOURS.shade}; border-left: 6px solid ${COLOURS.blue} }
.verdict p, .verdict ul { margin: .3rem 0 } .verdict ul { font-size: 1rem }
.verdict.doubtful { background: ${COLOURS.caution}; border-color: ${COLOURS.orange} }
.verdict.poor { background: ${COLOURS.alarm}; border-color: ${COLOURS.ink}; color: white }
figure { margin: 1rem 0; break-inside: avoid } figure > svg { max-width: 100%; height: auto }
.gallery { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 560px), 1fr)) }
.table { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { text-align: left; vertical-align: top; padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid ${COLOURS.grid} }
input[type=range] { width: min(100%, 960px); accent-color: ${COLOURS.blue} }
[data-step]:not(.current) { display: none }
.trail [data-step].earlier { display: inline } .trail .earlier path { stroke: ${COLOURS.faint}; stroke-width: .8 }
`;

// Shows the parts of the step that the slider names.
const SCRIPT = `
for (const slider of document.querySelectorAll("input[type=range]")) {
  const show = () => {
    for (const part of slider.closest("section").querySelectorAll("[data-step]")) {
      part.classList.toggle("current", +part.dataset.step === +slider.value);
      part.classList.toggle("earlier", +part.dataset.step < +slider.value);
    }
  };
  slider.addEventListener("input", show);
  show();
}
`;

export function section(title: string, content: string): string {
  return `<section><h2>${escapeMarkup(title)}</h2>\n${content}</section>`;
}

/** The cells are markup. */
export function table(rows: readonly (readonly string[])[], header: readonly string[] = []): string {
  const line = (tag: string, cells: readonly string[]): string =>
    cells.length > 0 ? `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>\n` : "";
  return `<div class="table"><table>${line("th", header)}${rows.map((row) => line("td", row)).join("")}</table></div>`;
}

export function factTable(facts: readonly Fact[]): string {
  return table(facts.map((fact) => fact.map(escapeMarkup)));
}

type Reported = Result | Comparison;

function recordOf({ settings, input, version }: Reported): string[] {
  const plain = (value: unknown): string => shortened(typeof value === "string" ? value : exactJson(value), 300);
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const origin: Fact[] = [
    ["Input", `${input.path ?? "arrays"}, ${input.samples} samples`],
    ["SHA-256", input.sha256],
    ["Program", `unscatter ${version}`],
  ];
  return [
    section("Settings", factTable(given.map(([key, value]) => [key, plain(value)]))),
    section("Origin", factTable(origin)),
  ];
}

function list(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => `<li>${escapeMarkup(item)}</li>`).join("\n")}</ul>` : "";
}

type Banner = Partial<Lead> & Pick<Lead, "verdict">;

function banner({ confidence, headline, doubts = [], verdict }: Banner, isPoor: boolean): string {
  const tone = isPoor ? " poor" : confidence === "doubtful" ? " doubtful" : "";
  const first = headline ? `<p><strong>${escapeMarkup(headline)}</strong></p>` : "";
  return `<div class="verdict${tone}">${first}${list(doubts)}<p>${escapeMarkup(verdict)}</p></div>`;
}

/** One page that loads nothing: the title and the banner, then `parts`, which are markup. */
export function framedPage(title: string, lead: Banner, isPoor: boolean, parts: readonly string[]): string {
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>`,
    `<h1>${escapeMarkup(title)}</h1>`,
    banner(lead, isPoor),
    ...parts,
    `<script>${SCRIPT}</script></body></html>\n`,
  ].join("\n");
}

/** A run's page: the banner and the warnings, then `parts`, which are markup, then the settings. */
export function page(title: string, outcome: Reported, isPoor: boolean, parts: readonly string[]): string {
  const lead = leadOf(outcome);
  const warningSection = lead.warnings.length > 0 ? section("Warnings", list(lead.warnings)) : "";
  return framedPage(title, lead, isPoor, [warningSection, ...parts, ...recordOf(outcome)]);
}
