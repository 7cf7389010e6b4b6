import { remember } from "../../support/collections.js";
import type { Term } from "../terms/term.js";
import type { Result } from "./control.js";
import type { Evaluation } from "./evaluation.js";

/**
 * Keeps what has been evaluated, by a key. That saves more than time: a cycle gets new terms whenever it is evaluated,
 * and a body that runs again must meet the same ones.
 */
export class Sharing<Key> {
  private readonly everywhere = new Map<Key, Result>();
  /** What asks for keys of an unknown under a condition is shared only under the same condition. */
  private readonly byCondition = new Map<Key, Map<Term, Result>>();

  constructor(private readonly evaluation: Evaluation) {}

  find(key: Key): Result | undefined {
    const { control, reads } = this.evaluation;
    const conditional = this.byCondition.get(key)?.get(control.path.condition);
    if (conditional) reads.conditionalDemands++;
    return conditional ?? this.everywhere.get(key);
  }

  keep(key: Key, evaluate: () => Result): Result {
    const { control, reads } = this.evaluation;
    const demands = reads.conditionalDemands;
    const result = evaluate();
    if (reads.conditionalDemands === demands) this.everywhere.set(key, result);
    else remember(this.byCondition, key, () => new Map()).set(control.path.condition, result);
    return result;
  }

  once(key: Key, evaluate: () => Result): Result {
    return this.find(key) ?? this.keep(key, evaluate);
  }
}
