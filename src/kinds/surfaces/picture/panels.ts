import type { MaterialKey } from "../../../drawing/materials.js";
import { KNOWN } from "../../../drawing/materials.js";
import { legend, type Style } from "../../../drawing/series.js";
import {
  ALTERNATIVE,
  boundaryPath,
  drawBoundary,
  drawFound,
  drawKnown,
  type FigureSetup,
  MOVED,
  TRUTH,
  UNSEEN,
} from "../../../drawing/shape-panel.js";
import { type Box, COLOURS, clipped, element, type Pixel, polyline, stroked, text } from "../../../drawing/svg.js";
import { Plane, type View } from "../../../drawing/view.js";
import type { Mesh } from "../../../geometry/surface/mesh.js";
import { type AxisPair, contoursOf } from "./contours.js";
import { BEHIND, type Camera, FRONT, shadedImage } from "./shading.js";

export const TOP: AxisPair = [0, 1];
const PROJECTIONS: readonly AxisPair[] = [[1, 2], [0, 2], TOP];
const SHADOW: Style = { colour: COLOURS.band, marker: "swatch", label: "projection of the surface" };
const RIM: Style = { colour: COLOURS.blue, width: 1.6 };
const ARROW: number = 26;
/** Between two projections, for the labels of an axis. */
const GAP: number = 92;

/** Draws the meshes, or several sets of them as layers of which one is shown. */
export type MeshLayers = (draw: (meshes: readonly Mesh[]) => string) => string;

function axisArrows([x, y]: Pixel, camera: Camera): string[] {
  return [0, 1, 2].map((axis) => {
    const tip = (length: number): Pixel => [x + length * camera[0][axis], y - length * camera[1][axis]];
    const [labelX, labelY] = tip(ARROW + 11);
    return (
      stroked(polyline([[x, y], tip(ARROW)]), { colour: COLOURS.muted, width: 1.2 }) +
      text([labelX, labelY + 4], "xyz"[axis], { anchor: "middle", size: 12, colour: COLOURS.muted })
    );
  });
}

/** The shaded view in a square box, with the directions of the axes in its corner. */
export function shadedPanel(box: Box, view: View, layers: MeshLayers, density: number, camera: Camera = FRONT): string {
  return [
    element("rect", { ...box, fill: COLOURS.shade, stroke: COLOURS.muted }),
    layers((meshes) => shadedImage(box, view, meshes, density, camera)),
    ...axisArrows([box.x + (camera === FRONT ? 14 : 40), box.y + box.height - 24], camera),
  ].join("");
}

/** The side of the view from behind. */
export const REAR_SIDE: number = 240;

/** The part that the data does not see may be the one that the shaded view hides. A legend stands to the right. */
export function rearPanel([x, y]: Pixel, view: View, layers: MeshLayers): string {
  const styles: Style[] = [
    { colour: COLOURS.blue, marker: "swatch", label: "seen by the data" },
    { colour: COLOURS.faint, marker: "swatch", label: UNSEEN.label },
  ];
  return [
    text([x, y - 11], "From behind", { bold: true }),
    shadedPanel({ x, y, width: REAR_SIDE, height: REAR_SIDE }, view, layers, 1.5, BEHIND),
    legend([x + REAR_SIDE + 20, y], REAR_SIDE, styles, { stacked: true }),
  ].join("");
}

export interface Projected {
  readonly layers: MeshLayers;
  readonly key: MaterialKey;
  readonly isMoved: boolean;
  readonly isPartlyUnseen: boolean;
  readonly alternative?: readonly Mesh[];
}

/** The side of each projection in a row of this width. */
export const projectionSide = (width: number): number => Math.floor((width - 2 * GAP) / 3);

/** The projections along x, y and z in a row, with a legend of one row below. */
export function projectionPanels(
  [left, top]: Pixel,
  width: number,
  view: View,
  setup: FigureSetup,
  { layers, key, isMoved, isPartlyUnseen, alternative }: Projected,
): string {
  const side = projectionSide(width);
  const panels = PROJECTIONS.map((axes, index) => {
    const box = { x: left + index * (side + GAP), y: top, width: side, height: side };
    const plane = new Plane(box, view, setup.length_unit, axes);
    const shadows = layers((meshes) => {
      const contours = contoursOf(meshes, axes);
      const { under, over } = key.fills(
        meshes.map((mesh) => contoursOf([mesh], axes)),
        plane,
        (outlines) => boundaryPath(outlines, plane),
      );
      const shadow = under || element("path", { d: boundaryPath(contours, plane), fill: SHADOW.colour });
      return shadow + drawFound(contours, plane, RIM) + over;
    });
    const rival = drawBoundary(alternative && contoursOf(alternative, axes), plane, ALTERNATIVE);
    const truth = drawBoundary(setup.true_surface && contoursOf(setup.true_surface, axes), plane, TRUTH);
    return plane.plot.draw(
      [
        clipped(box, [
          drawKnown(setup.known_surface && contoursOf(setup.known_surface, axes), plane),
          shadows,
          rival,
          truth,
        ]),
      ],
      { title: `Along ${"xyz"[index]}` },
    );
  });
  return (
    panels.join("") +
    legend([left - 20, top + side + 48], width, [
      isMoved ? { ...SHADOW, label: `${SHADOW.label}, ${MOVED}` } : SHADOW,
      ...(isPartlyUnseen ? [UNSEEN] : []),
      ...(alternative ? [ALTERNATIVE] : []),
      ...(setup.true_surface ? [TRUTH] : []),
      ...(setup.known_surface ? [KNOWN] : []),
    ])
  );
}
