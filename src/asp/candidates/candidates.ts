import { type Data, tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { components, reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_CANDIDATES, MAX_JOIN_STEPS } from "../../support/limits.js";
import { outOfMemory } from "../../support/report/memory.js";
import type { Place } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { normalise } from "../rules/normalise.js";
import {
  type Body,
  definedBy,
  headTerms,
  isDatalog,
  type Predicate,
  positivePredicates,
  premisesOf,
  type Row,
  type Rule,
} from "../rules/rules.js";
import type { Term } from "../rules/terms.js";
import type { Candidate, Fact } from "./certainty.js";
import { type Database, prepareJoin } from "./join.js";
import { Relation } from "./relation.js";

const ENOUGH = Symbol("enough");

/**
 * The atoms that may be true, computed on demand as gringo would, or more generously.
 * A predicate must have all of its rules before it is asked about.
 */
export class Candidates implements Database {
  /** Results of recursive functions that would have gone on for ever, cut off where no answer set can reach. */
  readonly truncated = new Set<Predicate>();
  private readonly relations = new Map<Predicate, Relation>();
  private readonly tables = new Map<Predicate, ValueMap<readonly Row[]>>();
  private total = 0;
  private steps = 0;

  /** `patience` is how many generations of results to follow beyond those that an answer set can have. */
  constructor(
    private readonly rulesFor: (predicate: Predicate) => readonly Rule[],
    private readonly patience: number,
    private readonly currentOrigin: () => Place | undefined,
  ) {}

  /** Calls back for each way that the body may hold, so perhaps more than once with a row. */
  forEach(terms: readonly Term[], body: Body, found: (row: Candidate) => void, origin = this.currentOrigin()): void {
    const normal = normalise({ terms, condition: body });
    if (normal)
      prepareJoin({ terms: normal.terms, body: normal.condition, origin }, this, (row) => found(row as Candidate))();
  }

  /** The first rows, with any repeats. */
  sample(terms: readonly Term[], body: Body, count: number): Candidate[] {
    const rows: Candidate[] = [];
    try {
      this.forEach(terms, body, (row) => {
        if (rows.push(row) >= count) throw ENOUGH;
      });
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
    }
    return rows;
  }

  rows(terms: readonly Term[], body: Body): readonly Candidate[] {
    const distinct = new Relation();
    this.forEach(terms, body, (row) => distinct.add(row));
    return distinct.rows as Candidate[];
  }

  atomsOf(predicate: Predicate): readonly Candidate[] {
    return this.relation(predicate).rows as Candidate[];
  }

  /** Just the ways in which the body holds, whatever is chosen. Absent unless its candidates are no more than those. */
  facts(terms: readonly Term[], body: Body): readonly Fact[] | undefined {
    const used = reachable(positivePredicates(body), (predicate) =>
      this.rulesFor(predicate).flatMap((rule) => positivePredicates(rule.body)),
    );
    const isExact = (predicate: Predicate): boolean =>
      !predicate.resultsOf &&
      this.rulesFor(predicate).every((rule) => rule.head.kind === "define" && rule.body.every(isDatalog));
    if (!body.every(isDatalog) || ![...used].every(isExact)) return undefined;
    const rows: Row[] = [];
    this.forEach(terms, body, (row) => rows.push(row));
    return rows as Fact[];
  }

  relation(predicate: Predicate): Relation {
    if (!this.relations.has(predicate)) {
      const missing = (head: Predicate): Predicate[] =>
        this.rulesFor(head)
          .flatMap((rule) => positivePredicates(premisesOf(rule)))
          .filter((used) => !used.table && !this.relations.has(used));
      for (const { members } of components([predicate], missing)) this.derive(members);
    }
    return defined(this.relations.get(predicate));
  }

  outputs(predicate: Predicate, inputs: Row, origin: Place | undefined): readonly Row[] {
    const asked = remember(this.tables, predicate, () => new ValueMap());
    return remember(asked, tupleOf(inputs), () => {
      const rows = defined(predicate.table).outputs(inputs);
      this.count(Math.max(1, rows.length), origin);
      return rows;
    });
  }

  /** The rows of a table that have been asked for. */
  tabulated(predicate: Predicate): Row[] {
    return [...(this.tables.get(predicate) ?? [])].flatMap(([inputs, rows]) =>
      rows.map((row) => [...(inputs as Data).fields, ...row]),
    );
  }

  spend(steps: number, origin: Place | undefined): void {
    this.steps += steps;
    if (this.steps > MAX_JOIN_STEPS) tooMany(plural(MAX_JOIN_STEPS, "combination"), origin);
  }

  private count(rows: number, origin: Place | undefined): void {
    this.total += rows;
    if (this.total > MAX_CANDIDATES) tooMany(plural(MAX_CANDIDATES, "candidate value"), origin);
  }

  /** Semi-naive evaluation of mutually recursive predicates. */
  private derive(group: readonly Predicate[]): void {
    for (const predicate of group) this.relations.set(predicate, new Relation(predicate.facts));
    const held = new Map(group.filter(({ resultsOf }) => resultsOf).map((predicate) => [predicate, new Relation()]));
    const passes = group.flatMap((predicate) =>
      this.rulesFor(predicate).flatMap((rule) =>
        this.passesOf(rule, held.get(predicate) ?? this.relation(predicate), group),
      ),
    );

    // Results are released a generation at a time. In an answer set, each generation finishes at least one more
    // call, so there are no more generations than calls; what comes later stems from mixing different answer sets.
    for (let generation = 0; ; generation++) {
      while (passes.filter((pass) => pass()).length > 0);
      const growing = [...held].filter(([predicate, { rows }]) => rows.length > this.relation(predicate).rows.length);
      const calls = [...held.keys()].reduce(
        (sum, { resultsOf }) => sum + this.relation(defined(resultsOf)).rows.length,
        this.patience,
      );
      if (generation > calls) for (const [predicate] of growing) this.truncated.add(predicate);
      if (generation > calls || growing.length === 0) return;
      for (const [predicate, { rows }] of growing) {
        const released = this.relation(predicate).rows;
        for (const row of rows.slice(released.length)) released.push(row);
      }
    }
  }

  /** Each pass applies the rule to what is new in one of its recursive atoms, and says whether anything was. */
  private passesOf(rule: Rule, target: Relation, group: readonly Predicate[]): (() => boolean)[] {
    const query = { terms: headTerms(rule.head), body: premisesOf(rule), origin: rule.origin };
    const watch = definedBy(rule)?.watch;
    const add = (row: Row): void => {
      if (!target.add(row)) return;
      this.count(1, rule.origin);
      watch?.(at(row, -1));
    };
    const passes = query.body.flatMap((literal, position) => {
      if (literal.kind !== "atom" || literal.negated || !group.includes(literal.predicate)) return [];
      const { rows } = this.relation(literal.predicate);
      let seen = 0;
      let news: Row[] = [];
      const join = prepareJoin({ ...query, seed: { position, rows: () => news } }, this, add);
      return () => {
        if (seen === rows.length) return false;
        news = rows.slice(seen);
        seen = rows.length;
        join();
        return true;
      };
    });
    if (passes.length === 0) prepareJoin(query, this, add)();
    return passes;
  }
}

function tooMany(what: string, origin: Place | undefined): never {
  outOfMemory(
    `grounding would run out of memory: it takes more than ${what}`,
    origin,
    "give the unknowns in this statement smaller sets, or give parts of it unknowns of their own",
  );
}
