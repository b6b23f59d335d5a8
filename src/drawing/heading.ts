import { shortened } from "../support/format.js";
import { COLOURS, charactersIn, element, text } from "./svg.js";

const MARGIN = 24;

/** A title, with an aside at its right, and a line below it, in the top 60 pixels. */
export function heading(width: number, title: string, subtitle: string, aside = ""): string {
  const room = width - 2 * MARGIN;
  return (
    text([MARGIN, 30], shortened(title, charactersIn(room, 20) - aside.length), { size: 17, bold: true }) +
    (aside && text([width - MARGIN, 30], aside, { size: 15, bold: true, anchor: "end" })) +
    text([MARGIN, 51], shortened(subtitle, charactersIn(room)), { colour: COLOURS.muted })
  );
}

export const BANNER_HEIGHT = 40;

/** A warning that cannot be missed, below the heading. */
export function banner(width: number, message: string): string {
  const box = { x: MARGIN, y: 62, width: width - 2 * MARGIN, height: BANNER_HEIGHT - 8 };
  const style = { size: 15, bold: true, anchor: "middle", colour: "white" } as const;
  return element("rect", { ...box, rx: 4, fill: COLOURS.alarm }) + text([width / 2, box.y + 21], message, style);
}

/** The last part of a path, whichever system wrote it. */
export function titleOf(path: string | undefined): string {
  return path?.split(/[\\/]/).at(-1) || "Reconstruction";
}
