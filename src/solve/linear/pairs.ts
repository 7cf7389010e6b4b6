import { remember } from "../../support/collections.js";
import { atMost, type Literal, type Row, unit } from "./rows.js";

/** A smaller clique saves too few rows. */
const MIN_CLIQUE = 5;
const MAX_STEPS = 5_000_000;

/** Joins clauses of two into rows of the form "at most one of these", which say more with less. `pairs` are the rest. */
export function joinedPairs(all: readonly Row[]): { cliques: Row[]; pairs: Row[] } {
  const excluded = new Map<Literal, Set<Literal>>();
  const rivalsOf = (literal: Literal): Set<Literal> => remember(excluded, literal, () => new Set());
  const endsOf = ({ terms: [a, b] }: Row): [Literal, Literal] => [-(a?.literal ?? 0), -(b?.literal ?? 0)];
  for (const [a, b] of all.map(endsOf)) {
    rivalsOf(a).add(b);
    rivalsOf(b).add(a);
  }

  const cliques: Row[] = [];
  let steps = 0;
  for (const [a, b] of all.map(endsOf)) {
    if (!rivalsOf(a).has(b) || steps > MAX_STEPS) continue;
    const clique = [a, b];
    for (const other of rivalsOf(rivalsOf(a).size < rivalsOf(b).size ? a : b)) {
      steps++;
      if (clique.every((member) => rivalsOf(member).has(other))) clique.push(other);
    }
    if (clique.length < MIN_CLIQUE) continue;
    cliques.push(atMost(1, clique.map(unit)));
    for (const member of clique) for (const other of clique) rivalsOf(member).delete(other);
  }
  const isLeft = ([a, b]: [Literal, Literal]): boolean => rivalsOf(a).has(b);
  return { cliques, pairs: all.filter((row) => isLeft(endsOf(row))) };
}
