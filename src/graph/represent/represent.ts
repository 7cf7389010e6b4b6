import { statesObjective, statesRequirement } from "../../core/statements.js";
import type { DefinitionFacts, Facts } from "../analyse/facts.js";
import { ClauseSplitter, type PlanLeaf, startingAt } from "./clauses.js";
import { planDisjunction } from "./disjunctions.js";
import { planNodes } from "./nodes.js";
import { planObjective } from "./objectives.js";
import type { DefinitionPlan, Plan, StatementPlan } from "./plan.js";
import { withSharedSums } from "./shared-sums.js";
import { planShownDigits } from "./shown.js";
import { planSupports } from "./supports.js";
import { planDirectly, planUnknowns } from "./unknowns.js";
import { unknownsUsedByOrder } from "./uses.js";

/** Chooses a representation for each unknown, and an encoding for each statement and node. */
export function represent(facts: Facts, withRanges = false): Plan {
  const { candidates } = facts;
  const planning = planNodes(facts, candidates);
  const splitter = new ClauseSplitter(planning);
  const objectives = [...facts.plain, ...facts.optimised.map(({ statement }) => statement)].filter(statesObjective);

  const constraintLeaf: PlanLeaf = (parts, position) => [
    planDisjunction(parts, position.knowledge, planning, objectives.length > 0) ??
      planSupports(parts, position, planning) ?? { kind: "join", parts, knowledge: position.knowledge },
  ];
  // Most of the failures that bounds could not rule out are ruled out by the data.
  const failureLeaf: PlanLeaf = (parts, { point, knowledge }) =>
    point()?.isReachable() ? [{ kind: "join", parts, knowledge }] : [];

  const statements = withSharedSums(facts.optimised, planning).map(({ statement, node, failures }): StatementPlan => {
    const start = () => candidates.start(statement.place);
    const goal = statement.kind === "goal" ? statement.goal.kind : undefined;
    return {
      statement,
      node,
      clauses: statesRequirement(statement)
        ? splitter.forbidding({ node, holds: false }, startingAt(start), constraintLeaf)
        : [],
      costs: statesObjective(statement) ? planObjective(node, goal === "maximize" ? -1 : 1, start, planning) : [],
      shownDigits: withRanges && statement.kind === "show" ? planShownDigits(node, start, planning) : undefined,
      failures: failures.map(({ node: fails, inside }) => {
        const position = startingAt(
          () => candidates.start(statement.place, inside),
          inside && [...inside.free, inside.parameter],
        );
        return { inside, clauses: splitter.forbidding({ node: fails, holds: true }, position, failureLeaf) };
      }),
    };
  });
  const ofUnknown = planUnknowns(facts, unknownsUsedByOrder(statements, planning));
  return Object.freeze({ nodes: planning.nodes, ofUnknown, statements });
}

/** The plan of a scratch program. It asks for no candidates, since that program is what finds them. */
export function representRoughly(facts: DefinitionFacts): DefinitionPlan {
  return { nodes: planNodes(facts, undefined).nodes, ofUnknown: planDirectly(facts) };
}
