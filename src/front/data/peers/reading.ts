import { requireSetSize } from "../../../core/primitives.js";
import { CONS, Data, itemsOf, NIL, SetValue, Table, type Value } from "../../../core/value.js";
import { remember, times } from "../../../support/collections.js";
import { MAX_DATA_DEPTH, MAX_SET_SIZE } from "../../../support/limits.js";
import { exceed, reject } from "../../../support/report/diagnostic.js";
import { type Place, type Source, textOf } from "../../../support/report/source.js";
import { quoted, shortened } from "../../../support/report/wording.js";
import type { ReadContext } from "../entry.js";
import { arrayAt, bareName, type Datum, numberAt, wordAt } from "./datum.js";
import { tooDeep } from "./scanner.js";

export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);

/** The text of a word that could be a name of the model. */
export function freeName(datum: Datum): string | undefined {
  const name = bareName(datum);
  return name === undefined || /^(?:true|false)$|^[-#]/.test(name) ? undefined : name;
}

/** The state of reading one `given`: what it has cost so far, and the names of the model that it has used. */
export class Reading {
  private readonly known = new Map<string, Datum | undefined>();
  private depth = 0;
  /** A short file can describe a huge value. This covers any value that is written out, and the largest set. */
  private allowance: number;

  constructor(
    readonly name: string,
    private readonly source: Source,
    readonly context: ReadContext,
    /** The names that the file sets. */
    private readonly assigned: { has(name: string): boolean },
  ) {
    this.allowance = 4 * MAX_SET_SIZE + 4 * source.text.length;
  }

  spend(steps: number, place: Place): void {
    this.allowance -= steps;
    if (this.allowance < 0)
      exceed(`${quoted(this.name)} in ${this.source.file} is too large to work out`, place, {
        hint: "give less data, or compute it in the model",
      });
  }

  /** Takes one step, one level further down. */
  nested<T>(place: Place, compute: () => T): T {
    this.spend(1, place);
    if (this.depth >= MAX_DATA_DEPTH) tooDeep(place);
    this.depth++;
    try {
      return compute();
    } finally {
      this.depth--;
    }
  }

  refuse({ place }: Datum, wanted: string, hint?: string): never {
    const found = shortened(textOf(place).slice(0, 1000).replace(/\s+/g, " "), 40);
    reject(`${quoted(this.name)} in ${this.source.file} needs ${wanted} here, but has ${found}`, place, { hint });
  }

  /** The model's value for a word, if that is a name which the model defines. */
  fromModel(word: Datum): Datum | undefined {
    const name = freeName(word);
    const datum = name === undefined ? undefined : (this.lookUp(name, word) ?? this.lookUp(this.alias(name), word));
    return datum && { ...datum, place: word.place };
  }

  /** Where no word will do, a word is a name that the model must define. */
  operand(datum: Datum): Datum {
    const [name, known] = [freeName(datum), this.fromModel(datum)];
    if (known || name === undefined) return known ?? datum;
    reject(`${quoted(name)} has no value in ${this.source.file}, and no known value in the model`, datum.place, {
      hint: `${quoted(this.name)} needs it; ${this.howToDefine(name)}`,
    });
  }

  howToDefine(name: string): string {
    const alias = this.alias(name);
    return `set ${quoted(name)} in the file${isCapitalised(alias) ? "" : `, or define ${quoted(alias)} in the model`}`;
  }

  number(datum: Datum): number {
    const operand = this.operand(datum);
    if (operand.kind !== "number") this.refuse(datum, "a number");
    return Math.abs(operand.value) <= Number.MAX_SAFE_INTEGER ? operand.value : this.refuse(datum, "a smaller number");
  }

  integer(datum: Datum): number {
    const value = this.number(datum);
    return Number.isInteger(value) ? value : this.refuse(datum, "a whole number");
  }

  range(low: number, high: number, place: Place): Datum[] {
    const size = Math.max(0, high - low + 1);
    requireSetSize(size, place);
    this.spend(size, place);
    return times(size, (i) => numberAt(place, low + i));
  }

  /** The datum as clingo prints it. Data that hold no set or array are equal just if their texts are. */
  text(datum: Datum): string {
    if (datum.kind === "number") return String(datum.value);
    if (datum.kind === "absent") return "<>";
    if ("value" in datum) this.spend(datum.value.length, datum.place);
    if (datum.kind === "string") return `"${datum.value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
    const items = this.nested(datum.place, () => datum.items.map((item) => this.text(item)));
    if (datum.kind === "word") return items.length > 0 ? `${datum.value}(${items})` : datum.value;
    if (datum.kind === "tuple") return `(${items}${items.length === 1 ? "," : ""})`;
    if (datum.kind === "record") return `(${items.map((item, i) => `${datum.fields[i]}:${item}`).sort()})`;
    return datum.kind === "set" ? `{${[...new Set(items)].sort()}}` : `[${items}]`;
  }

  /** A model can't define `JOBS` or `Jobs`, so its `jobs` stands in, unless the file has a `jobs` of its own. */
  private alias(name: string): string {
    const lower = /\p{Ll}/u.test(name) ? name.replace(/^./u, (initial) => initial.toLowerCase()) : name.toLowerCase();
    return this.assigned.has(lower) ? name : lower;
  }

  private lookUp(name: string, { place }: Datum): Datum | undefined {
    return remember(this.known, name, () => {
      const value = this.context.knownValue(name);
      return value === undefined ? undefined : this.datumOf(value, place);
    });
  }

  private datumOf(value: Value, place: Place): Datum {
    if (typeof value === "number") return numberAt(place, value);
    if (typeof value === "string") return { kind: "string", value, place };
    if (typeof value === "boolean") return wordAt(place, String(value));
    const all = (values: readonly Value[]): Datum[] =>
      values.map((part) => this.nested(place, () => this.datumOf(part, place)));
    if (value instanceof SetValue) return { kind: "set", items: all(value.elements), place };
    if (value instanceof Table)
      return arrayAt(place, all(value.pairs.map(([, result]) => result)), [all(value.keys.elements)]);
    if (!(value instanceof Data))
      reject(`${quoted(textOf(place))} is a function of the model, which a data file can't use`, place);
    const { tag, fields } = value;
    if (tag === CONS || tag === NIL) return arrayAt(place, all(itemsOf(value)));
    if (tag.fieldNames) return { kind: "record", items: all(fields), fields: tag.fieldNames, place };
    return tag.kind === "tuple" ? { kind: "tuple", items: all(fields), place } : wordAt(place, tag.name, all(fields));
  }
}

/** The values of the names that a file sets. Each is computed when it is first needed, so their order is free. */
export class Definitions<T> {
  private readonly values = new Map<string, T>();
  private readonly pending = new Set<string>();

  get(name: string, use: Place, compute: () => T): T {
    return remember(this.values, name, () => {
      if (this.pending.has(name)) reject(`the value of ${quoted(name)} depends on itself`, use);
      this.pending.add(name);
      try {
        return compute();
      } finally {
        this.pending.delete(name);
      }
    });
  }
}
