import type { Finder } from "../strategies/portfolio.js";

const SIZES = ["Rules", "Atoms", "Variables", "Constraints"];

/** A figure takes the place of an earlier one of its name. */
export interface Statistics {
  /** By phase. */
  readonly seconds?: Readonly<Record<string, number>>;
  /** The size of the ground program, by unit. */
  readonly sizes?: Readonly<Record<string, number>>;
  readonly credit?: Credit;
}

/** Who has found a better solution, a higher bound, or the proof that ends the search. */
export interface Credit {
  readonly by: Finder;
  readonly cost?: readonly number[];
  readonly bound?: readonly number[];
  readonly isProof?: true;
}

/** Reads the summary that clingo prints at its end. */
export function sizesIn(summary: readonly string[]): Record<string, number> {
  const text = summary.join("\n");
  const sizes = SIZES.flatMap((name) => {
    const count = new RegExp(`^${name} *: (\\d+)`, "m").exec(text)?.[1];
    return count ? [[name.toLowerCase(), Number(count)]] : [];
  });
  return Object.fromEntries(sizes);
}
