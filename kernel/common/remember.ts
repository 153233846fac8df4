/** Keeps the last results of a function whose arguments are plain data. */
export function rememberLast<Arguments extends unknown[], Result>(
  count: number,
  compute: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  const kept = new Map<string, Result>();
  return (...values) => {
    const key = JSON.stringify(values);
    const result = kept.get(key) ?? compute(...values);
    kept.delete(key);
    kept.set(key, result);
    if (kept.size > count) kept.delete(kept.keys().next().value!);
    return result;
  };
}
