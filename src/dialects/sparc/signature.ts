import { balanced, zip } from "../../support/collections.js";
import { reject } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import { type Place, textOf } from "../../support/report/source.js";
import { didYouMean, ordinal, plural, quoted } from "../../support/report/wording.js";
import type { Constants } from "../constants.js";
import { type Part, withoutStrongNegation } from "../rules.js";
import { type Statement, statementsOf } from "../statements.js";
import { argsOf, evaluated, isGround, isHidden, keyOf, number, type Term } from "../terms.js";
import { Definitions } from "./definitions.js";
import { has, listedSort, type Sort, someMember } from "./sorts.js";

/** The sorts of a program, and the sorts of its predicates' arguments. */
export class Signature {
  readonly predicates = new Map<string, readonly Sort[]>();
  private readonly definitions: Definitions;
  private readonly domain: Sort;
  /** The functors of the records in any sort, each written as `f/2`. */
  private readonly records: ReadonlySet<string>;

  constructor(statements: readonly Statement[], constants: Constants, start: Place) {
    const definitions = new Definitions(constants, start);
    // Stop at the first error in a sort, since every use of that sort would be an error too.
    for (const definition of statementsOf(statements, "sort")) definitions.define(definition);
    const { parts, sorts } = definitions;
    this.definitions = definitions;
    this.domain = balanced(parts, listedSort([], start), (left, right) => ({ kind: "+", left, right, place: start }));
    if (!sorts.has("#dom")) sorts.set("#dom", { ...this.domain, name: "#dom" });
    this.records = new Set(
      parts.flatMap((sort) =>
        sort.kind === "record"
          ? `${sort.functor}/${sort.fields.length}`
          : sort.kind === "listed"
            ? Array.from(sort.terms.values(), functorOf)
            : [],
      ),
    );

    const problems = new Problems();
    for (const { shape, place } of statementsOf(statements, "predicate")) {
      problems.attempt(() => {
        if (this.predicates.has(shape.name)) reject(`the predicate ${quoted(shape.name)} is declared twice`, place);
        this.predicates.set(
          shape.name,
          shape.args.map((sort) => definitions.named(keyOf(sort), sort.place)),
        );
      });
    }
    problems.settle();
  }

  /** The declared sorts of an atom's arguments. */
  sortsOf({ name, place }: Pick<Part, "name" | "place">): readonly Sort[] {
    if (name.startsWith("-#"))
      reject("a sort has no strong negation", place, { hint: `write \`not ${name.slice(1)}(…)\`` });
    if (isSortName(name)) return [this.definitions.named(name, place)];
    const plain = withoutStrongNegation(name);
    return (
      (isHidden(plain) ? [] : this.predicates.get(plain)) ??
      reject(`the predicate ${quoted(plain)} is not declared`, place, {
        hint:
          didYouMean(plain, [...this.predicates.keys(), ...this.definitions.sorts.keys()]) ??
          "declare it under `predicates`",
      })
    );
  }

  /** Each argument with its sort. */
  argumentSorts(atom: Part): [Term, Sort][] {
    return zip(atom.args, this.sortsOf(atom));
  }

  check(atom: Part): void {
    const sorts = this.sortsOf(atom);
    if (sorts.length !== atom.args.length)
      reject(`${quoted(atom.name)} takes ${plural(sorts.length, "argument")}`, atom.place);
    for (const [i, [term, sort]] of this.argumentSorts(atom).entries()) {
      const where = `${quoted(sort.name ?? "")}, the sort of the ${ordinal(i + 1)} argument of ${quoted(withoutStrongNegation(atom.name))}`;
      const outside = isGround(term) ? valuesOf(term).find((value) => !has(sort, value)) : undefined;
      if (outside) {
        const members = sort.kind === "listed" ? sort.terms.keys() : [];
        reject(`${quoted(keyOf(outside))} is not in ${where}`, term.place, {
          hint: didYouMean(keyOf(outside), members),
        });
      }
      if (term.kind === "operation" && !someMember(sort, "number"))
        reject(`this is a number, but there is none in ${where}`, term.place);
      if (!isGround(term)) this.checkTerm(term);
    }
  }

  private checkTerm(term: Term): void {
    if (term.kind === "variable" || term.kind === "operation") return;
    if (isGround(term)) {
      if (!valuesOf(term).every((value) => has(this.domain, value)))
        reject(`no sort has ${quoted(textOf(term.place))} in it`, term.place);
      return;
    }
    if (!this.records.has(functorOf(term)))
      reject(
        `no sort has a record ${quoted(functorOf(term).replace(/\/.*/, ""))} with ${plural(argsOf(term).length, "field")}`,
        term.place,
      );
    for (const arg of argsOf(term)) this.checkTerm(arg);
  }
}

export const isSortName = (name: string): boolean => name.startsWith("#");
const functorOf = (term: Term): string => (term.kind === "symbol" ? `${term.name}/${term.args.length}` : "");

/** The values of a ground term. A range has several, and undefined arithmetic is returned as it is. */
export function valuesOf(term: Term): Term[] {
  if (term.kind === "symbol") {
    const rows = term.args.reduce<Term[][]>(
      (all, arg) => all.flatMap((row) => valuesOf(arg).map((value) => [...row, value])),
      [[]],
    );
    return rows.map((args) => ({ ...term, args }));
  }
  const bounds = term.kind === "operation" && term.name === ".." ? term.args : [term, term];
  const [low, high] = bounds.map(evaluated);
  if (low === undefined || high === undefined) return [term];
  return Array.from({ length: high - low + 1 }, (_, i) => number(low + i, term.place));
}
