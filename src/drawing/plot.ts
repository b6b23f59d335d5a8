import { type PlotAxis, shareOf, type Tick, ticksOf } from "./scale.js";
import { drawPoints, type Series } from "./series.js";
import { type Box, CHARACTER_WIDTH, COLOURS, clipped, element, type Pixel, polyline, stroked, text } from "./svg.js";

const TICK_SIZE = 12;

/** A pair of axes in a box. Labels lie outside the box: up to 75 pixels to the left, 45 below and 25 above. */
export class Plot {
  constructor(
    readonly box: Box,
    readonly x: PlotAxis,
    readonly y: PlotAxis,
  ) {}

  /** From data to pixels. */
  at([x, y]: Pixel): Pixel {
    const { box } = this;
    return [box.x + box.width * shareOf(this.x, x), box.y + box.height * (1 - shareOf(this.y, y))];
  }

  series(series: Series): string {
    return drawPoints(
      series.points.map((point) => this.at(point)),
      series,
    );
  }

  /** The points of a level line across the plot. */
  level(y: number): Pixel[] {
    return this.x.range.map((x) => [x, y]);
  }

  /** The grid, the content over it, then the frame with its labels. */
  draw(content: readonly string[], { title = "", backdrop = "" } = {}): string {
    const { box } = this;
    const [right, bottom] = [box.x + box.width, box.y + box.height];
    const isSquare = box.width === box.height;
    const mostAcross = Math.max(4, box.width / 55);
    const xTicks = ticksOf(this.x, mostAcross);
    const yTicks = ticksOf(this.y, isSquare && !this.y.log ? mostAcross : box.height / 30);
    const xOf = ({ value }: Tick): number => this.at([value, 1])[0];
    const yOf = ({ value }: Tick): number => this.at([1, value])[1];
    const isMajor = ({ label }: Tick): boolean => label !== "";
    const rules = (xs: Tick[], ys: Tick[], length: (tick: Tick, across: number) => number): string =>
      [
        ...xs.map((tick) => `${polyline([[xOf(tick), bottom]])}v${length(tick, box.height)}`),
        ...ys.map((tick) => `${polyline([[box.x, yOf(tick)]])}h${-length(tick, box.width)}`),
      ].join("");
    const grid = rules(xTicks.filter(isMajor), yTicks.filter(isMajor), (_, across) => -across);
    const ticks = rules(xTicks, yTicks, (tick) => (isMajor(tick) ? 5 : 2.5));
    const widest = Math.max(3, ...yTicks.map(({ label }) => label.length)) * CHARACTER_WIDTH * TICK_SIZE;
    return [
      backdrop,
      stroked(grid, { colour: COLOURS.grid, width: 1 }),
      clipped({ x: box.x - 7, y: box.y - 7, width: box.width + 14, height: box.height + 14 }, content),
      element("rect", { ...box, fill: "none", stroke: COLOURS.muted }),
      stroked(ticks, { colour: COLOURS.muted, width: 1 }),
      ...xTicks.filter(isMajor).map((t) => text([xOf(t), bottom + 20], t.label, { size: TICK_SIZE, anchor: "middle" })),
      ...yTicks.filter(isMajor).map((t) => text([box.x - 9, yOf(t) + 4], t.label, { size: TICK_SIZE, anchor: "end" })),
      text([(box.x + right) / 2, bottom + 39], this.x.label, { anchor: "middle" }),
      text([box.x - widest - 20, (box.y + bottom) / 2], this.y.label, { anchor: "middle", upright: true }),
      title && text([box.x, box.y - 11], title, { bold: true }),
    ].join("");
  }
}
