import type { Node } from "#jsonc-parser";

// JSON would turn some JavaScript values into `null` or `{}`, which may well have the wanted type. A note stands in for
// such a value. It is a mistake only where it is read, since a record ignores the members that are not its fields.

const KEY = "(not JSON)";

const hasNoText = (key: unknown): boolean =>
  Array.isArray(key) || (typeof key === "object" && key !== null && key.toString === Object.prototype.toString);

/** What to call the value, if JSON would lose it. A method is left out of its object, and is no loss. */
function foreignKind(value: unknown, isItem: boolean): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
  if (typeof value === "function" || typeof value === "symbol") return isItem ? `a ${typeof value}` : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  if (value instanceof Promise) return "a promise";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid Date" : undefined;
  if (value instanceof Map)
    return [...value.keys()].some(hasNoText) ? "a Map with arrays or objects as keys" : undefined;
  return Symbol.iterator in value && typeof Reflect.get(value, "next") === "function" ? "an iterator" : undefined;
}

/** The note to write for a member of `holder`, if it needs one. */
export function noteOn(holder: object, key: string): object | undefined {
  const kind = foreignKind(Reflect.get(holder, key), Array.isArray(holder));
  return kind === undefined ? undefined : { [KEY]: kind };
}

/** What the node stands in for, if it is a note. */
export function foreignAt({ type, children }: Node): string | undefined {
  const [key, kind] = (type === "object" && children?.[0]?.children) || [];
  return key?.value === KEY ? kind?.value : undefined;
}
