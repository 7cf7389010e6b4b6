// Which method of the portfolio goes next, and for how long.

export const METHODS = ["branch and bound", "neighbourhoods", "core-guided"] as const;
export type Method = (typeof METHODS)[number];

interface Account {
  /** Its effort so far. */
  readonly spent: number;
  /** The same, with each turn divided by the weight that it had then. */
  readonly charged: number;
  /** How often its turns have made progress of late, from 0 to 1. */
  readonly progress: number;
}

export type Accounts = Partial<Record<Method, Account>>;

interface Terms {
  /** Its weight when it makes no progress, and what steady progress adds to that. */
  readonly base: number;
  readonly reward: number;
  /** The length of a turn, as a multiple of all its turns before. */
  readonly growth: number;
}

/**
 * Branch and bound is the likeliest to end with a proof. It and core-guided search lose most of what they have learnt
 * at the end of a turn, so their turns have to grow fast.
 */
const TERMS: Record<Method, Terms> = {
  "branch and bound": { base: 1, reward: 1, growth: 2 },
  neighbourhoods: { base: 0.3, reward: 3, growth: 0.2 },
  "core-guided": { base: 0.08, reward: 0.6, growth: 1 },
};
const FIRST_TURN = 2000;
/** How much the last turn counts in a method's progress. */
const RECENCY = 0.3;
/** A new method falls below this progress with its third turn in vain. */
const STALLED = 0.2;

const NEW: Account = { spent: 0, charged: 0, progress: 0.5 };

const weightOf = (method: Method, { progress }: Account): number =>
  TERMS[method].base + TERMS[method].reward * progress;

export const hasStalled = (accounts: Accounts, method: Method): boolean => (accounts[method] ?? NEW).progress < STALLED;

/** The method that will have been charged least after its turn, so that a long turn has to be saved up for. */
export function nextTurn(accounts: Accounts, methods: readonly Method[]): { method: Method; effort: number } {
  const turns = methods.map((method) => {
    const account = accounts[method] ?? NEW;
    const effort = Math.round(Math.max(FIRST_TURN, TERMS[method].growth * account.spent));
    return { method, effort, charged: account.charged + effort / weightOf(method, account) };
  });
  return turns.reduce((a, b) => (b.charged < a.charged ? b : a));
}

export function charged(accounts: Accounts, method: Method, effort: number, hasProgressed: boolean): Accounts {
  const before = accounts[method] ?? NEW;
  const progress = before.progress + RECENCY * (Number(hasProgressed) - before.progress);
  const charge = effort / weightOf(method, { ...before, progress });
  return { ...accounts, [method]: { spent: before.spent + effort, charged: before.charged + charge, progress } };
}
