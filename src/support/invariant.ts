/** Asserts that a value is present. Use it only for the compiler's own invariants: a failure is reported as a bug. */
export function defined<T>(value: T | undefined, what = "a value"): T {
  if (value === undefined) throw new Error(`expected ${what}`);
  return value;
}

export function at<T>(items: readonly T[], index: number): T {
  return defined(items[index < 0 ? items.length + index : index], "an item");
}
