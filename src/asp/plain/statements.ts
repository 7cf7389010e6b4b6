import { apply, local, variable } from "../../core/build.js";
import type { Expr, Goal, Unknown, Variable } from "../../core/core.js";
import type { Statement } from "../../core/statements.js";
import { CONS, EMPTY_LIST, type Value } from "../../core/value.js";
import type { Draft } from "../representations/draft.js";
import type { Builder } from "../rules/builder.js";
import { atom, type Binding, type Body, comparison, oneOf, type Predicate } from "../rules/rules.js";
import { arithmetic, fresh, functionTerm, type Term, valueTerm } from "../rules/terms.js";
import { Lifter } from "./lift/lift.js";
import { SetLowering } from "./lift/lower-sets.js";
import { PlainValues } from "./values.js";

type Terms = ReadonlyMap<Variable, Term>;

/** Statements by the paper's translation: all of them with `--plain`, and otherwise those that have no shortcut. */
export class PlainStatements {
  private readonly lowering = new SetLowering();
  private readonly lifter = new Lifter(this.lowering.machinery);
  private readonly values: PlainValues;
  private readonly builder: Builder;

  constructor(
    private readonly draft: Draft,
    ownPredicates: boolean,
    private readonly listedRangeOf?: (unknown: Unknown) => readonly Value[] | undefined,
    cutsOff = false,
  ) {
    this.builder = draft.builder;
    this.values = new PlainValues(
      draft,
      this.lifter,
      ownPredicates,
      (set) => this.lifter.lift(this.lowering.call("settle", local(set))),
      cutsOff,
    );
  }

  translateAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.builder.within(statement.place, () => this.translate(statement));
    this.values.finish();
  }

  private translate(statement: Statement): void {
    if (statement.kind === "declare") this.declare(statement.unknown);
    else if (statement.kind === "goal") this.goal(statement.goal, statement.priority);
    else this.show(statement.name, statement.value);
  }

  private declare(unknown: Unknown): void {
    const { domain } = this.draft.representationOf(unknown);
    if (unknown.domain) {
      const key = this.elements(`${unknown.name}_keys`, this.lowering.expr(unknown.domain));
      this.builder.define(atom(domain, [key.term]), key.body);
    }
    const [parameter, key] = [variable("key", false), fresh("K")];
    const keys = { term: key, body: [atom(domain, [key])] };
    const range = (): Expr => this.lowering.expr(apply(unknown.range, [local(parameter)]));
    const [name, listed] = [`${unknown.name}_options`, this.listedRangeOf?.(unknown)];
    const option = listed ? oneOf(name, listed) : this.elements(name, range(), new Map([[parameter, key]]), keys.body);
    this.draft.declare(unknown, keys, () => option);
    if (unknown.permutation) this.draft.requireOnto(unknown, option);
  }

  private goal({ kind, value }: Goal, priority: number): void {
    if (kind === "claim") {
      // What fails or needs its own value has no value here, and so is left in.
      const { term, body } = this.evaluated(this.lowering.expr(value));
      this.builder.forbid([...body, comparison(term, "=", valueTerm(true))]);
      return;
    }
    const result = this.required(kind === "constraint" ? "holds" : "objective", this.lowering.expr(value));
    if (kind === "constraint") this.builder.forbid([...result.body, comparison(result.term, "=", valueTerm(false))]);
    else {
      const weight = kind === "maximize" ? arithmetic("subtract", valueTerm(0), result.term) : result.term;
      this.builder.add({ kind: "minimize", terms: [weight], priority }, result.body);
    }
  }

  private show(name: string, value: Expr): void {
    // As one term, a set that depends on n choices has 2^n candidates.
    const isSet = value.kind === "global" && value.global.mayBeSet;
    const { term, body } = isSet
      ? this.elements(name, this.lowering.expr(value))
      : this.evaluated(this.lowering.expr(value));
    this.builder.define(atom(this.draft.show(name, isSet ? "elements" : "value"), [term]), body);
  }

  private evaluated(lowered: Expr, terms: Terms = new Map(), body: Body = []): Binding {
    return this.values.value(this.lifter.lift(lowered), { terms, body, ownPredicates: this.values.ownPredicates });
  }

  /** Wherever the body holds, the expression must have a value. */
  private required(name: string, lowered: Expr, terms: Terms = new Map(), body: Body = []): Binding {
    const inputs = [...terms.values()];
    const result = this.evaluated(lowered, terms, body);
    const [value, succeeds]: [Predicate, Predicate] = [
      { name, arity: inputs.length + 1 },
      { name: `${name}_has_value`, arity: inputs.length },
    ];
    const term = fresh("V");
    this.builder.define(atom(value, [...inputs, result.term]), result.body);
    this.builder.define(atom(succeeds, inputs), [atom(value, [...inputs, term])]);
    this.builder.forbid([...body, atom(succeeds, inputs, true)]);
    return { term, body: [atom(value, [...inputs, term])] };
  }

  /** Walks a set's cursor to the end, and gives each element an atom. */
  private elements(name: string, lowered: Expr, terms: Terms = new Map(), body: Body = []): Binding {
    const inputs = [...terms.values()];
    const set = this.required(`${name}_set`, lowered, terms, body);
    const member = { name, arity: inputs.length + 1 };
    const [setVariable, boundVariable, previous, element] = [
      variable("set"),
      variable("bound"),
      fresh("X"),
      fresh("Y"),
    ];
    const single = (term: Term): Term => functionTerm(CONS, [term, valueTerm(EMPTY_LIST)]);
    const next = this.lowering.call("after", local(setVariable), local(boundVariable));
    const starts: Binding[] = [
      { term: valueTerm(EMPTY_LIST), body: set.body },
      { term: single(previous), body: [...set.body, atom(member, [...inputs, previous])] },
    ];
    for (const bound of starts) {
      const found = this.evaluated(
        next,
        new Map([
          [setVariable, set.term],
          [boundVariable, bound.term],
        ]),
        bound.body,
      );
      this.builder.define(atom(member, [...inputs, element]), [
        ...found.body,
        comparison(found.term, "=", single(element)),
      ]);
    }
    return { term: element, body: [atom(member, [...inputs, element])] };
  }
}
