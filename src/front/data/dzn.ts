import { reject } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { ArrayValues } from "./arrays.js";
import type { Datum } from "./datum.js";
import { type Entry, looseName } from "./entry.js";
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
      if (this.takes(";")) continue;
      const { start } = this;
      const name = this.name();
      const place = this.since(start);
      this.expect("=", "a data file holds only assignments, such as `n = 8;`");
      const datum = this.term();
      if (this.token) this.expect(";");
      this.named.set(name, datum);
      entries.push({
        name,
        place,
        read: (type, reading) => new ArrayValues(name, this.named, reading).reader.value(datum, type),
      });
    }
    // No `given` starts with a capital, so `N` is for `n`, unless the file has that too.
    const exact = new Set(entries.flatMap(({ name }) => (/^\p{Lu}/u.test(name) ? [] : looseName(name))));
    return entries.map((entry) => ({ ...entry, isLoose: !exact.has(looseName(entry.name)) }));
  }

  protected other(): Datum {
    const { start } = this;
    if (this.takes("{")) return { kind: "set", items: this.closed("}"), place: this.since(start) };
    if (this.takes("[|")) return this.matrix(start);
    if (this.takes("[")) return this.list(start);
    const value = /^[\p{L}']/u.test(this.token) ? this.name() : this.unexpected("a value");
    const items = this.takes("(") ? this.closed(")") : undefined;
    const place = this.since(start);
    if (!items) return { ...(this.named.get(value) ?? { kind: "word", value, items: [] }), place };
    const elements = items.at(-1);
    if (!/^array\dd$/.test(value) || elements?.kind !== "array") return { kind: "word", value, items, place };
    return {
      kind: "array",
      items: elements.items,
      indexes: items.length > 1 ? items.slice(0, -1) : [elements.items.length],
      place,
    };
  }

  /** `[7, 8]`, or with indexes, `[a: 7, b: 8]`. If only the first has one, they count up from it. */
  private list(start: number): Datum {
    const [keys, items]: [Datum[], Datum[]] = [[], []];
    while (!this.takes("]")) {
      const first = this.term();
      if (this.takes(":")) keys.push(first);
      items.push(keys.at(-1) === first ? this.term() : first);
      if (this.token !== "]") this.expect(",", "or `]`");
    }
    const [place, [first]] = [this.since(start), keys];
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
    const odd = rows.find(({ length }) => length !== width);
    if (odd) reject(`this row has ${odd.length} items, but the first has ${width}`, odd[0]?.place);
    return { kind: "array", items: rows.flat(), indexes: [rows.length, width], place: this.since(start) };
  }
}
