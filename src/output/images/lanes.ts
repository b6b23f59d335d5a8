/** Pictures that the image library's threads work on at once. Each more holds its pixels in memory. */
export const LANES: number = 2;

/** Like `Promise.all`, but it waits for the others before it rejects, so that nothing is still being written. */
export async function allFinished<const Work extends readonly unknown[]>(
  work: Work,
): Promise<{ -readonly [Index in keyof Work]: Awaited<Work[Index]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** Maps the items in order, as many at a time as there are lanes. */
export async function inLanes<Item, Outcome>(
  items: readonly Item[],
  work: (item: Item) => Promise<Outcome>,
): Promise<Outcome[]> {
  const [waiting, outcomes] = [items.entries(), [] as Outcome[]];
  const lane = async (): Promise<void> => {
    for (const [index, item] of waiting) outcomes[index] = await work(item);
  };
  await allFinished(Array.from({ length: LANES }, lane));
  return outcomes;
}
