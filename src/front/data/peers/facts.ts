import { requireSetSize } from "../../../core/primitives.js";
import type { Value } from "../../../core/value.js";
import { remember, zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { reject } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { isBuiltin, printType, resolved, type Type } from "../../types/type.js";
import type { Entry, ReadContext } from "../entry.js";
import { fromRows, layoutOf } from "../tables/columns.js";
import { type Datum, DatumReader } from "./datum.js";
import { Scanner } from "./scanner.js";

/** The arguments of one ground fact. */
type Fact = Datum & { readonly kind: "tuple" | "set" };

const ONLY_FACTS = "a data file holds only facts, such as `edge(1,2).`, and `#const`";

export function factEntries(source: Source): Entry[] {
  return [...new FactScanner(source).facts()].map(([name, facts]) => ({
    name,
    place: at(facts, 0).place,
    read: (type, context) => readFacts(name, facts, type, context),
  }));
}

function readFacts(name: string, facts: readonly Fact[], type: Type, { warn }: ReadContext): Value {
  const [reader, layout] = [new DatumReader(name), layoutOf(type)];
  if (!layout) {
    const [fact, duplicate] = facts as [Fact, Fact?];
    if (duplicate)
      reject(`${quoted(name)} is a single ${printType(type)}, but has several facts`, duplicate.place, {
        hint: "declare it as a Set",
      });
    if (fact.items.length === 0 && isBuiltin(type, "Bool")) return true;
    return fact.items.length === 1
      ? reader.value(at(fact.items, 0), type)
      : reader.row(fact, fact.items, resolved(type));
  }
  const { columns } = layout;
  const rows = facts.map(({ items, place }) => {
    const cells =
      items.length === columns.length
        ? items
        : items.flatMap((item) =>
            item.kind === "tuple" || (item.kind === "word" && item.items.length > 0) ? item.items : [item],
          );
    if (cells.length !== columns.length)
      reject(
        `${quoted(name)} is of type ${printType(type)}, so its facts need ${plural(columns.length, "argument")}`,
        place,
      );
    return { cells: zip(cells, columns).map(([cell, column]) => reader.value(cell, column.type)), place: () => place };
  });
  return fromRows(name, layout, rows, warn);
}

class FactScanner extends Scanner {
  constructor(source: Source) {
    super(source, /\s+|%\*[\s\S]*?\*%|%.*/y);
  }

  facts(): Map<string, Fact[]> {
    const facts = new Map<string, Fact[]>();
    while (this.token) {
      const { start } = this;
      if (this.accept("#show")) while (this.token && this.token !== ".") this.advance();
      else {
        const isConstant = this.accept("#const");
        const name = /^_*\p{Ll}/u.test(this.token) ? this.name() : this.unexpected("a fact", ONLY_FACTS);
        const rows = isConstant ? [[this.constant(name)]] : this.accept("(") ? this.pool() : [[]];
        const known = remember(facts, name, () => []);
        for (const items of rows) known.push({ kind: "tuple", items, place: this.placeFrom(start) });
      }
      this.expect(".", ONLY_FACTS);
    }
    return new Map([...facts].filter(([, { length }]) => length > 0));
  }

  protected otherTerm(): Datum {
    const { start } = this;
    const value = /^_*\p{Ll}/u.test(this.token) ? this.name() : this.unexpected("a value", ONLY_FACTS);
    const items = this.accept("(") ? this.termsThrough(")") : [];
    return {
      ...((items.length === 0 && this.assignments.get(value)) || { kind: "word", value, items }),
      place: this.placeFrom(start),
    };
  }

  private constant(name: string): Datum {
    this.expect("=");
    const value = this.term();
    this.assignments.set(name, value);
    return value;
  }

  /** `(1..2, a; 7, b)` stands for three rows. */
  private pool(): Datum[][] {
    const alternatives = [this.terms(";", ")")];
    while (this.advance() === ";") alternatives.push(this.terms(";", ")"));
    return alternatives.flatMap((terms) =>
      terms.reduce<Datum[][]>(
        (rows, term) => {
          const options = term.kind === "set" ? term.items : [term];
          requireSetSize(rows.length * options.length, term.place);
          return rows.flatMap((row) => options.map((option) => [...row, option]));
        },
        [[]],
      ),
    );
  }
}
