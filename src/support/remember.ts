/** Keeps the results of a pure function of numbers for the most recently used arguments. */
export function remember<Arguments extends readonly number[], Value>(
  capacity: number,
  compute: (...values: Arguments) => Value,
): (...values: Arguments) => Value {
  const known = new Map<string, Value>();
  return (...values) => {
    const key = values.join();
    const value = known.get(key) ?? compute(...values);
    known.delete(key);
    known.set(key, value);
    if (known.size > capacity) known.delete([...known.keys()][0]);
    return value;
  };
}

/** The map's value for a key, which is made when it is first asked for. */
export function kept<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => {
    known ??= [compute()];
    return known[0];
  };
}
