import { remember, unique } from "../../support/collections.js";
import { type Multiple, refutes } from "./certificate.js";
import { assumptionsAt, type System } from "./completion.js";
import type { News, Sums, Trial } from "./messages.js";
import { Propagator } from "./propagator.js";
import { clause, type Literal, NOTHING, type Point, type Row, totalOf } from "./rows.js";
import type { Models } from "./simplex.js";
import { Tree } from "./tree.js";

/** The most terms that are added up in the attempts to do without an assumption. */
const MAX_SHRINKING = 20_000_000;

/** A row of a refutation, with the assumptions without which it would not hold. */
interface Step extends Multiple {
  readonly premises: readonly Literal[];
  /** For a count: those that switch it on, and do not just take terms out of it. */
  readonly own: readonly Literal[];
}

/** Tells a part of the true assumptions that has no solution, or a point that satisfies all, or after `work` nothing. */
export function findClash(
  highs: Models,
  system: System,
  { assumptions, work }: Trial,
  tell: (news: News) => void,
): void {
  const propagator = new Propagator(system.variableCount, system.rows);
  const names = new Map<Literal, string>();
  for (const { atom, holds } of assumptions) {
    const literal = system.shown.get(atom);
    if (literal === undefined) continue;
    if (holds) remember(names, literal, () => atom);
    // Propagation can say all there is to say, but clingo would have found that by itself.
    if (!propagator.assume(holds ? literal : -literal)) return;
  }
  const named = (literals: readonly Literal[]): string[] =>
    unique(literals).flatMap((literal) => names.get(literal) ?? []);
  const { length } = propagator.trail;
  let hasPoint = false;
  const tree = new Tree(highs, system, propagator, NOTHING, Number.POSITIVE_INFINITY);
  function found(point: Point): void {
    hasPoint = true;
    tell({ kind: "proposal", work: 0, cost: [], assumptions: assumptionsAt(system, point) });
  }
  for (const _ of tree.search(found)) if (tree.work > work) return;
  if (!hasPoint && !tree.refutation) tell({ kind: "clash", core: [...names.values()] });
  if (hasPoint || !tree.refutation) return;

  propagator.backtrack(length);
  const steps = shrunk(
    tree.refutation.map(({ origin, ...multiple }) => {
      const premises = origin ? propagator.assumptionsAgainst(origin) : premisesOfClique(multiple.row, propagator);
      const guard = origin?.count?.guard;
      const own = guard ? propagator.assumptionsAgainst(clause([-guard])) : [];
      return { ...multiple, premises: premises.filter((each) => names.has(each)), own };
    }),
  );
  tell({ kind: "clash", core: named(steps.flatMap(({ premises }) => premises)), sums: sumsOf(steps, named) });
}

/** Each member of the clique has made the others false. */
function premisesOfClique({ terms }: Row, propagator: Propagator): Literal[] {
  const { length } = propagator.trail;
  return terms.flatMap(({ literal }) => {
    propagator.assume(-literal);
    const others = terms
      .filter((other) => other.literal !== literal)
      .map((other) => ({ ...other, literal: -other.literal }));
    const premises = propagator.assumptionsAgainst(propagator.conflict ?? { terms: others, least: 1 });
    propagator.backtrack(length);
    return premises;
  });
}

/** Leaves out each assumption without whose rows the sum is still a contradiction. Those that add least go first. */
function shrunk(all: readonly Step[]): readonly Step[] {
  const shares = new Map<Literal, number>();
  for (const { row, multiplier, premises } of all)
    for (const premise of premises) shares.set(premise, (shares.get(premise) ?? 0) + multiplier * row.least);
  const size = all.reduce((total, { row }) => total + row.terms.length, 0);
  const tried = [...shares].sort(([, a], [, b]) => a - b).slice(0, Math.floor(MAX_SHRINKING / size));
  return tried.reduce((steps, [premise]) => {
    const rest = steps.filter(({ premises }) => !premises.includes(premise));
    return refutes(rest, () => 0) ? rest : steps;
  }, all);
}

/** There are none unless each assumed count enters the refutation just once. */
function sumsOf(steps: readonly Step[], named: (literals: readonly Literal[]) => string[]): Sums | undefined {
  const counts = steps.filter(({ own }) => own.length > 0);
  const scaleOf = ({ row, multiplier }: Step): number => multiplier / (row.count?.unit ?? 1);
  const [scale] = counts.map(scaleOf);
  if (scale === undefined || counts.some((step) => Math.abs(scaleOf(step) / scale - 1) > 1e-6)) return undefined;
  const gap = excessOf(steps) / scale;
  if (Math.abs(gap - Math.round(gap)) > 1e-4) return undefined;

  function side(name: "need" | "allow") {
    const sided = counts.filter(({ row }) => row.count?.side === name);
    const amountOf = ({ terms, least, count }: Row): number =>
      (name === "need" ? least : totalOf(terms) - least) * (count?.unit ?? 1);
    return {
      amount: sided.reduce((total, { row }) => total + amountOf(row), 0),
      by: named(sided.flatMap(({ own }) => own)),
    };
  }
  const [need, allow] = [side("need"), side("allow")];
  const rest = Math.round(gap) - (need.amount - allow.amount);
  return {
    need: { ...need, amount: need.amount + Math.max(0, rest), hasRest: rest > 0 },
    allow: { ...allow, amount: allow.amount + Math.max(0, -rest), hasRest: rest < 0 },
  };
}

/** By how much the sum of the rows asks for more than its terms can give. */
function excessOf(steps: readonly Step[]): number {
  const coefficients = new Map<number, number>();
  let excess = 0;
  for (const { row, multiplier } of steps) {
    excess += multiplier * row.least;
    for (const { literal, weight } of row.terms) {
      const variable = Math.abs(literal);
      coefficients.set(variable, (coefficients.get(variable) ?? 0) + Math.sign(literal) * multiplier * weight);
      if (literal < 0) excess -= multiplier * weight;
    }
  }
  return [...coefficients.values()].reduce((rest, coefficient) => rest - Math.max(0, coefficient), excess);
}
