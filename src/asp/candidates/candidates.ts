import { type Data, tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { components, reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { MAX_CANDIDATES, MAX_JOIN_STEPS } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import { outOfMemory } from "../../support/report/memory.js";
import type { Place } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { normalise } from "../rules/normalise.js";
import {
  type Body,
  type CandidateSource,
  definedBy,
  headTerms,
  type Predicate,
  positivePredicates,
  premisesOf,
  type Row,
  type Rule,
} from "../rules/rules.js";
import type { Term } from "../rules/terms.js";
import { type Database, prepareJoin } from "./join.js";
import { Relation } from "./relation.js";

const ENOUGH = Symbol("enough");

/** The atoms that may be true, computed on demand as gringo would, or more generously. */
export class Candidates implements Database, CandidateSource {
  /** Results of recursive functions that would have gone on for ever, cut off where no answer set can reach. */
  readonly truncated = new Set<Predicate>();
  private readonly relations = new Map<Predicate, Relation>();
  private readonly unfinished = new Set<Predicate>();
  private readonly tables = new Map<Predicate, ValueMap<readonly Row[]>>();
  private total = 0;
  private steps = 0;

  /**
   * A predicate must have all of its rules before it is asked about.
   * `extraRounds` is how many generations of results to follow beyond those that an answer set can have.
   */
  constructor(
    private readonly rulesFor: (predicate: Predicate) => readonly Rule[],
    private readonly extraRounds = 0,
    private readonly maxSteps = MAX_JOIN_STEPS,
  ) {}

  forEach(terms: readonly Term[], body: Body, found: (row: Row) => void, origin: Place | undefined): void {
    // A table may ask while its own user is being derived. Analysis has seen to it that this is no cycle.
    if (
      this.unfinished.size > 0 &&
      [...reachable(positivePredicates(body), this.premisesOf)].some((used) => this.unfinished.has(used))
    )
      throw new Error("the candidates of a set were listed while they were being derived");
    const normal = normalise({ terms, condition: body });
    requireGroundable(this.underived(positivePredicates(body)), origin);
    if (normal) prepareJoin({ terms: normal.terms, body: normal.condition, origin }, this, found)();
  }

  /** The first rows, with any repeats. */
  sample(terms: readonly Term[], body: Body, count: number, origin: Place | undefined): Row[] {
    const rows: Row[] = [];
    const add = (row: Row): void => {
      if (rows.push(row) >= count) throw ENOUGH;
    };
    try {
      this.forEach(terms, body, add, origin);
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
    }
    return rows;
  }

  readonly atomsOf = (predicate: Predicate): readonly Row[] => this.relation(predicate).rows;

  ifDerived(predicate: Predicate): readonly Row[] | undefined {
    return this.relations.get(predicate)?.rows;
  }

  relation(predicate: Predicate): Relation {
    if (!this.relations.has(predicate)) {
      for (const { members } of components([predicate], this.missingFor))
        if (!this.relations.has(at(members, 0))) this.derive(members);
    }
    return defined(this.relations.get(predicate));
  }

  outputs(predicate: Predicate, inputs: Row, origin: Place | undefined): readonly Row[] {
    const asked = remember(this.tables, predicate, () => new ValueMap());
    return remember(asked, tupleOf(inputs), () => {
      const rows = defined(predicate.table).outputs(inputs, this);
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
    if (this.steps > this.maxSteps) tooMany(plural(this.maxSteps, "combination"), origin);
  }

  private count(rows: number, origin: Place | undefined): void {
    this.total += rows;
    if (this.total > MAX_CANDIDATES) tooMany(plural(MAX_CANDIDATES, "candidate value"), origin);
  }

  private rulesToRun(predicate: Predicate): readonly Rule[] {
    return predicate.candidates ? [] : this.rulesFor(predicate);
  }

  private readonly premisesOf = (predicate: Predicate): Predicate[] =>
    this.rulesToRun(predicate).flatMap((rule) => positivePredicates(premisesOf(rule)));

  private readonly missingFor = (head: Predicate): Predicate[] =>
    this.premisesOf(head).filter((used) => !used.table && !this.relations.has(used));

  /** What has to be derived before these can be asked about. */
  private underived(predicates: readonly Predicate[]): Set<Predicate> {
    return reachable(
      predicates.filter((predicate) => !this.relations.has(predicate)),
      this.missingFor,
    );
  }

  private derive(group: readonly Predicate[]): void {
    for (const predicate of group) {
      this.relations.set(predicate, new Relation(predicate.facts ?? predicate.candidates?.()));
      this.unfinished.add(predicate);
    }
    this.saturate(group.filter(({ candidates }) => !candidates));
    for (const predicate of group) this.unfinished.delete(predicate);
  }

  /** Semi-naive evaluation of mutually recursive predicates. */
  private saturate(group: readonly Predicate[]): void {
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
        this.extraRounds,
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

export function requireGroundable(predicates: Iterable<Predicate>, origin: Place | undefined): void {
  const hint =
    "a wide integer can be compared, added, multiplied, divided and looked up; to use it in other ways, first make it smaller with `/` or `%`";
  for (const { refusal } of predicates) if (refusal) exceed(refusal, origin, { hint });
}

function tooMany(what: string, origin: Place | undefined): never {
  outOfMemory(
    `grounding would run out of memory: it takes more than ${what}`,
    origin,
    "give the unknowns in this statement smaller sets, or give parts of it unknowns of their own",
  );
}
