import type { Assumption } from "../session/question.js";

// What goes to and from the worker of the linear relaxation. Work is an estimate of time, in microseconds, that is the
// same in each run.

export interface Order {
  /** The ground program, as aspif. Without it, that of the last order holds. */
  readonly program?: string;
  /** Without one, the worker lets go of its program, and says nothing. */
  readonly task?: Task;
}

export type Task =
  | { readonly kind: "bound"; readonly best?: readonly number[] }
  /** The objectives are left out. */
  | { readonly kind: "refute" }
  /** `optimum` is the cost of the optimal answer sets. */
  | { readonly kind: "backbone"; readonly predicates: readonly string[]; readonly optimum: readonly number[] }
  | ({ readonly kind: "clash" } & Trial)
  /** It tries the true assumptions without each of the `doubtful` ones in turn. */
  | ({ readonly kind: "witnesses"; readonly doubtful: readonly string[] } & Trial);

/** Values for inputs of the program, and the most work that one search may take. */
export interface Trial {
  readonly assumptions: readonly Assumption[];
  readonly work: number;
}

/** The two sides of a clash by counting. More is needed than is allowed. */
export type Sums<Member = string> = Readonly<Record<"need" | "allow", Side<Member>>>;

export interface Side<Member> {
  readonly amount: number;
  /** Those whose counts make up the amount. */
  readonly by: readonly Member[];
  /** A part of the amount is due to something else, such as that each key has one value. */
  readonly hasRest: boolean;
}

export const mapSums = <From, To>({ need, allow }: Sums<From>, map: (members: readonly From[]) => To[]): Sums<To> => ({
  need: { ...need, by: map(need.by) },
  allow: { ...allow, by: map(allow.by) },
});

/** A point that satisfies the rows. It may still be no answer set. */
export interface Proposal {
  readonly kind: "proposal";
  readonly work: number;
  readonly cost: readonly number[];
  /** Its shown atoms, true and false. */
  readonly assumptions: readonly Assumption[];
}

export type News =
  | Proposal
  /** No answer set is cheaper. It is confirmed in exact integers, and so is that there is none. */
  | { readonly kind: "bound"; readonly bound: readonly number[] }
  | { readonly kind: "refuted" }
  /** There is no answer set with just these of the true assumptions. That is confirmed too. */
  | { readonly kind: "clash"; readonly core: readonly string[]; readonly sums?: Sums }
  /** A point that satisfies the rows, with what is left of the true assumptions but this one. */
  | { readonly kind: "witness"; readonly without: string; readonly assumptions: readonly Assumption[] }
  /** Every optimal answer set has this, which is confirmed too. */
  | ({ readonly kind: "backbone" } & Assumption)
  /** The true shown atoms of a point that satisfies the rows. */
  | { readonly kind: "point"; readonly atoms: readonly string[] }
  | { readonly kind: "time"; readonly work: number }
  /** The last news of each order. After a crash, the worker is of no more use. */
  | { readonly kind: "done" | "crashed" };
