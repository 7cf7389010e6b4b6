import { defined } from "../../support/invariant.js";
import { MAX_INT, MAX_SET_SIZE } from "../../support/limits.js";
import { exceed, reject } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { didYouMean, plural, quoted } from "../../support/report/wording.js";
import type { Constants } from "../constants.js";
import type { Part } from "../rules.js";
import type { SortExpression, StatementOf, Test } from "../statements.js";
import { evaluated, keyOf, mapTerm, number, subterms, symbol, type Term } from "../terms.js";
import { combinations, listedSort, membersOf, type Sort, sizeBound, someMember } from "./sorts.js";

const NOT_BASIC = "a basic sort has only numbers and names";

/** Turns sort definitions into sorts, in the order of the source. */
export class Definitions {
  readonly sorts = new Map<string, Sort>();
  /**
   * The sorts whose union is `#dom`: every range, concatenation and record so far, and the subterms of listed terms.
   */
  readonly parts: Sort[] = [];

  constructor(
    private readonly constants: Constants,
    place: Place,
  ) {
    this.sorts.set(
      "#nat",
      this.register({ kind: "range", name: "#nat", low: 0, high: defined(constants.maxint), place }),
    );
  }

  define({ name, sort: expression, place }: StatementOf<"sort">): void {
    if (this.sorts.has(name))
      reject(`the sort ${quoted(name)} is ${name === "#nat" ? "built in" : "defined twice"}`, place);
    const sort = { ...this.resolve(expression), name };
    if (membersOf(sort).next().done) reject(`the sort ${quoted(name)} is empty`, expression.place);
    this.sorts.set(name, sort);
  }

  named(name: string, place: Place): Sort {
    return (
      this.sorts.get(name) ??
      reject(`there is no sort ${quoted(name)}`, place, {
        hint: didYouMean(name, this.sorts.keys()) ?? "a sort is defined before it is used",
      })
    );
  }

  private register(sort: Sort): Sort {
    this.parts.push(sort);
    return sort;
  }

  private resolve(expression: SortExpression): Sort {
    const { place } = expression;
    switch (expression.kind) {
      case "named":
        return this.named(expression.name, place);
      case "listed": {
        const terms = expression.terms.map((term) => this.member(term));
        this.register(listedSort(subterms(terms), place));
        return listedSort(terms, place);
      }
      case "range":
        return this.register(range(this.member(expression.low), this.member(expression.high), place));
      case "concatenation":
        return this.register(
          concatenation(
            expression.pieces.map((piece) => [this.resolve(piece), piece.place]),
            place,
          ),
        );
      case "record":
        return this.register(this.record(expression));
      default:
        return {
          kind: expression.kind,
          left: this.resolve(expression.left),
          right: this.resolve(expression.right),
          place,
        };
    }
  }

  private member(written: Term): Term {
    return mapTerm(written, (part) => {
      const term = this.constants.resolve(part);
      const value = evaluated(term);
      if (value !== undefined) return natural(value, term.place, this.constants);
      return term.kind === "symbol" ? term : reject("a sort holds numbers, names and records of them", term.place);
    });
  }

  private record({ name, fields, test, place }: Extract<SortExpression, { kind: "record" }>): Sort {
    const sorts = fields.map(({ sort }) => this.resolve(sort));
    const variables = fields.map(({ variable }) => variable?.name);
    const repeated = fields.find(({ variable }, i) => variable && variables.indexOf(variable.name) < i)?.variable;
    if (repeated) reject(`${quoted(repeated.name)} names two fields of this record`, repeated.place);
    const comparisons = (part: Test): Part[] => ("tests" in part ? part.tests.flatMap(comparisons) : [part]);
    for (const { name: relation, args } of test ? comparisons(test) : []) {
      for (const side of args) {
        const sort =
          sorts[variables.indexOf(keyOf(side))] ??
          reject(`${quoted(keyOf(side))} names no field of this record`, side.place);
        if (/[<>]/.test(relation) && someMember(sort, "record"))
          reject(`${quoted(relation)} compares only members of basic sorts`, side.place, { hint: NOT_BASIC });
      }
    }
    return { kind: "record", functor: name, fields: sorts, variables, test, place };
  }
}

export function natural(value: number, place: Place, { maxint = MAX_INT }: Constants): Term {
  if (value >= 0 && value <= maxint) return number(value, place);
  return reject(`${value} is not between 0 and \`#maxint\`, which is ${maxint}`, place, {
    hint: value > 0 ? `start the program with \`#maxint = ${value}.\`` : undefined,
  });
}

export function requireListable(size: number, place: Place): void {
  if (size > MAX_SET_SIZE)
    exceed(`this sort would have to be listed, and may hold more than ${plural(MAX_SET_SIZE, "term")}`, place, {
      hint: "use smaller sorts",
    });
}

function range(low: Term, high: Term, place: Place): Sort {
  if (low.kind === "number" && high.kind === "number") {
    if (low.value > high.value) reject(`this range is empty, since ${low.value} is above ${high.value}`, place);
    return { kind: "range", low: low.value, high: high.value, place };
  }
  const [first, last] = [keyOf(low), keyOf(high)];
  if (low.kind !== high.kind) {
    const name = low.kind === "number" ? high : low;
    reject(`there is no constant ${quoted(keyOf(name))}`, name.place, {
      hint: `define it with \`#const ${keyOf(name)} = 5.\`, say`,
    });
  }
  if (first > last) reject(`this range is empty, since ${quoted(first)} comes after ${quoted(last)}`, place);
  if (first.length > last.length) reject(`${quoted(first)} is longer than ${quoted(last)}`, place);
  return listedSort(
    namesBetween(first, last, place).map((name) => symbol(name, [], place)),
    place,
  );
}

const ALPHABETS = ["0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "_", "abcdefghijklmnopqrstuvwxyz"];

/** The names from `first` to `last`. Each character is of a class that one of the bounds has at that position. */
function namesBetween(first: string, last: string, place: Place): string[] {
  let [prefixes, names] = [[""], [] as string[]];
  for (const [i, character] of [...last].entries()) {
    const alphabet = ALPHABETS.filter(
      (letters) => letters.includes(character) || letters.includes(first[i] ?? character),
    ).join("");
    requireListable(prefixes.length * alphabet.length, place);
    prefixes = prefixes
      .flatMap((prefix) => [...alphabet].map((letter) => prefix + letter))
      .filter((prefix) => prefix >= first.slice(0, i + 1) && prefix <= last);
    if (i + 1 >= first.length) names = names.concat(prefixes);
  }
  return names;
}

function concatenation(pieces: readonly (readonly [Sort, Place])[], place: Place): Sort {
  for (const [sort, where] of pieces)
    if (someMember(sort, "record")) reject("only basic sorts can be concatenated", where, { hint: NOT_BASIC });
  const sorts = pieces.map(([sort]) => sort);
  if (sorts.length === 1) return defined(sorts[0]);
  requireListable(
    sorts.reduce((size, sort) => size * sizeBound(sort), 1),
    place,
  );
  const terms = Array.from(combinations(sorts), (parts) => {
    const text = parts.map(keyOf).join("");
    if (/^[a-z]/.test(text) && text !== "not") return symbol(text, [], place);
    return Number(text) <= MAX_INT && /^\d+$/.test(text)
      ? number(Number(text), place)
      : reject(`${quoted(text)} is neither a name nor a number`, place);
  });
  return listedSort(terms, place);
}
