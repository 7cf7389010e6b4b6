import { remember } from "../support/collections.js";
import type { Lambda } from "./core.js";
import type { Notation } from "./notation.js";

export type Value = number | boolean | string | Data | SetValue | Closure | Table | Undecided;

/** The constructor of a `Data` value. */
export interface Tag {
  readonly kind: "tuple" | "list" | "constructor" | "symbol" | "marker";
  readonly name: string;
  readonly arity: number;
  /** The tag's position in `siblings`, which lists all tags of its type. */
  readonly index: number;
  readonly siblings: readonly Tag[];
  readonly fieldNames?: readonly string[];
  /** It belongs to the prelude's `Maybe`, which JSON has as `null` or the value itself. */
  readonly isOptional?: boolean;
  /** It is the prelude's `Date`, `Time` or `Decimal`. */
  readonly notation?: Notation;
}

export function tagsOfType(variants: readonly Omit<Tag, "index" | "siblings">[]): Tag[] {
  const siblings: Tag[] = [];
  for (const [index, variant] of variants.entries()) siblings.push({ ...variant, index, siblings });
  return siblings;
}

/** The only constructor of its type, with one field, as that of `Date`. Its values compare as their fields do. */
export const isWrapper = ({ kind, arity, siblings }: Tag): boolean =>
  kind === "constructor" && arity === 1 && siblings.length === 1;

export function loneTag(kind: Tag["kind"], name: string, arity: number): Tag {
  return tagsOfType([{ kind, name, arity }])[0] as Tag;
}

export const [NIL, CONS] = tagsOfType([
  { kind: "list", name: "nil", arity: 0 },
  { kind: "list", name: "cons", arity: 2 },
]) as [Tag, Tag];

/**
 * In ASP, a set is written `set(List)`. The paper's translation also has lazy sets, whose elements are not yet listed.
 */
export const [SET, LAZY_SET] = tagsOfType([
  { kind: "symbol", name: "set", arity: 1 },
  { kind: "marker", name: "lazy", arity: 1 },
]) as [Tag, Tag];

const tupleTags = new Map<number, Tag>();
export const tupleTag = (arity: number): Tag => remember(tupleTags, arity, () => loneTag("tuple", "", arity));

/** Stands for whatever depends on an unknown, while a model is checked before solving. */
export class Undecided {
  readonly hash = 1;
  readonly hasUndecided = true;
}
export const UNDECIDED = new Undecided();

export class Data {
  readonly hash: number;
  /** Whether any part of the value is undecided. */
  readonly hasUndecided: boolean;
  /** The nesting depth. It is mixed into the hash, which would otherwise cycle quickly along a list of equal items. */
  readonly depth: number;

  constructor(
    readonly tag: Tag,
    readonly fields: readonly Value[],
  ) {
    this.depth = 0;
    for (const field of fields) if (field instanceof Data && field.depth >= this.depth) this.depth = field.depth + 1;
    this.hash = hashAll(fields, mix(tag.kind === "symbol" ? hashOf(tag.name) : tag.index, this.depth));
    this.hasUndecided = fields.some(hasUndecided);
  }
}

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** Consecutive integers that have not been listed. `list` may refuse, since a range can be as wide as Int. */
export interface UnlistedRange extends Interval {
  list(): readonly Value[];
}

export class SetValue {
  readonly hasUndecided = false;
  readonly size: number;
  /** Its ends, if it is a run of consecutive integers. */
  readonly interval: Interval | undefined;
  private knownHash: number | undefined;

  /** The elements must be strictly ascending; `setOf` sees to that. */
  constructor(private content: readonly Value[] | UnlistedRange) {
    const [low, high] = "list" in content ? [content.low, content.high] : [content[0], content.at(-1)];
    this.size = "list" in content ? content.high - content.low + 1 : content.length;
    this.interval =
      typeof low === "number" && typeof high === "number" && high - low + 1 === this.size ? { low, high } : undefined;
  }

  get elements(): readonly Value[] {
    if ("list" in this.content) this.content = this.content.list();
    return this.content;
  }

  get least(): Value | undefined {
    return this.interval?.low ?? this.elements[0];
  }

  get greatest(): Value | undefined {
    return this.interval?.high ?? this.elements.at(-1);
  }

  get hash(): number {
    this.knownHash ??= this.interval ? hashAll([this.interval.low, this.interval.high], 9) : hashAll(this.elements, 7);
    return this.knownHash;
  }

  has(value: Value): boolean {
    if (this.interval) return this.interval.low <= (value as number) && (value as number) <= this.interval.high;
    const { elements } = this;
    let low = 0;
    let high = elements.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(elements[middle] as Value, value);
      if (order === 0) return true;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return false;
  }
}

export class Closure {
  /** `held` has the lambda's free variables, then the arguments supplied so far. */
  constructor(
    readonly lambda: Lambda,
    readonly held: readonly Value[],
  ) {}

  private knownHash: number | undefined;

  get hash(): number {
    this.knownHash ??= hashAll(this.held, this.lambda.id);
    return this.knownHash;
  }

  get hasUndecided(): boolean {
    return this.held.some(hasUndecided);
  }
}

/** A function given as data. `name` says how the user reaches it, such as `price` or `distance 3`. */
export class Table {
  readonly hasUndecided = false;
  readonly hash: number;

  constructor(
    readonly name: string,
    readonly entries: { get(key: Value): Value | undefined },
    private readonly domain: SetValue,
  ) {
    this.hash = hashOf(name);
  }

  get keys(): SetValue {
    return this.domain;
  }

  /** Each key with its value, ascending. */
  get pairs(): [Value, Value][] {
    return this.keys.elements.map((key) => [key, this.entries.get(key) as Value]);
  }
}

export const UNIT = new Data(tupleTag(0), []);
export const EMPTY_LIST = new Data(NIL, []);
export const EMPTY_SET = new SetValue([]);

/** A name in ASP that equals no other value. */
export const symbol = (name: string): Value => new Data(loneTag("symbol", name, 0), []);

export function tupleOf(fields: readonly Value[]): Data {
  return new Data(tupleTag(fields.length), fields);
}

export function listOf(items: readonly Value[]): Data {
  return items.reduceRight<Data>((rest, item) => new Data(CONS, [item, rest]), EMPTY_LIST);
}

export function itemsOf(list: Data): Value[] {
  const items: Value[] = [];
  for (let cell = list; cell.tag === CONS; cell = cell.fields[1] as Data) items.push(cell.fields[0] as Value);
  return items;
}

export function setOf(values: readonly Value[]): SetValue {
  const isAscending = (value: Value, i: number, all: readonly Value[]): boolean =>
    i === 0 || compare(all[i - 1] as Value, value) < 0;
  return new SetValue(values.every(isAscending) ? values : values.toSorted(compare).filter(isAscending));
}

export function hasUndecided(value: Value): boolean {
  return typeof value === "object" && value.hasUndecided;
}

export function holdsFunction(root: Value): boolean {
  const parts = [root];
  for (const part of parts) if (part instanceof Data) parts.push(...part.fields);
  return parts.some((part) => part instanceof Table || part instanceof Closure);
}

export function hashOf(value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "object") return value.hash;
  if (typeof value === "boolean") return value ? 3 : 5;
  let hash = 11;
  for (let i = 0; i < value.length; i++) hash = mix(hash, value.charCodeAt(i));
  return hash;
}

export function hashAll(values: readonly Value[], seed = 0): number {
  let hash = mix(seed, values.length);
  for (const value of values) hash = mix(hash, hashOf(value));
  return hash;
}

/**
 * The result has 30 bits, which JavaScript engines keep unboxed. Each step is one-to-one on those bits, so two lists
 * with different hashes still differ in hash when the same items are added to both.
 */
export function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) + next, 0x9e3779b1) & 0x3fffffff;
  return product ^ (product >>> 15);
}

function partsOf(value: Value): readonly Value[] | undefined {
  if (value instanceof Data) return value.fields;
  if (value instanceof SetValue) return value.elements;
  return value instanceof Closure ? value.held : undefined;
}

/** Unlike `compare`, this takes any two values: closures too, and values of different types. */
export function equal(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left.hash !== right.hash) return false;
  const pending: Value[] = [left, right];
  while (pending.length > 0) {
    const b = pending.pop() as Value;
    const a = pending.pop() as Value;
    if (a instanceof SetValue && a.interval) {
      if (b instanceof SetValue && a.size === b.size && a.interval.low === b.interval?.low) continue;
      return false;
    }
    const [partsA, partsB] = [partsOf(a), partsOf(b)];
    if (!partsA || partsA.length !== partsB?.length || headOf(a) !== headOf(b)) return false;
    if (hashOf(a) !== hashOf(b)) return false;
    for (let i = 0; i < partsA.length; i++)
      if (partsA[i] !== partsB[i]) pending.push(partsA[i] as Value, partsB[i] as Value);
  }
  return true;
}

function headOf(value: Value): Tag | Lambda | undefined {
  return value instanceof Data ? value.tag : value instanceof Closure ? value.lambda : undefined;
}

/** The language's order, on two values of one type. It keeps its own stack, since data can be very deep. */
export function compare(left: Value, right: Value): number {
  if (typeof left !== "object") return compareScalars(left, right);
  let pending: { as: readonly Value[]; bs: readonly Value[]; next: number }[] | undefined;
  let as: readonly Value[] = [left];
  let bs: readonly Value[] = [right];
  let next = 0;
  for (;;) {
    const a = as[next];
    const b = bs[next++];
    if (a === undefined || b === undefined) {
      const outer = as.length === bs.length ? pending?.pop() : undefined;
      if (!outer) return as.length - bs.length;
      ({ as, bs, next } = outer);
    } else if (a === b) continue;
    else if (typeof a !== "object") return compareScalars(a, b);
    else if (a instanceof Data && a.tag !== (b as Data).tag) return a.tag.index - (b as Data).tag.index;
    else {
      if (next < as.length || next < bs.length) {
        pending ??= [];
        pending.push({ as, bs, next });
      }
      as = partsOf(a) ?? [];
      bs = partsOf(b) ?? [];
      next = 0;
    }
  }
}

function compareScalars(a: number | boolean | string, b: Value): number {
  if (typeof a !== "string") return Number(a) - Number(b);
  const other = b as string;
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === other.charCodeAt(i)) i++;
  // JavaScript orders by UTF-16 unit, which puts astral characters too early.
  return (a.codePointAt(i) ?? -1) - (other.codePointAt(i) ?? -1);
}
