import { times } from "../support/collections.js";
import type { Candidates } from "./candidates/candidates.js";
import type { Decision, Representation } from "./representations/representation.js";
import { type Atom, atom, type Body, defining, forbidding, type Rule } from "./rules/rules.js";
import { fresh, valueTerm } from "./rules/terms.js";

/** The `index`-th of `count` parts, from 1. */
export interface Part {
  readonly index: number;
  readonly count: number;
}

/** Many small cubes for each part even out their sizes. */
const CUBES_PER_PART = 16;
const MAX_BRANCHES = 8;

/**
 * Cuts the search into cubes at its first few decisions, deals them out, and forbids those of the other parts.
 * That depends on the model and its data alone, so all machines agree.
 */
export function restrictToPart(
  { index, count }: Part,
  unknowns: readonly Representation[],
  candidates: Candidates,
): Rule[] {
  const rules: Rule[] = [];
  const origin = unknowns[0]?.unknown.place;
  const levels: Atom[][] = [];
  const cubesOf = (from: number): number => levels.slice(from).reduce((product, { length }) => product * length, 1);
  for (const { predicate, rows, isOptional } of decisionsOf(unknowns, candidates)) {
    if (cubesOf(0) >= CUBES_PER_PART * count) break;
    const branches = Math.min(MAX_BRANCHES, rows.length + Number(isOptional));
    const branchOf = (position: number): number =>
      Math.floor(((position + Number(isOptional)) * branches) / (rows.length + Number(isOptional)));
    const table = { name: "branch_of", arity: predicate.arity + 1, facts: rows.map((row, i) => [...row, branchOf(i)]) };
    const [taken, args, branch] = [{ name: "branch", arity: 1 }, times(predicate.arity, () => fresh()), fresh("B")];
    rules.push(defining(atom(taken, [branch]), [atom(table, [...args, branch]), atom(predicate, args)], origin));
    // The first branch is whatever is in no other, so that the cubes cover everything.
    const others = times(branches - 1, (i) => atom(taken, [valueTerm(i + 1)]));
    const first = atom({ name: "first_branch", arity: 0 }, []);
    rules.push(
      defining(
        first,
        others.map((other) => ({ ...other, negated: true })),
        origin,
      ),
    );
    levels.push([first, ...others]);
  }

  function deal(level: number, first: number, body: Body): void {
    const isOwn = (cube: number): boolean => (cube + Math.floor(cube / count)) % count === index - 1;
    if (!times(cubesOf(level), (i) => first + i).some(isOwn)) rules.push(forbidding(body, origin));
    else
      for (const [i, branch] of (levels[level] ?? []).entries())
        deal(level + 1, first + i * cubesOf(level + 1), [...body, branch]);
  }
  deal(0, 0, []);
  return rules;
}

function* decisionsOf(unknowns: readonly Representation[], { atomsOf }: Candidates): Generator<Decision> {
  for (const unknown of unknowns) yield* unknown.decisions(atomsOf);
}
