import { memoised, remember } from "../../support/collections.js";
import type { CandidatePoints } from "../analyse/candidates.js";
import type { DefinitionFacts } from "../analyse/facts.js";
import { isBuiltFromResults } from "../analyse/supersets.js";
import { isExtreme } from "../extremes.js";
import { type Guard, signatureOf } from "../guards.js";
import type { Node } from "../node.js";
import { planAlternatives } from "./alternatives.js";
import { planDefinition } from "./digit-definitions.js";
import { layoutOfNode } from "./digits.js";
import { planDistinct } from "./distinct.js";
import { levelsOfExtreme, planExtreme, planMember } from "./extremes.js";
import { planListing } from "./listings.js";
import { planKeySearch, planMeaning } from "./meanings.js";
import { levelsOfUnknown, safeInequality } from "./order.js";
import type { NodePlans, Planning } from "./plan.js";
import { steeringReads } from "./steering.js";
import { planSum } from "./sums.js";
import { planWideComparison } from "./wide-inequalities.js";

/** Each node is planned when it is first asked about, since most nodes end up inside tables and need no plan. */
export function planNodes(facts: DefinitionFacts, candidates: CandidatePoints | undefined): Planning {
  const { bounds, cycles, declarations } = facts;
  const isForScratch = candidates === undefined;
  const membersOf = memoised((extreme: Node) => memoised((member: Node) => planMember(extreme, member, planning)));

  const nodes: NodePlans = Object.freeze({
    levelsOf: memoised((node: Node) => {
      if (node.isWide) return undefined;
      if (node.op !== "read") return isExtreme(node) && !node.known ? levelsOfExtreme(node, planning) : undefined;
      return declarations.has(node.declaration.unknown) ? levelsOfUnknown(node.declaration, facts) : undefined;
    }),
    inequalityOf: forEachGuard((guard) => safeInequality(guard, bounds)),
    sumOf: memoised((comparison: Node) => planSum(comparison, planning)),
    layoutOf: memoised((node: Node) => layoutOfNode(node, facts)),
    definitionOf: memoised((node: Node) => planDefinition(node, planning)),
    differenceOf: forEachGuard((guard) => planWideComparison(guard, planning)),
    meaningOf: memoised((condition: Node) => planMeaning(condition, planning)),
    listingOf: memoised((node: Node) => planListing(node, planning)),
    keysOf: memoised((lookUp: Node) => planKeySearch(lookUp, planning)),
    extremeOf: (extreme) => planExtreme(extreme, planning),
    memberOf: (extreme, member) => membersOf(extreme)(member),
    distinctOf: memoised((node) => planDistinct(node, planning)),
    alternativesOf: forEachGuard((guard) => planAlternatives(guard, planning)),
    setOf: (set) => ({
      isTable: (cycles.isOnCycle(set) || cycles.feedsRecursion(set)) && isBuiltFromResults(set),
      superset: cycles.supersetOf(set),
    }),
    steeringOf: memoised(steeringReads),
    mayAggregate: (node) => !cycles.readsOwnCycle(node),
    // Datalog takes a negation to be possibly true, so a complement has more candidates than what it stands for.
    mayComplement: (node) => !isForScratch && !cycles.isOnCycle(node) && !cycles.feedsRecursion(node),
  } satisfies NodePlans);
  const planning = { ...facts, candidates, nodes };
  return planning;
}

function forEachGuard<T>(plan: (guard: Guard) => T): (guard: Guard) => T {
  const plans = new Map<string, T>();
  return (guard) => remember(plans, signatureOf([guard]), () => plan(guard));
}
