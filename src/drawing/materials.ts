import type { Boundary } from "../geometry/boundary.js";
import { modelText } from "../result/facts.js";
import type { MaterialSummary } from "../result/result.js";
import { extent } from "./scale.js";
import type { Style } from "./series.js";
import { LEGEND_ROW, legend } from "./series.js";
import type { Pixel } from "./svg.js";
import { element, text } from "./svg.js";
import type { Plane } from "./view.js";

/** Pale, so that a boundary and its band stand out on them. Past the list they repeat, and the numbers still tell. */
const FILLS: readonly string[] = [
  "#fbe3b5",
  "#c8ebd9",
  "#f2d5e6",
  "#dcd6f0",
  "#f5f0b0",
  "#f6cdb6",
  "#d9d0c3",
  "#d5e8a8",
];

export const KNOWN: Style = { colour: "#dddddd", marker: "swatch", label: "known" };

/** What tells bodies of different materials apart in a picture. */
export class MaterialKey {
  private readonly texts: readonly string[];
  private readonly distinct: readonly string[];

  /** One material a body; none if they are all alike, and then it draws nothing. */
  constructor(materials: readonly MaterialSummary[] = []) {
    this.texts = materials.map(modelText);
    this.distinct = [...new Set(this.texts)];
  }

  /** Each body filled with its material's colour and numbered. A body may be several outlines. */
  fills(
    bodies: readonly Boundary[],
    plane: Plane,
    path: (outlines: Boundary) => string,
  ): { under: string; over: string } {
    const drawn = bodies.slice(0, this.texts.length).map((outlines, body) => {
      const [[left, right], [, top]] = (["x", "y"] as const).map((axis) =>
        extent(outlines.flatMap((outline) => extent(outline[axis]))),
      );
      const [x, y] = plane.at([(left + right) / 2, top]);
      const fill = element("path", { d: path(outlines), fill: this.colourOf(this.texts[body]) });
      return { width: right - left, fill, number: text([x, y - 6], `${body + 1}`, { anchor: "middle", bold: true }) };
    });
    // A holder is wider than what it holds.
    drawn.sort((a, b) => b.width - a.width);
    return { under: drawn.map(({ fill }) => fill).join(""), over: drawn.map(({ number }) => number).join("") };
  }

  /** Of the legend. */
  get height(): number {
    return this.distinct.length * LEGEND_ROW;
  }

  private colourOf(material: string): string {
    return FILLS[this.distinct.indexOf(material) % FILLS.length];
  }

  /** A row a material, with the numbers of its bodies. */
  legend(corner: Pixel, width: number): string {
    const styles = this.distinct.map((material): Style => {
      const bodies = this.texts.flatMap((each, body) => (each === material ? body + 1 : []));
      return { colour: this.colourOf(material), marker: "swatch", label: `${bodies.join(", ")}: ${material}` };
    });
    return legend(corner, width, styles, { stacked: true });
  }
}
