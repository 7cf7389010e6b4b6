/** Excel refuses a longer name. */
const MAX_LENGTH = 31;

/**
 * The name of the sheet for a shown value. It differs from the value's name if that is too long, ends in an
 * apostrophe, is one that Excel reserves, or is taken in another case. The sheet's first row then has the whole name.
 */
export function sheetNameFor(name: string, taken: readonly string[]): string {
  const isFree = (candidate: string): boolean =>
    ![...taken, "History"].some((other) => other.toLowerCase() === candidate.toLowerCase());
  if (name.length <= MAX_LENGTH && !/'$|[?]/.test(name) && isFree(name)) return name;
  for (let count = 1; ; count++) {
    const candidate = `${cutToFit(name)} (${count})`;
    if (isFree(candidate)) return candidate;
  }
}

const cutToFit = (name: string): string =>
  name
    .replaceAll("?", "_")
    .slice(0, MAX_LENGTH - " (100)".length)
    .toWellFormed();

/** Whether a sheet got its name from `sheetNameFor`, in place of the name in its first row. */
export const standsFor = (sheetName: string, name: string): boolean =>
  sheetName.replace(/ \(\d+\)$/, "") === cutToFit(name) && sheetName !== cutToFit(name);
