import { variable } from "../../core/build.js";
import type { Unknown, Variable } from "../../core/core.js";
import { ExternalTable } from "../../core/table.js";
import { Data, holdsFunction, SetValue, symbol, Table, type Tag, type Value } from "../../core/value.js";
import { remember, times, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import type { Draft } from "../representations/draft.js";
import type { Representation } from "../representations/representation.js";
import type { Builder } from "../rules/builder.js";
import {
  type Atom,
  atom,
  type Binding,
  type Body,
  comparison,
  factAtom,
  type Literal,
  type Predicate,
  relationOf,
} from "../rules/rules.js";
import { fresh, functionTerm, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import type { Lifter } from "./lift/lift.js";
import type { Definition, Lifted, Test } from "./lift/lifted.js";

/** The paper's (E, S): a term for each variable, and a body that binds the terms. */
export interface Scope {
  readonly terms: ReadonlyMap<Variable, Term>;
  readonly body: Body;
  /** Whether functions get predicates of their own, and not the shared `inter` and `domain`. */
  readonly ownPredicates: boolean;
}

/** How a function is asked for its value at an argument, and how it answers. */
interface Protocol {
  ask(arg: Term): Atom;
  answer(arg: Term, result: Term): Atom;
}

const packed = (terms: readonly Term[]): Term => (terms.length === 1 ? at(terms, 0) : tupleTerm(terms));

/** The paper's translation: an expression becomes a term, and a body under which that term is its value. */
export class PlainValues {
  readonly inter: Predicate = { name: "inter", arity: 2 };
  readonly domain: Predicate = { name: "domain", arity: 2 };
  private readonly functions = new Map<Definition, Protocol>();
  private readonly closures = new Map<Definition, Term>();
  private readonly tables = new Map<Table, Value>();
  private readonly pending: (() => void)[] = [];
  private readonly builder: Builder;

  /** Beside the optimised translation, every function has `ownPredicates`. */
  constructor(
    private readonly draft: Draft,
    private readonly lifter: Lifter,
    readonly ownPredicates: boolean,
    /** Brings a set to the one term that all equal sets have. PCF has no sets. */
    private readonly settle?: (set: Variable) => Lifted,
    /** Has results cut off where they grow round a cycle of calls, as those of the Graph's recursions are. */
    private readonly cutsOff = false,
  ) {
    this.builder = draft.builder;
  }

  /** Translates the functions that have been mentioned so far, and those that they mention. */
  finish(): void {
    for (let next = this.pending.shift(); next; next = this.pending.shift()) next();
  }

  value(expr: Lifted, scope: Scope): Binding {
    const { body } = scope;
    switch (expr.kind) {
      case "constant":
        return { term: valueTerm(this.constant(expr.value)), body };
      case "local":
        return { term: defined(scope.terms.get(expr.variable)), body };
      case "closure":
        return { term: tupleTerm([this.closure(expr.code), packed(termsOf(expr.code.captured, scope))]), body };
      case "call": {
        const args = this.values(expr.args, scope);
        return this.call(this.function(expr.callee), packed(args.terms), args.body);
      }
      case "apply": {
        const parts = this.values([expr.callee, expr.arg], scope);
        return this.call(this.shared(at(parts.terms, 0)), at(parts.terms, 1), parts.body);
      }
      case "let": {
        const bound = this.value(expr.value, scope);
        return this.value(expr.body, {
          ...scope,
          terms: new Map(scope.terms).set(expr.variable, bound.term),
          body: bound.body,
        });
      }
      case "if":
        return this.named("ite", expr.scope, scope, (inner) =>
          this.branches(expr.test, inner).map(([holds, guard]) =>
            this.value(holds ? expr.consequent : expr.alternative, { ...inner, body: guard }),
          ),
        );
      case "arithmetic":
        // Only in a head: gringo may evaluate a body's arithmetic on terms of the wrong type, and warn.
        return this.named(expr.operator, expr.scope, scope, (inner) => {
          const { terms: args, body: operands } = this.values(expr.args, inner);
          const divides = expr.operator === "divide" || expr.operator === "remainder";
          const term: Term = { kind: "arithmetic", operator: expr.operator, args, unchecked: { place: expr.place } };
          return [{ term, body: divides ? [...operands, comparison(at(args, 1), "!=", valueTerm(0))] : operands }];
        });
      case "construct": {
        const fields = this.values(expr.args, scope);
        return { term: functionTerm(expr.tag, fields.terms), body: fields.body };
      }
      case "field": {
        const data = this.value(expr.of, scope);
        const fields = times(expr.tag.arity, () => fresh());
        return {
          term: at(fields, expr.index),
          body: [...data.body, comparison(data.term, "=", functionTerm(expr.tag, fields))],
        };
      }
      case "read": {
        const key = this.value(expr.key, scope);
        const term = fresh(expr.unknown.arity === 0 ? expr.unknown.name : undefined);
        return { term, body: [...key.body, ...this.demand(expr.unknown, key).equals(key.term, term)] };
      }
      case "fail":
        return { term: valueTerm(0), body: [...body, comparison(valueTerm(0), "=", valueTerm(1))] };
    }
  }

  /** Left to right: a later operand is not asked for unless the earlier ones have values. */
  private values(exprs: readonly Lifted[], scope: Scope): { terms: Term[]; body: Body } {
    let { body } = scope;
    const terms = exprs.map((expr) => {
      const operand = this.value(expr, { ...scope, body });
      body = operand.body;
      return operand.term;
    });
    return { terms, body };
  }

  private branches(test: Test, scope: Scope): [holds: boolean, body: Body][] {
    const either = (body: Body, yes: Body, ...noes: Body[]): [boolean, Body][] =>
      [yes, ...noes].map((literals) => [literals === yes, [...body, ...literals]]);
    if (test.kind === "chosen") {
      const read = this.value(test.key, scope);
      const [key, element] = [fresh(), fresh()];
      const body = [
        ...read.body,
        comparison(read.term, "=", test.unknown.choice === "subset" ? tupleTerm([key, element]) : key),
      ];
      const { domain, equals } = this.demand(test.unknown, { term: key, body });
      return either([...body, atom(domain, [key])], equals(key, element), equals(key, element, true));
    }
    if ("left" in test) {
      const { terms, body } = this.values([test.left, test.right], scope);
      const [left, right] = [at(terms, 0), at(terms, 1)];
      const isNumber = (term: Term): boolean => term.kind === "value" && typeof term.value === "number";
      if (test.kind !== "equal" && !terms.some(isNumber)) this.draft.ordersConstructors = true;
      return either(
        body,
        [comparison(left, relationOf(test.kind), right)],
        [comparison(left, relationOf(test.kind, false), right)],
      );
    }
    const { term, body } = this.value(test.of, scope);
    if (test.kind === "true")
      return either(body, [comparison(term, "=", valueTerm(true))], [comparison(term, "=", valueTerm(false))]);
    const built = (tag: Tag): Body => [
      comparison(
        term,
        "=",
        functionTerm(
          tag,
          times(tag.arity, () => fresh()),
        ),
      ),
    ];
    const { tag } = test;
    if (tag.kind === "marker") return either(body, built(tag), [{ kind: "unmarked", term, marker: tag }]);
    if (tag.arity === 0) return either(body, built(tag), [comparison(term, "!=", functionTerm(tag, []))]);
    return either(body, built(tag), ...tag.siblings.filter((other) => other !== tag).map(built));
  }

  private demand(unknown: Unknown, key: Binding): Representation {
    const representation = this.draft.representationOf(unknown);
    if (!unknown.domain) this.builder.define(atom(representation.domain, [key.term]), key.body);
    return representation;
  }

  private call(callee: Protocol, arg: Term, body: Body): Binding {
    const term = fresh();
    this.builder.define(callee.ask(arg), body);
    return { term, body: [...body, callee.answer(arg, term)] };
  }

  /**
   * Makes an expression with several rules a function of its own. A long body calls it, so as not to be repeated in
   * each.
   */
  private named(
    prefix: string,
    variables: readonly Variable[],
    scope: Scope,
    results: (inner: Scope) => Binding[],
  ): Binding {
    const protocol = this.protocol(this.lifter.label(prefix), scope.ownPredicates);
    const isShort = scope.body.filter(({ kind }: Literal) => kind === "atom").length <= 1;
    const inner = isShort ? scope : entry(variables, scope.ownPredicates, (terms) => protocol.ask(packed(terms)));
    for (const { term, body } of results(inner))
      this.builder.define(protocol.answer(packed(termsOf(variables, inner)), term), body);
    const [key, term] = [packed(termsOf(variables, scope)), fresh()];
    return isShort ? { term, body: [...scope.body, protocol.answer(key, term)] } : this.call(protocol, key, scope.body);
  }

  private function(definition: Definition): Protocol {
    return remember(this.functions, definition, () => {
      const { name, machinery, isOwnRecursion } = definition;
      const protocol = this.protocol(name, this.ownPredicates || machinery, this.cutsOff && isOwnRecursion);
      this.later(definition, (terms) => [protocol, packed(terms)]);
      return protocol;
    });
  }

  private closure(code: Definition): Term {
    return remember(this.closures, code, () => {
      const name = valueTerm(symbol(code.name));
      this.later(code, (terms) => [this.shared(tupleTerm([name, packed(terms.slice(0, -1))])), at(terms, -1)]);
      return name;
    });
  }

  private later(definition: Definition, calledAs: (terms: readonly Term[]) => [Protocol, Term]): void {
    const origin = definition.place ?? (definition.machinery ? undefined : this.builder.origin);
    this.pending.push(() => {
      const variables = [...definition.captured, ...definition.parameters];
      const scope = entry(variables, this.ownPredicates || definition.machinery, (terms) => {
        const [protocol, arg] = calledAs(terms);
        return protocol.ask(arg);
      });
      const [protocol, arg] = calledAs(termsOf(variables, scope));
      this.builder.within(origin, () => {
        const { term, body } = this.value(definition.body, scope);
        this.builder.define(protocol.answer(arg, term), body);
      });
    });
  }

  private shared(callee: Term): Protocol {
    return {
      ask: (arg) => atom(this.domain, [callee, arg]),
      answer: (arg, result) => atom(this.inter, [tupleTerm([callee, arg]), result]),
    };
  }

  private protocol(name: string, ownPredicates: boolean, isCutOff = false): Protocol {
    if (!ownPredicates) return this.shared(valueTerm(symbol(name)));
    const domain = { name: `domain_${name}`, arity: 1 };
    const inter = { name: `inter_${name}`, arity: 2, resultsOf: isCutOff ? domain : undefined };
    return { ask: (arg) => atom(domain, [arg]), answer: (arg, result) => atom(inter, [arg, result]) };
  }

  /** A table becomes a symbol that answers from facts. */
  private constant(value: Value): Value {
    if (value instanceof Data && holdsFunction(value))
      return new Data(
        value.tag,
        value.fields.map((field) => this.constant(field)),
      );
    if (!(value instanceof Table)) return value;
    // With `--plain`, the optimised translation has asked for all arguments first.
    if (value instanceof ExternalTable && this.ownPredicates) {
      reject(
        `the arguments that this statement gives the external function \`${value.name}\` cannot be listed`,
        this.builder.origin,
        { hint: "give the function as a table" },
      );
    }
    return remember(this.tables, value, () => {
      const label = value.name.replaceAll(" ", "_");
      const name = symbol(label);
      const facts = (value instanceof ExternalTable ? value.calls : value.pairs).map(([key, result]) => [
        key,
        this.constant(result),
      ]);
      const [key, result, protocol] = [fresh(), fresh(), this.shared(valueTerm(name))];
      const asked = { term: key, body: [protocol.ask(key)] };
      const { term, body } = facts.some(([each]) => each instanceof SetValue) ? this.settled(asked) : asked;
      this.builder.define(protocol.answer(key, result), [...body, factAtom(`table_${label}`, facts, [term, result])]);
      return name;
    });
  }

  private settled({ term, body }: Binding): Binding {
    const set = variable("set");
    return this.value(defined(this.settle)(set), {
      terms: new Map([[set, term]]),
      body,
      ownPredicates: this.ownPredicates,
    });
  }
}

function termsOf(variables: readonly Variable[], scope: Scope): Term[] {
  return variables.map((variable) => defined(scope.terms.get(variable)));
}

function entry(variables: readonly Variable[], ownPredicates: boolean, asked: (terms: readonly Term[]) => Atom): Scope {
  const terms = variables.map(({ name }) => fresh(name));
  return { terms: new Map(zip(variables, terms)), body: [asked(terms)], ownPredicates };
}
