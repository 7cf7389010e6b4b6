import type { Value } from "../../../../core/value.js";
import { zip } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import { reject, warning } from "../../../../support/report/diagnostic.js";
import { type Place, positionOf } from "../../../../support/report/source.js";
import { plural, quoted } from "../../../../support/report/wording.js";
import { isBuiltin, printType, recordInData, resolved, type Type } from "../../../types/type.js";
import { constructorNamed } from "../../constructors.js";
import { type Column, fromRows, type Layout } from "../../tables/columns.js";
import type { Datum } from "../datum.js";
import { DatumReader } from "../values.js";

/** A fact without intervals or pools. */
export interface Atom {
  readonly items: readonly Datum[];
  readonly place: Place;
}

/** The facts of one name and one arity. They are grounded only if they are chosen. */
export interface Predicate {
  readonly arity: number;
  readonly place: Place;
  atoms(): readonly Atom[];
}

/** Also reads facts: as the rows of a table, or as a single value. */
export class FactReader extends DatumReader {
  table(predicates: readonly Predicate[], layout: Layout, type: Type): Value {
    const { name, context } = this.reading;
    const { columns } = layout;
    const wrongArity = (place: Place): never =>
      reject(
        `${quoted(name)} is of type ${printType(type)}, so its facts need ${plural(columns.length, "argument")}`,
        place,
      );
    const fitsOnceSpread = ({ arity, atoms }: Predicate): boolean =>
      arity < columns.length && atoms().some((atom) => spread(atom, columns).cells.length === columns.length);
    const atoms = this.chosen(predicates, [({ arity }) => arity === columns.length, fitsOnceSpread]);
    const shape = atoms[0] && spread(atoms[0], columns).shape;
    const rows = atoms.map((atom) => {
      const { place } = atom;
      const row = spread(atom, columns);
      if (row.cells.length !== columns.length) wrongArity(place);
      if (row.shape !== shape)
        reject(`this fact has other terms than that of line ${positionOf(at(atoms, 0).place).line}`, place, {
          hint: `${printType(type)} would lose the difference; read such a term as a constructor or a String`,
        });
      return {
        cells: zip(row.cells, columns).map(([cell, column]) => this.value(cell, column.type)),
        place: () => place,
      };
    });
    return fromRows(name, layout, rows, context.warn);
  }

  /** The value of each fact, for a type that is no collection. */
  singles(predicates: readonly Predicate[], wanted: Type): [Value, Place][] {
    const type = resolved(wanted);
    const width =
      type.kind === "tuple" ? type.items.length : isBuiltin(type, "Bool") ? 0 : recordInData(type)?.fields.length;
    const atoms = this.chosen(predicates, [({ arity }) => arity === width || arity === 1]);
    return atoms.map(({ items, place }) => {
      if (items.length === 1) return [this.value(at(items, 0), type), place];
      if (items.length === 0 && isBuiltin(type, "Bool")) return [true, place];
      return [this.row({ kind: "tuple", items, place }, items, type), place];
    });
  }

  /** Any term can be a String, since one argument often holds both numbers and names. */
  protected override string(datum: Datum, type: Type): string {
    if (datum.kind === "number" && !Number.isSafeInteger(datum.value)) this.mismatch(datum, type, "put it in quotes");
    return datum.kind === "string" ? datum.value : this.reading.text(datum);
  }

  /**
   * To clingo, `p/1` and `p/2` are unrelated. This takes those that pass the first test that any passes. If none does,
   * it takes all, so that reading them gives the error.
   */
  private chosen(predicates: readonly Predicate[], tests: readonly ((predicate: Predicate) => boolean)[]): Atom[] {
    const { name, context } = this.reading;
    const test = predicates.length > 1 ? tests.find((each) => predicates.some(each)) : undefined;
    const chosen = test ? predicates.filter(test) : predicates;
    const other = predicates.find((predicate) => !chosen.includes(predicate));
    if (other) {
      const message = `the facts of ${quoted(name)} with ${plural(other.arity, "argument")} are ignored`;
      const hint = `its type calls for those with ${at(chosen, 0).arity}`;
      context.warn(warning(message, other.place, { hint }));
    }
    return chosen.flatMap(({ atoms }) => atoms());
  }
}

/**
 * A fact with too few arguments may group them, as in `at(r, (2, 3))` or `at(r, pos(2, 3))`. The shape names the terms
 * that were taken apart.
 */
function spread({ items }: Atom, columns: readonly Column[]): { cells: readonly Datum[]; shape: string } {
  if (items.length >= columns.length) return { cells: items, shape: "" };
  const cells: Datum[] = [];
  const shapes = items.map((item) => {
    const isGroup =
      item.kind === "tuple" ||
      (item.kind === "word" && item.items.length > 0 && !hasConstructor(columns[cells.length], item.value));
    for (const cell of isGroup ? item.items : [item]) cells.push(cell);
    return isGroup ? `${item.kind === "word" ? item.value : ""}/${item.items.length}` : "";
  });
  return { cells, shape: shapes.join() };
}

function hasConstructor(column: Column | undefined, name: string): boolean {
  const type = column && resolved(column.type);
  return type?.kind === "named" && constructorNamed(name, type.declared) !== undefined;
}
