import { remember, times } from "../../support/collections.js";
import { components } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import type { Assumption } from "../session/question.js";
import type { GroundProgram, GroundRule } from "./aspif.js";
import {
  atLeast,
  atMost,
  type Count,
  clause,
  type Literal,
  opposite,
  type Point,
  type Row,
  type Sum,
  sumOf,
  totalOf,
  valueAt,
} from "./rows.js";

/** Rows that each answer set satisfies. The first variables are the atoms, and the others stand for bodies. */
export interface System {
  readonly variableCount: number;
  readonly rows: readonly Row[];
  readonly objectives: readonly Sum[];
  readonly shown: ReadonlyMap<string, Literal>;
  readonly loops: readonly Loop[];
}

/** Atoms that depend on each other. The rows let them support each other, which an answer set does not. */
export interface Loop {
  readonly atoms: readonly Literal[];
  readonly supports: readonly Support[];
}

/** A rule of a loop. Its atoms are given by their positions there. */
export interface Support {
  readonly head: number;
  readonly body: Literal;
  /** An atom of the loop without which the body cannot hold. */
  readonly premise?: number;
}

interface Derivation {
  readonly rule: GroundRule;
  readonly body: Literal;
}

const isConjunction = ({ body, least }: GroundRule): boolean =>
  least === body.length && body.every(({ weight }) => weight === 1);

/** Clark's completion: a body holds if and only if its literals do, and an atom only if one of its bodies does. */
export function completionOf({ atomCount, rules, externals, objectives, shown }: GroundProgram): System {
  const always = atomCount + 1;
  let variableCount = always;
  const rows = [clause([always])];
  const bodies = new Map<string, Literal>();

  function literalFor(rule: GroundRule): Literal {
    if (isConjunction(rule) && rule.body.length <= 1) return rule.body[0]?.literal ?? always;
    const key = `${rule.least} ${rule.body.map(({ literal, weight }) => `${literal} ${weight}`)}`;
    return remember(bodies, key, () => {
      for (const row of definitionOf(++variableCount, rule)) rows.push(row);
      return variableCount;
    });
  }

  const derivations = times(always, (): Derivation[] => []);
  for (const rule of rules) {
    if (rule.heads.length === 0 && !rule.isChoice) rows.push(atMost(rule.least - 1, rule.body));
    if (rule.heads.length === 0) continue;
    const body = literalFor(rule);
    if (!rule.isChoice) rows.push(clause([-body, ...rule.heads]));
    for (const head of rule.heads) at(derivations, head).push({ rule, body });
  }
  for (let atom = 1; atom <= atomCount; atom++)
    if (!externals.has(atom)) rows.push(clause([-atom, ...at(derivations, atom).map(({ body }) => body)]));
  return { variableCount, rows, objectives: objectives.map(sumOf), shown, loops: loopsOf(derivations, externals) };
}

function definitionOf(variable: Literal, rule: GroundRule): Row[] {
  if (isConjunction(rule)) {
    const literals = rule.body.map(({ literal }) => literal);
    return [clause([variable, ...literals.map((each) => -each)]), ...literals.map((each) => clause([-variable, each]))];
  }
  const { terms, least } = atLeast(rule.least, rule.body);
  const shortfall = totalOf(terms) - least + 1;
  if (least <= 0 || shortfall <= 0) return [clause([least <= 0 ? variable : -variable])];
  return [
    guarded({ terms, least }, "need", variable),
    guarded({ terms: terms.map(opposite), least: shortfall }, "allow", -variable),
  ];
}

function guarded({ terms, least }: Row, side: Count["side"], guard: Literal): Row {
  return { ...atLeast(least, [...terms, { literal: -guard, weight: least }]), count: { side, guard, unit: 1 } };
}

/** The shown atoms, true and false, at a point of whole numbers. */
export function assumptionsAt({ shown }: System, point: Point): Assumption[] {
  return Array.from(shown, ([atom, literal]) => ({ atom, holds: valueAt(point, literal) > 0 }));
}

/** A body with weights is taken to hold on its own, which only admits more. */
function loopsOf(derivations: readonly (readonly Derivation[])[], externals: ReadonlySet<Literal>): Loop[] {
  const premisesOf = ({ rule }: Derivation): Literal[] =>
    isConjunction(rule)
      ? rule.body.map(({ literal }) => literal).filter((atom) => atom > 0 && !externals.has(atom))
      : [];
  const cycles = components(derivations.keys(), (atom) => at(derivations, atom).flatMap(premisesOf));
  return cycles.flatMap(({ members: atoms, cyclic }) => {
    if (!cyclic) return [];
    const positions = new Map(atoms.map((atom, i) => [atom, i]));
    const supports = atoms.flatMap((atom, head) =>
      at(derivations, atom).map((derivation) => ({
        head,
        body: derivation.body,
        premise: positions.get(premisesOf(derivation).find((premise) => positions.has(premise)) ?? 0),
      })),
    );
    return { atoms, supports };
  });
}
