import type { Unknown } from "../../core/core.js";
import { memoised } from "../../support/collections.js";
import { takesEvery, twoValuesOf } from "../analyse/declared.js";
import type { DefinitionFacts } from "../analyse/facts.js";
import { layoutOfUnknown } from "./digits.js";
import { levelsOfUnknown } from "./order.js";
import type { UnknownPlan } from "./plan.js";

/** The plan of an unknown that the plain translation declares. Its options come out of the one recursive `inter`. */
export const plainPlanOf = ({ choice }: Unknown): UnknownPlan =>
  choice === "element" ? { kind: "direct", isRecursive: true } : { kind: choice };

/** A plan with an atom for each value, unless the unknown is wide. It lists the candidates in ascending order. */
export function planDirectly(facts: DefinitionFacts): (unknown: Unknown) => UnknownPlan {
  const { bounds, cycles, declarations, graph } = facts;
  return memoised((unknown: Unknown): UnknownPlan => {
    const declaration = declarations.get(unknown);
    if (!declaration || unknown.choice !== "element") return plainPlanOf(unknown);
    if (graph.widths.digits.has(unknown)) {
      const layout = layoutOfUnknown(declaration, facts);
      return { kind: "digits", layout, within: bounds.ofKeys(unknown), isGuided: graph.widths.areCrowded };
    }
    const levels = levelsOfUnknown(declaration, facts);
    const within = bounds.isNarrowed(unknown) ? bounds.ofKeys(unknown) : undefined;
    const direct = { isRecursive: cycles.isOnCycle(unknown), within };
    return levels ? { kind: "channelled", levels, ...direct } : { kind: "direct", ...direct };
  });
}

/**
 * An integer's order literals are the chosen atoms if rules use them, and if each level of a key is one of its values.
 */
export function planUnknowns(
  facts: DefinitionFacts,
  usedByOrder: ReadonlySet<Unknown>,
): (unknown: Unknown) => UnknownPlan {
  const directly = planDirectly(facts);
  return memoised((unknown: Unknown): UnknownPlan => {
    const [plan, declaration] = [directly(unknown), facts.declarations.get(unknown)];
    const values = declaration && twoValuesOf(declaration);
    if (plan.kind === "direct" && !plan.isRecursive && values) return { kind: "switch", values };
    if (
      plan.kind !== "channelled" ||
      !(usedByOrder.has(unknown) || facts.graph.widths.forced?.get(unknown) === "order")
    )
      return plan;
    const within = facts.bounds.ofKeys(unknown);
    return within?.every((bounds) => takesEvery(1, bounds)) ? { kind: "order", levels: plan.levels, within } : plan;
  });
}
