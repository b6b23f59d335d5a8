import type { Boundary, Outline } from "../geometry/boundary.js";

/** An edge counts as seen if both of its ends are. An outline that does not say is seen throughout. */
export const isEdgeSeen = ({ seen }: Outline, from: number, to: number): boolean =>
  seen?.[from] !== 0 && seen?.[to] !== 0;

function stretchesOf(outline: Outline, isSeen: boolean): Outline[] {
  const { x, y, open } = outline;
  const next = (at: number): number => (at + 1) % x.length;
  const edges = x.slice(open ? 1 : 0).map((_, at) => isEdgeSeen(outline, at, next(at)) === isSeen);
  if (edges.every(Boolean)) return [outline];
  const starts = [...edges.keys()].filter((at) => edges[at] && !(open ? edges[at - 1] : edges.at(at - 1)));
  return starts.map((start) => {
    const points = [start];
    for (let at = start; edges[at]; at = next(at)) points.push(next(at));
    return { x: points.map((at) => x[at]), y: points.map((at) => y[at]), open: true };
  });
}

/** The stretches of a boundary that the data fixes, and those that only the prior does. They share their ends. */
export function splitBySeen(boundary: Boundary = []): { seen: Boundary; unseen: Boundary } {
  const [seen, unseen] = [true, false].map((isSeen) => boundary.flatMap((outline) => stretchesOf(outline, isSeen)));
  return { seen, unseen };
}
