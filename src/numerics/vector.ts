export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (a: ArrayLike<number>): number => Math.sqrt(dot(a, a));

/** a + factor b. */
export function addScaled(a: ArrayLike<number>, factor: number, b: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) sum[i] = a[i] + factor * b[i];
  return sum;
}

export function scaledBy(a: ArrayLike<number>, factor: number): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) product[i] = factor * a[i];
  return product;
}

export function entrywiseProduct(a: Float64Array, b: ArrayLike<number>): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) product[i] = a[i] * b[i];
  return product;
}

export function concatenate(parts: readonly ArrayLike<number>[]): Float64Array {
  const joined = new Float64Array(sum(parts.map((values) => values.length)));
  let at = 0;
  for (const values of parts) {
    joined.set(values, at);
    at += values.length;
  }
  return joined;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** Moves the value of a rank to its sorted place, with none larger before it (Hoare 1961). */
function select(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

export function median(values: ArrayLike<number>): number {
  const [copy, middle] = [new Float64Array(values), values.length >> 1];
  select(copy, middle);
  return copy.length % 2 ? copy[middle] : (largest(copy.subarray(0, middle)) + copy[middle]) / 2;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The first of the items with the lowest score. */
export function minimumBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => (value < scores[best] ? index : best), 0)];
}

export function smallest(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}
