import { remember } from "../../support/collections.js";
import { components } from "../../support/graph.js";
import type { System } from "./completion.js";
import { Propagator } from "./propagator.js";
import { atLeast, clause, type Literal, type Row, sumOf, type Term, tightened } from "./rows.js";

/** The same solutions with fewer rows: what is decided has a row of its own, and equivalent literals are one. */
export function presolved(system: System): System {
  const { variableCount, objectives, shown, loops } = system;
  const propagator = new Propagator(variableCount, system.rows);
  if (propagator.conflict) return { ...system, rows: [clause([])] };
  const open = system.rows.flatMap((row) => propagator.reduced(row) ?? []);
  const representatives = equivalencesIn(open);
  if (!representatives) return { ...system, rows: [clause([])] };

  const renamed = (literal: Literal): Literal => representatives.get(literal) ?? literal;
  const inTerms = (terms: readonly Term[]): Term[] =>
    terms.map(({ literal, weight }) => ({ literal: renamed(literal), weight }));
  const rows = new Map<string, Row>();
  for (const { terms, least, count } of open) {
    const row = { ...atLeast(least, inTerms(terms)), count: count && { ...count, guard: renamed(count.guard) } };
    if (row.least > 0)
      rows.set(`${row.least} ${row.terms.map(({ literal, weight }) => `${literal} ${weight}`)}`, tightened(row));
  }
  return {
    variableCount,
    rows: [...propagator.trail.map((literal) => clause([literal])), ...rows.values()],
    objectives: objectives.map(({ terms, constant }) => {
      const sum = sumOf(inTerms(terms));
      return { terms: sum.terms, constant: constant + sum.constant };
    }),
    shown: new Map(Array.from(shown, ([text, literal]) => [text, renamed(literal)])),
    loops: loops.map(({ atoms, supports }) => ({
      atoms: atoms.map(renamed),
      supports: supports.map((support) => ({ ...support, body: renamed(support.body) })),
    })),
  };
}

/** Literals that imply each other by clauses of two. There is no result if one is equivalent to its own negation. */
function equivalencesIn(rows: readonly Row[]): Map<Literal, Literal> | undefined {
  const implied = new Map<Literal, Literal[]>();
  for (const { terms } of rows) {
    const [first, second, third] = terms;
    if (!first || !second || third) continue;
    remember(implied, -first.literal, () => []).push(second.literal);
    remember(implied, -second.literal, () => []).push(first.literal);
  }
  const representatives = new Map<Literal, Literal>();
  for (const { members } of components(implied.keys(), (literal) => implied.get(literal) ?? [])) {
    if (members.length === 1) continue;
    const least = members.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
    if (members.includes(-least)) return undefined;
    for (const member of members) representatives.set(member, least);
  }
  return representatives;
}
