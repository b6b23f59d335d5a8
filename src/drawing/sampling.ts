/** At most `most` of the items, evenly spaced, with the first and the last. */
export function evenSample<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1))]);
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `most` indices below `count`. Unlike a stride, the golden ratio cannot lock on to one receiver. */
export function scatteredIndices(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, at) =>
    Math.floor((at + (count > most ? (at * GOLDEN) % 1 : 0)) * (count / length)),
  );
}
