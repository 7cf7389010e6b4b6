import { remember, unique, zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { type Place, textOf } from "../../support/report/source.js";
import { didYouMean, ordinal, plural, quoted } from "../../support/report/wording.js";
import { BUILTINS } from "../builtins.js";
import { type Aggregate, type Literal, literalsOf, type Part, type Rule, withoutStrongNegation } from "../rules.js";
import type { Type } from "../statements.js";
import {
  CONS,
  type Compound,
  fresh,
  isHidden,
  keyOf,
  mapTerm,
  NIL,
  namesIn,
  type Substitution,
  substituted,
  symbol,
  type Term,
  unified,
  variable,
} from "../terms.js";
import type { Declarations } from "./declarations.js";

/** A rule with its most general types. */
export interface Typing {
  readonly rule: Rule;
  /** For each atom of a polymorphic predicate: that predicate's name, with the types of the arguments. */
  readonly shapes: ReadonlyMap<Part, Type>;
  readonly variables: ReadonlyMap<string, Type>;
}

export function infer(rule: Rule, declarations: Declarations): Typing {
  return new Inference(declarations, rule.place).run(rule);
}

/** Copies the types, with fresh type variables. */
export function withFreshVariables(types: readonly Type[]): Type[] {
  const names = new Map<string, Type>();
  return types.map((type) =>
    mapTerm(type, (part) => (part.kind === "variable" ? remember(names, part.name, () => fresh(part.place)) : part)),
  );
}

class Inference {
  private substitution: Substitution = new Map();
  private readonly shapes = new Map<Part, Type>();
  private readonly variables = new Map<string, Type>();
  /** `#member` and `#delete` take a list or a set, which the rest of the rule decides. */
  private readonly collections: { collection: Type; element: Type; place: Place }[] = [];
  private readonly int: Type;

  constructor(
    private readonly declarations: Declarations,
    place: Place,
  ) {
    this.int = symbol("#int", [], place);
  }

  run(rule: Rule): Typing {
    for (const literal of literalsOf(rule)) this.literal(literal);
    for (const { collection, element, place } of this.collections) {
      const name = keyOf(this.solved(collection)).startsWith("#set") ? "#set" : "#list";
      this.equate(collection, symbol(name, [element], place), place, "to hold that element");
    }
    const solved = <Key>(types: ReadonlyMap<Key, Type>): Map<Key, Type> =>
      new Map(Array.from(types, ([key, type]) => [key, this.solved(type)]));
    return { rule, shapes: solved(this.shapes), variables: solved(this.variables) };
  }

  private solved(type: Type): Type {
    return substituted(type, this.substitution);
  }

  private equate(found: Type, expected: Type, place: Place, reason: string): void {
    const next = unified(found, expected, this.substitution);
    if (next) {
      this.substitution = next;
      return;
    }
    const types = [this.solved(found), this.solved(expected)];
    const letters = new Map(
      unique(namesIn(types)).map((name, i) => [name, variable(`'${String.fromCharCode(65 + i)}`, place)]),
    );
    const [has, needs] = types.map((type) => quoted(keyOf(substituted(type, letters))));
    reject(`${quoted(textOf(place))} has the type ${has}, but ${needs} is needed ${reason}`, place);
  }

  private literal(literal: Literal): void {
    if (literal.kind === "aggregate") this.aggregate(literal);
    else if (literal.kind === "builtin")
      this.applied(`#${literal.name}`, literal.args, this.builtin(literal), literal.place);
    else if (literal.kind === "comparison") {
      const type = fresh(literal.place);
      for (const side of literal.args) this.term(side, type, `to match the other side of ${quoted(literal.name)}`);
    } else if (literal.kind === "tuple")
      for (const [i, term] of literal.args.entries())
        this.term(term, i < 2 ? this.int : fresh(term.place), "for a weight or a level");
    else if (!isHidden(literal.name) || this.declarations.predicates.has(literal.name)) this.atom(literal);
  }

  private atom(atom: Part): void {
    const [{ predicates }, name] = [this.declarations, withoutStrongNegation(atom.name)];
    const declared =
      predicates.get(name) ??
      reject(`the predicate ${quoted(name)} is not declared`, atom.place, {
        hint: didYouMean(name, predicates.keys()) ?? "declare it with `pred`",
      });
    const types = withFreshVariables(declared.args);
    if (namesIn(types).length > 0) this.shapes.set(atom, symbol(name, types, atom.place));
    this.applied(name.replace(/^_|'$/g, ""), atom.args, types, atom.place);
  }

  private aggregate({ name, elements, bounds, place }: Aggregate): void {
    const result = name === "#min" || name === "#max" ? fresh(place) : this.int;
    for (const { head, condition } of elements) {
      for (const premise of condition) this.literal(premise);
      if (head.kind === "atom") this.atom(head);
      else
        for (const [i, term] of head.args.entries())
          this.term(term, i === 0 && name !== "#count" ? result : fresh(place), `for ${quoted(name)}`);
    }
    for (const term of bounds.flatMap(({ args }) => args)) this.term(term, result, "for a bound");
  }

  private builtin({ name, place }: Pick<Compound, "name" | "place">): Type[] {
    const [element, collection] = [fresh(place), fresh(place)];
    const letters = defined(BUILTINS.get(name)).types;
    if (letters.includes("C")) this.collections.push({ collection, element, place });
    const of = (container: string, item: Type): Type => symbol(container, [item], place);
    const types: Record<string, Type> = {
      E: element,
      L: of("#list", element),
      S: of("#set", element),
      C: collection,
      N: this.int,
      A: of("#list", of("#list", element)),
    };
    return [...letters].map((letter) => defined(types[letter]));
  }

  private applied(name: string, args: readonly Term[], types: readonly Type[], place: Place): void {
    if (args.length !== types.length) reject(`${quoted(name)} takes ${plural(types.length, "argument")}`, place);
    for (const [i, [arg, type]] of zip(args, types).entries())
      this.term(arg, type, `in the ${ordinal(i + 1)} argument of ${quoted(name)}`);
  }

  private term(term: Term, expected: Type, reason: string): void {
    const { place } = term;
    const is = (type: Type): void => this.equate(type, expected, place, reason);
    if (term.kind === "variable") is(remember(this.variables, term.name, () => fresh(place)));
    else if (!("args" in term)) is(term.kind === "number" ? this.int : symbol("#string", [], place));
    else if (term.kind === "operation") {
      is(this.int);
      for (const arg of term.args) this.term(arg, this.int, "for arithmetic");
    } else if (term.kind === "set" || term.name === NIL || term.name === CONS) {
      const element = fresh(place);
      is(symbol(term.kind === "set" ? "#set" : "#list", [element], place));
      for (const [i, arg] of term.args.entries())
        this.term(arg, term.name === CONS && i === 1 ? expected : element, reason);
    } else {
      const types = term.kind === "call" ? this.builtin(term) : this.operator(term);
      is(defined(types.pop()));
      this.applied(term.name, term.args, types, place);
    }
  }

  /** The types of an operator's arguments, and then of its result. An undeclared single letter is a character. */
  private operator({ name, args, place }: Compound): Type[] {
    const { operators } = this.declarations;
    const declared = operators.get(name);
    if (declared) return withFreshVariables([...declared.shape.args, declared.result]);
    if (name.length === 1 && args.length === 0) return [symbol("#char", [], place)];
    return reject(`no type has ${quoted(name)}`, place, {
      hint: didYouMean(name, operators.keys()) ?? "list it in a `type`, after `-->`",
    });
  }
}
