import { equal, hashAll, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import type { Row } from "../rules/rules.js";
import { decompose } from "../rules/terms.js";

/** The way to a part of a row: a column, then fields. */
export type Path = readonly number[];

const NO_ROWS: readonly Row[] = [];

/** Groups rows by the hash of some of their parts. It catches up with new rows when asked. */
class Index {
  private readonly buckets = new Map<number, Row[]>();
  private indexed = 0;

  constructor(
    private readonly rows: readonly Row[],
    private readonly paths: readonly Path[],
  ) {}

  /** At least the rows that have these parts. */
  near(parts: readonly Value[]): readonly Row[] {
    for (; this.indexed < this.rows.length; this.indexed++) {
      const row = this.rows[this.indexed] as Row;
      const key = this.paths.map((path) => partAt(row, path));
      if (!key.includes(undefined)) remember(this.buckets, hashAll(key as Value[]), () => []).push(row);
    }
    return this.buckets.get(hashAll(parts)) ?? NO_ROWS;
  }
}

function partAt(row: Row, path: Path): Value | undefined {
  let part = row[path[0] as number];
  for (let i = 1; i < path.length && part !== undefined; i++) part = decompose(part)?.fields[path[i] as number];
  return part;
}

export class Relation {
  readonly rows: Row[];
  private readonly indexes = new Map<string, Index>();
  private whole: Index | undefined;

  /** The rows must differ. */
  constructor(rows: readonly Row[] = []) {
    this.rows = [...rows];
  }

  index(paths: readonly Path[]): Index {
    return remember(this.indexes, paths.join(";"), () => new Index(this.rows, paths));
  }

  has(row: Row): boolean {
    this.whole ??= this.index(row.map((_, column) => [column]));
    return this.whole.near(row).some((other) => other.every((value, i) => equal(value, row[i] as Value)));
  }

  /** Whether the row is new. */
  add(row: Row): boolean {
    if (this.has(row)) return false;
    this.rows.push(row);
    return true;
  }
}
