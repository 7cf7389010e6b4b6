import { PRIMITIVES } from "../../core/primitives.js";
import { compare, equal, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { ModelError } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import {
  type Atom,
  type Body,
  comparison,
  holds,
  isDatalog,
  type Literal,
  outerTerms,
  outerVariables,
  type Predicate,
  type Row,
} from "../rules/rules.js";
import { type Arithmetic, compose, decompose, fresh, type Term, type Variable, variablesIn } from "../rules/terms.js";
import { type Path, Relation } from "./relation.js";

export interface Database {
  relation(predicate: Predicate): Relation;
  outputs(table: Predicate, inputs: Row, origin: Place | undefined): readonly Row[];
  spend(steps: number, origin: Place | undefined): void;
}

export interface Query {
  readonly terms: readonly Term[];
  readonly body: Body;
  readonly origin?: Place;
  /** Match this atom first, and only against these rows. */
  readonly seed?: { readonly position: number; readonly rows: () => readonly Row[] };
}

type Step = (next: () => void) => () => void;
type Evaluate = () => Value | undefined;
type Match = (value: Value) => boolean;

/** Prepares a search for all ways that a body may hold. What is not Datalog always may. */
export function prepareJoin(query: Query, database: Database, found: (row: Row) => void): () => void {
  const planner = new Planner(database, query.origin);
  const extra: Literal[] = [];
  const literals = query.body.flatMap((literal, position) => {
    if (!isDatalog(literal)) return [];
    if (literal.kind !== "atom" || literal.negated || literal.predicate.table) return { literal, position };
    const equations = extra.length;
    const flat = { ...literal, args: literal.args.map((arg) => withoutArithmetic(arg, extra)) };
    return [
      ...extra.slice(equations).map((equation) => ({ literal: equation, position: -1 })),
      { literal: flat, position },
    ];
  });

  const steps: Step[] = [];
  const seed = literals.findIndex(({ position }) => position === query.seed?.position);
  if (query.seed) steps.push(planner.scan(defined(literals.splice(seed, 1)[0]).literal as Atom, query.seed.rows));
  const waiting = literals.map(({ literal }) => literal);
  while (waiting.length > 0) {
    const next = defined(waiting.splice(planner.best(waiting), 1)[0]);
    const projection = query.seed
      ? undefined
      : planner.projection(next, [...query.terms.flatMap(variablesIn), ...outerVariables([next, ...waiting])]);
    steps.push(...(projection ? [projection] : []), planner.step(next));
  }

  const row = planner.evaluateAll(query.terms);
  return steps.reduceRight<() => void>(
    (next, step) => step(next),
    () => {
      const values = row();
      if (values) found(values);
    },
  );
}

/** Arithmetic cannot be matched, only compared. */
function withoutArithmetic(term: Term, equations: Literal[]): Term {
  if (term.kind === "function") return { ...term, args: term.args.map((arg) => withoutArithmetic(arg, equations)) };
  if (term.kind !== "arithmetic") return term;
  const result = fresh();
  equations.push(comparison(result, "=", term));
  return result;
}

class Planner {
  private readonly bindings = new Map<Variable, { value: Value }>();
  private dropped = 0;

  constructor(
    private readonly database: Database,
    private readonly origin: Place | undefined,
  ) {}

  /** Tests come first and scans last. A table waits for all that stands before it, which may guard its inputs. */
  best(waiting: Body): number {
    const costs = waiting.map((literal, i): number => {
      if (literal.kind === "atom" && literal.predicate.table) {
        return !literal.args.slice(0, literal.predicate.table.inputs).every(this.isBound) ? 9 : i === 0 ? 1 : 8;
      }
      if (outerTerms(literal).every(this.isBound)) return 0;
      if (literal.kind === "compare")
        return literal.relation === "=" &&
          (this.assigns(literal.left, literal.right) || this.assigns(literal.right, literal.left))
          ? 1
          : 9;
      if (literal.kind === "range") return this.isBound(literal.low) && this.isBound(literal.high) ? 3 : 9;
      if (literal.kind !== "atom" || literal.negated) return 9;
      return literal.args.flatMap(variablesIn).some(this.isBound) ? 2 : 3;
    });
    return costs.indexOf(Math.min(...costs));
  }

  /** Before a step that multiplies the work, lets each combination of the variables that still matter through once. */
  projection(next: Literal, needed: readonly Variable[]): Step | undefined {
    const multiplies =
      (next.kind === "range" || (next.kind === "atom" && !next.predicate.table && !next.predicate.isFunction)) &&
      !outerTerms(next).every(this.isBound);
    const live = [...this.bindings.keys()].filter((variable) => needed.includes(variable));
    if (!multiplies || this.bindings.size - live.length <= this.dropped) return undefined;
    this.dropped = this.bindings.size - live.length;
    const seen = new Relation();
    return test(this.evaluateAll(live), (row) => seen.add(row));
  }

  step(literal: Literal): Step {
    switch (literal.kind) {
      case "atom":
        return literal.predicate.table
          ? this.table(literal, literal.predicate.table.inputs)
          : literal.negated
            ? this.absent(literal)
            : this.lookUp(literal);
      case "compare": {
        const [known, other] = this.isBound(literal.left)
          ? [literal.left, literal.right]
          : [literal.right, literal.left];
        const left = this.evaluate(known);
        if (literal.relation === "=") return test(left, this.match(other));
        if (literal.relation === "!=") {
          const match = this.match(other);
          // An equation solved for one operand may overflow, and then differs from every Int.
          return (next) => () => {
            const value = left();
            if (value === undefined || !match(value)) next();
          };
        }
        const right = this.evaluate(other);
        return test(left, (a) => {
          const b = right();
          return b !== undefined && holds(compare(a, b), literal.relation);
        });
      }
      case "range":
        return this.range(literal.term, this.evaluateAll([literal.low, literal.high]));
      case "unmarked":
        return test(this.evaluate(literal.term), (value) => decompose(value)?.tag !== literal.marker);
      case "aggregate":
        return (next) => next;
    }
  }

  scan({ args }: Pick<Atom, "args">, rows: () => readonly Row[]): Step {
    const matches = args.map((arg) => this.match(arg));
    return (next) => () => {
      const found = rows();
      this.database.spend(found.length, this.origin);
      for (const row of found) if (matches.every((match, i) => match(row[i] as Value))) next();
    };
  }

  evaluateAll(terms: readonly Term[]): () => Row | undefined {
    const parts = terms.map((term) => this.evaluate(term));
    return () => {
      const values = parts.map((part) => part());
      return values.includes(undefined) ? undefined : (values as Value[]);
    };
  }

  private readonly isBound = (term: Term): boolean =>
    variablesIn(term).every((variable) => this.bindings.has(variable));

  private assigns(pattern: Term, source: Term): boolean {
    const matchable = (term: Term): boolean =>
      term.kind === "arithmetic" ? this.isBound(term) : term.kind !== "function" || term.args.every(matchable);
    return this.isBound(source) && matchable(pattern);
  }

  private lookUp(literal: Atom): Step {
    const boundParts = (term: Term, path: Path): { term: Term; path: Path }[] =>
      this.isBound(term)
        ? [{ term, path }]
        : term.kind === "function"
          ? term.args.flatMap((arg, i) => boundParts(arg, [...path, i]))
          : [];
    const parts = literal.args.flatMap((arg, column) => boundParts(arg, [column]));
    const relation = this.database.relation(literal.predicate);
    if (parts.length === 0) return this.scan(literal, () => relation.rows);
    const [index, key] = [
      relation.index(parts.map(({ path }) => path)),
      this.evaluateAll(parts.map(({ term }) => term)),
    ];
    return this.scan(literal, () => index.near(key() ?? []));
  }

  private absent({ predicate, args }: Atom): Step {
    const relation = this.database.relation(predicate);
    return test(this.evaluateAll(args), (row) => !relation.has(row));
  }

  private table({ predicate, args }: Atom, inputs: number): Step {
    const key = this.evaluateAll(args.slice(0, inputs));
    return this.scan({ args: args.slice(inputs) }, () => {
      const values = key();
      return values ? this.database.outputs(predicate, values, this.origin) : [];
    });
  }

  private range(term: Term, ends: () => Row | undefined): Step {
    const bounds = (): readonly [number, number] => (ends() ?? [1, 0]) as [number, number];
    if (this.isBound(term)) {
      return test(this.evaluate(term), (value) => {
        const [low, high] = bounds();
        return low <= (value as number) && (value as number) <= high;
      });
    }
    const match = this.match(term);
    return (next) => () => {
      const [low, high] = bounds();
      this.database.spend(Math.max(0, high - low + 1), this.origin);
      for (let value = low; value <= high; value++) if (match(value)) next();
    };
  }

  private match(pattern: Term): Match {
    if (pattern.kind === "variable" && !this.bindings.has(pattern)) {
      const binding = remember(this.bindings, pattern, () => ({ value: 0 }));
      return (value) => {
        binding.value = value;
        return true;
      };
    }
    if (pattern.kind === "function") {
      const parts = pattern.args.map((arg) => this.match(arg));
      return (value) => {
        const data = decompose(value);
        return data?.tag === pattern.tag && parts.every((part, i) => part(data.fields[i] as Value));
      };
    }
    const expected = this.evaluate(pattern);
    return (value) => {
      const known = expected();
      return known !== undefined && equal(known, value);
    };
  }

  private evaluate(term: Term): Evaluate {
    if (term.kind === "value") return () => term.value;
    if (term.kind === "variable") {
      const binding = defined(this.bindings.get(term), "a safe rule");
      return () => binding.value;
    }
    const args = this.evaluateAll(term.args);
    return () => {
      const values = args();
      return values && (term.kind === "function" ? compose(term.tag, values) : this.compute(term, values));
    };
  }

  private compute({ operator, unchecked }: Arithmetic, [a, b]: Row): Value | undefined {
    try {
      return PRIMITIVES[operator](a as Value, b as Value, unchecked?.place ?? this.origin);
    } catch (thrown) {
      if (unchecked && thrown instanceof ModelError) throw thrown;
      return undefined;
    }
  }
}

function test<T>(subject: () => T | undefined, passes: (value: T) => boolean): Step {
  return (next) => () => {
    const value = subject();
    if (value !== undefined && passes(value)) next();
  };
}
