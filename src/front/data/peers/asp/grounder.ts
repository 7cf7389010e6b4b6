import { requireSetSize } from "../../../../core/primitives.js";
import { at, defined } from "../../../../support/invariant.js";
import { MAX_INT } from "../../../../support/limits.js";
import { reject } from "../../../../support/report/diagnostic.js";
import { type Place, positionOf } from "../../../../support/report/source.js";
import { quoted } from "../../../../support/report/wording.js";
import { type Datum, numberAt, wordAt } from "../datum.js";
import { Definitions, type Reading } from "../reading.js";
import type { Chain } from "../scanner.js";
import type { Constant, Mentions, Term } from "./tree.js";

/** Each gives NaN where it is undefined. */
const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "^": (a, b) => a ^ b,
  "?": (a, b) => a | b,
  "&": (a, b) => a & b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a - (a % b)) / b,
  "\\": (a, b) => a % b,
  "**": (a, b) => (b < 0 ? Number.NaN : a ** b),
};

/** Works out constants and arithmetic, and expands intervals and pools, as clingo does. */
export class Grounder {
  private readonly definitions = new Definitions<readonly Datum[]>();

  constructor(
    private readonly names: ReadonlyMap<string, Mentions>,
    private readonly reading: Reading,
  ) {}

  /** Each way to choose a value for every term. */
  rows(terms: readonly Term[], place: Place): Datum[][] {
    const choices = terms.map((term) => this.values(term));
    const count = choices.reduce((product, { length }) => (length === 0 ? 0 : product * length), 1);
    requireSetSize(count, place);
    this.reading.spend(count, place);
    const rows: Datum[][] = [];
    for (let row = 0; row < count; row++) {
      let stride = count;
      rows.push(
        choices.map((options) => {
          stride /= options.length;
          return at(options, Math.floor(row / stride) % options.length);
        }),
      );
    }
    return rows;
  }

  /** The value of `#const name`, if the file has one. */
  constant(name: string, use: Place): readonly Datum[] | undefined {
    const constants = this.names.get(name)?.constants ?? [];
    if (constants.length === 0) return undefined;
    return this.definitions.get(name, use, () => this.values(decisive(name, constants).value));
  }

  private values(term: Term): readonly Datum[] {
    if (term.kind === "number" || term.kind === "string") return [term];
    const { place } = term;
    const values = this.reading.nested(place, (): readonly Datum[] => {
      switch (term.kind) {
        case "unreadable":
          throw term.error;
        case "function": {
          const constant = term.items.length === 0 ? this.constant(term.name, place) : undefined;
          if (constant) return constant.map((value) => ({ ...value, place }));
          return this.rows(term.items, place).map((items) => wordAt(place, term.name, items));
        }
        case "tuple":
          return this.rows(term.items, place).map((items) => ({ kind: "tuple", items, place }));
        case "pool":
          return term.items.flatMap((item) => this.values(item));
        case "prefix":
          return this.values(term.operand).map((operand) => this.prefix(term.operator, operand, place));
        case "chain":
          return this.chain(term);
      }
    });
    if (term.kind !== "chain") this.reading.spend(values.length, place);
    return values;
  }

  private prefix(operator: string, written: Datum, place: Place): Datum {
    if (operator === "|") return numberAt(place, Math.abs(this.integer(written)));
    if (operator === "~") return numberAt(place, ~this.integer(written));
    // A minus sign negates a number, and is part of the name of any other term.
    const known = this.reading.fromModel(written);
    const operand = known?.kind === "number" ? known : written;
    if (operand.kind === "number") return numberAt(place, -operand.value);
    if (operand.kind !== "word") this.reading.refuse(operand, "a number or a name");
    return wordAt(place, operand.value.startsWith("-") ? operand.value.slice(1) : `-${operand.value}`, operand.items);
  }

  private chain({ first, links, place }: Chain<Term>): readonly Datum[] {
    const operands = [first, ...links.map(({ operand }) => operand)].map((operand) => this.values(operand));
    if (at(links, 0).operator === "**")
      return operands.reduceRight((right, left) => this.apply("**", left, right, place));
    return operands.reduce((left, right, i) => this.apply(at(links, i - 1).operator, left, right, place));
  }

  private apply(operator: string, left: readonly Datum[], right: readonly Datum[], place: Place): Datum[] {
    this.reading.spend(left.length * right.length, place);
    return left.flatMap((a) =>
      right.flatMap((b) => {
        if (operator === "..") return this.reading.range(this.integer(a), this.integer(b), place);
        const value = defined(OPERATORS[operator])(this.integer(a), this.integer(b));
        if (Number.isNaN(value))
          reject(operator === "**" ? "this has a negative exponent" : "this divides by zero", place);
        if (Math.abs(value) > MAX_INT) reject(`this comes to a number outside -${MAX_INT} to ${MAX_INT}`, place);
        return numberAt(place, value);
      }),
    );
  }

  /** Clingo computes in 32 bits and wraps around, which no data can mean. */
  private integer(datum: Datum): number {
    const value = this.reading.integer(datum);
    return Math.abs(value) <= MAX_INT ? value : this.reading.refuse(datum, `a number from -${MAX_INT} to ${MAX_INT}`);
  }
}

function decisive(name: string, constants: readonly Constant[]): Constant {
  const overriding = constants.filter(({ overrides }) => overrides);
  const [first, second] = (overriding.length > 0 ? overriding : constants) as [Constant, Constant?];
  if (!second) return first;
  return reject(`the constant ${quoted(name)} is already set at line ${positionOf(first.place).line}`, second.place);
}
