import { reject } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import { type Entry, normalisedName } from "../entry.js";
import { ArrayValues } from "./arrays.js";
import type { Datum } from "./datum.js";
import { Scanner } from "./scanner.js";

/** MiniZinc's data files. */
export function dznEntries(source: Source): Entry[] {
  return new DznScanner(source).entries();
}

class DznScanner extends Scanner {
  constructor(source: Source) {
    super(source, /\s+|\/\*[\s\S]*?\*\/|%.*/y);
  }

  entries(): Entry[] {
    const entries: Entry[] = [];
    while (this.token) {
      if (this.accept(";")) continue;
      const { start } = this;
      const name = this.name();
      const place = this.placeFrom(start);
      this.expect("=", "a data file holds only assignments, such as `n = 8;`");
      const datum = this.term();
      if (this.token) this.expect(";");
      this.assignments.set(name, datum);
      entries.push({
        name,
        place,
        read: (type, context) => new ArrayValues(name, this.assignments, context).reader.value(datum, type),
      });
    }
    // No `given` starts with a capital, so `N` fills the `given` named `n`, unless the file also has an `n`.
    const exact = new Set(entries.flatMap(({ name }) => (/^\p{Lu}/u.test(name) ? [] : normalisedName(name))));
    return entries.map((entry) => ({ ...entry, matchesLoosely: !exact.has(normalisedName(entry.name)) }));
  }

  protected otherTerm(): Datum {
    const { start } = this;
    if (this.accept("{")) return { kind: "set", items: this.termsThrough("}"), place: this.placeFrom(start) };
    if (this.accept("[|")) return this.matrix(start);
    if (this.accept("[")) return this.list(start);
    const value = /^[\p{L}']/u.test(this.token) ? this.name() : this.unexpected("a value");
    const items = this.accept("(") ? this.termsThrough(")") : undefined;
    const place = this.placeFrom(start);
    if (!items) return { ...(this.assignments.get(value) ?? { kind: "word", value, items: [] }), place };
    const elements = items.at(-1);
    if (!/^array\dd$/.test(value) || elements?.kind !== "array") return { kind: "word", value, items, place };
    return {
      kind: "array",
      items: elements.items,
      indexes: items.length > 1 ? items.slice(0, -1) : [elements.items.length],
      place,
    };
  }

  /**
   * Reads `[7, 8]` or, with indexes, `[a: 7, b: 8]`. If only the first item has an index, the others count up from it.
   */
  private list(start: number): Datum {
    const [keys, items]: [Datum[], Datum[]] = [[], []];
    while (!this.accept("]")) {
      const first = this.term();
      if (this.accept(":")) keys.push(first);
      items.push(keys.at(-1) === first ? this.term() : first);
      if (this.token !== "]") this.expect(",", "or `]`");
    }
    const [place, [first]] = [this.placeFrom(start), keys];
    const counted =
      first?.kind === "number" && keys.length === 1
        ? items.map((_, i) => ({ ...first, value: first.value + i }))
        : keys;
    return { kind: "array", items, indexes: [first ? { kind: "set", items: counted, place } : items.length], place };
  }

  private matrix(start: number): Datum {
    const all = [this.terms("|", "|]")];
    while (this.advance() === "|") all.push(this.terms("|", "|]"));
    const rows = all.filter(({ length }) => length > 0);
    const width = rows[0]?.length ?? 0;
    const ragged = rows.find(({ length }) => length !== width);
    if (ragged) reject(`this row has ${ragged.length} items, but the first has ${width}`, ragged[0]?.place);
    return { kind: "array", items: rows.flat(), indexes: [rows.length, width], place: this.placeFrom(start) };
  }
}
