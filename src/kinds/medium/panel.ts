import { colourBar, heatMap, type ValueRange } from "../../drawing/heat-map.js";
import { legend } from "../../drawing/series.js";
import { boundaryPath, type FigureSetup } from "../../drawing/shape-panel.js";
import { RECEIVERS, SOURCES, stationMarks } from "../../drawing/stations.js";
import { type Box, COLOURS, clipped, element } from "../../drawing/svg.js";
import { Plane, viewAbout } from "../../drawing/view.js";
import type { MediumImage } from "../../geometry/medium/medium.js";

export type ImagePart = "index_squared" | "index_squared_im";

const LABELS: Readonly<Record<ImagePart, string>> = {
  index_squared: "index squared",
  index_squared_im: "index squared, imaginary part",
};
/** What the colour bar takes of the box's side. */
const BAR_ROOM: number = 62;

/**
 * A heat map with its colour bar in a square box. `layers` draws one image, or several of which one is shown; all
 * cover the square of `frame`.
 */
export function mediumPanel(
  room: Box,
  setup: FigureSetup,
  { frame, range, part = "index_squared" }: { frame: MediumImage; range: ValueRange; part?: ImagePart },
  layers: (draw: (image?: MediumImage) => string) => string = (draw) => draw(frame),
): string {
  const box = { ...room, width: room.width - BAR_ROOM, height: room.height - BAR_ROOM };
  const plane = new Plane(box, viewAbout([[frame]], 1), setup.length_unit);
  const maps = layers((image) => {
    const { x, y, [part]: values } = image ?? frame;
    const raster = { corner: [x[0], y[0]], spacing: x[1] - x[0], counts: [x.length, y.length] };
    return values ? heatMap(plane, { ...raster, values }, range) : "";
  });
  const core = setup.core ? element("path", { d: boundaryPath(setup.core, plane), fill: COLOURS.muted }) : "";
  const stations = [stationMarks(setup.sources, SOURCES, plane), stationMarks(setup.receivers, RECEIVERS, plane)];
  const styles = stations.map(({ style }) => style);
  if (core) styles.push({ colour: COLOURS.muted, marker: "swatch", label: "core" });
  return [
    plane.plot.draw([clipped(box, [maps, core])]),
    ...stations.map(({ marks }) => marks),
    colourBar({ ...box, x: box.x + box.width + 20, width: 14 }, range, LABELS[part]),
    legend([box.x - 20, box.y + box.height + 52], room.width + 50, styles),
  ].join("");
}
