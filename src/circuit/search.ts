import { type Attempt, attempt, type Task } from "./attempt.js";
import { Budget } from "./budget.js";
import { Notes, type Policy, SPLIT } from "./policy.js";
import { CHANGES, type Findings, withCases, withCasesInDoubt, withJoins } from "./rivals.js";

// Whether a table or a split value is smaller depends on all that follows it: the table of two jugs stops growing, and
// that of a sliding puzzle does not. So no threshold decides. The circuit is built under one policy, and again under
// each change that looks promising, and the smallest is kept. A rival is cut off once it is unlikely to win.

/** The first attempt pauses at this much work, and each time that has tripled, to let the rivals try with half. */
const [FIRST_PAUSE, MAX_WORK] = [30_000, 2_500_000];
/** What the rivals get where the first attempt has met an obstacle. */
const WORK_AFTER_OBSTACLE = 300_000;
/** A rival to a finished circuit gets the first share of its work, and the second if that is over `MUCH_WORK`. */
const [GENEROUS_SHARE, SPARING_SHARE, MUCH_WORK] = [1.4, 0.8, 80_000];
/** A circuit with fewer literals is not worth improving. */
const SMALL_CIRCUIT = 300;
/** Binary numbers propagate badly, so a rival that brings them in must be this many times smaller. */
const BINARY_HANDICAP = 6;

const FIRST_POLICY: Policy = { ...SPLIT, maxRowsOf: () => 2000 };

const handicapOf = (rival: Policy, { policy, notes }: Findings): number =>
  rival.maxValues < policy.maxValues && !notes.techniques.has("binary arithmetic") ? BINARY_HANDICAP : 1;

/** The first rival that finishes: each change alone, and then joins with cases. */
function rescue(task: Task, stuck: Findings, limit: number): Attempt | undefined {
  const joined = withJoins(stuck, limit);
  const both = joined && withCases({ ...stuck, policy: joined }, limit);
  for (const policy of [...CHANGES.map((change) => change(stuck, limit)), both]) {
    const rival = policy && attempt(task, policy, new Budget(Math.min(limit, (2 * limit) / handicapOf(policy, stuck))));
    if (rival?.circuit) return rival;
  }
  return undefined;
}

function firstFinished(task: Task): Attempt {
  const notes = new Notes();
  let rescued: Attempt | undefined;
  const budget = new Budget(FIRST_PAUSE, (spent) => {
    rescued = rescue(task, { policy: FIRST_POLICY, notes }, spent / 2);
    return rescued ? spent : Math.min(3 * spent, MAX_WORK);
  });
  const first = attempt(task, FIRST_POLICY, budget, notes);
  return first.circuit ? first : (rescued ?? (first.obstacle && rescue(task, first, WORK_AFTER_OBSTACLE)) ?? first);
}

/** The smallest circuit that is found, or else why the first attempt failed. */
export function smallest(task: Task): Attempt {
  let best = firstFinished(task);
  for (const change of CHANGES) {
    const { circuit, work } = best;
    const limit = Math.max(SPARING_SHARE * work, Math.min(GENEROUS_SHARE * work, MUCH_WORK));
    const policy = circuit && circuit.size > SMALL_CIRCUIT ? change(best, limit) : undefined;
    if (!circuit || !policy) continue;
    const rival = attempt(task, policy, new Budget(limit));
    if (rival.circuit && rival.circuit.size * handicapOf(policy, best) < circuit.size) best = rival;
  }
  return best;
}

/** For tests, which need each way on small inputs. */
export type ForcedPolicy = "split" | "tables" | "cases" | "joins" | "binary";

export function forcedTo(forced: ForcedPolicy, task: Task): Attempt {
  const under = (policy: Policy): Attempt => attempt(task, policy, new Budget(WORK_AFTER_OBSTACLE));
  const first = under(forced === "tables" ? FIRST_POLICY : forced === "binary" ? { ...SPLIT, maxValues: 2 } : SPLIT);
  const change = forced === "cases" ? withCases : forced === "joins" ? withJoins : undefined;
  const policy = withCasesInDoubt(first, 0) ?? change?.(first, 0);
  return policy ? under(policy) : first;
}
