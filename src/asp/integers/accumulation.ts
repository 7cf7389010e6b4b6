import {
  type Aggregate,
  atom,
  type Body,
  defining,
  isDatalog,
  type Literal,
  outerVariables,
  type Rule,
  sharedVariables,
  variablesInside,
} from "../rules/rules.js";
import { fresh, variablesIn } from "../rules/terms.js";
import { linearOf } from "./linear.js";

// Instances of a rule that agree on a sum share it, but gringo adds its weights to the sum's total again for each.
// Once that total passes 2^31, the sum is misjudged. So such a sum gets a rule with just one instance for each:
//
//     :- day(D), budget(D,B), #sum { … } > B.      becomes      sum_scope(B) :- day(D), budget(D,B).
//                                                               sum_holds(B) :- sum_scope(B), #sum { … } > B.
//                                                               :- day(D), budget(D,B), sum_holds(B).

/** Gringo would run out of memory before it had counted weights this light up to 2^31. */
const MAX_LIGHT_WEIGHT = 10;

/** The rule, after those that its heavy sums need to be accumulated only once. */
export function withSumsAccumulatedOnce({ head, body, origin }: Rule): Rule[] {
  const added: Rule[] = [];
  const changed = body.map((sum): Literal => {
    if (sum.kind !== "aggregate" || (sum.heaviest ?? 0) <= MAX_LIGHT_WEIGHT || hasOneInstanceEach(sum, body))
      return sum;
    const shared = sharedVariables(sum, body);
    const [args, bound] = variablesIn(sum.bound).length > 0 ? [[sum.bound], fresh("Bound")] : [[], undefined];
    const parameters = [...shared, ...(bound ? [bound] : [])];
    const [scope, holds] = [
      { name: "sum_scope", arity: parameters.length },
      { name: "sum_holds", arity: parameters.length },
    ];
    const own = { ...sum, bound: bound ?? sum.bound };
    // The scope also keeps the sum from being ground where the body cannot hold, and its weights were not checked.
    added.push(
      defining(atom(scope, [...shared, ...args]), body.filter(isDatalog), origin),
      defining(atom(holds, parameters), [atom(scope, parameters), own], origin),
    );
    return atom(holds, [...shared, ...args]);
  });
  return [...added, { head, body: changed, origin }];
}

/** Whether the sum's elements and its bound tell all instances of the body apart. */
function hasOneInstanceEach(sum: Aggregate, body: Body): boolean {
  const slopes = [...(linearOf(sum.bound)?.coefficients ?? [])];
  const inBound = slopes.flatMap(([variable, slope]) => (slopes.length === 1 && slope !== 0 ? variable : []));
  const keys = new Set([...variablesInside(sum), ...inBound]);
  return outerVariables(body).every((variable) => keys.has(variable));
}
