// Which method of the portfolio goes next, and for how long.

export const METHODS = ["branch and bound", "neighbourhoods", "core-guided"] as const;
export type Method = (typeof METHODS)[number];

interface Account {
  /** Its effort so far. */
  spent: number;
  /** The same, with each turn divided by the weight that it had then. The method with the least goes next. */
  charged: number;
  /** How often its turns have made progress of late, from 0 to 1. */
  progress: number;
}

export type Accounts = Partial<Record<Method, Account>>;

/** The weights of the methods when none makes progress. Branch and bound is the likeliest to end with a proof. */
const BASE: Record<Method, number> = { "branch and bound": 1, neighbourhoods: 0.7, "core-guided": 0.15 };
const REWARD: Record<Method, number> = { "branch and bound": 1, neighbourhoods: 4, "core-guided": 0.5 };
const FIRST_TURN = 2000;

const accountOf = (accounts: Accounts, method: Method): Account =>
  (accounts[method] ??= { spent: 0, charged: 0, progress: 0.5 });

export function nextTurn(accounts: Accounts, methods: readonly Method[]): { method: Method; effort: number } {
  const method = methods.reduce((a, b) => (accountOf(accounts, b).charged < accountOf(accounts, a).charged ? b : a));
  const { spent } = accountOf(accounts, method);
  // A core-guided search starts anew each time, so it only gets further if it gets longer.
  return { method, effort: Math.round(Math.max(FIRST_TURN, method === "core-guided" ? spent : spent / 5)) };
}

export function charge(accounts: Accounts, method: Method, effort: number, hasProgressed: boolean): void {
  const account = accountOf(accounts, method);
  account.spent += effort;
  account.progress += 0.4 * (Number(hasProgressed) - account.progress);
  account.charged += effort / (BASE[method] + REWARD[method] * account.progress);
}
