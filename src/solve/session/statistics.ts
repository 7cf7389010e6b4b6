const SIZES = ["Rules", "Atoms", "Variables", "Constraints"];

export interface Statistics {
  /** In seconds, by phase. */
  readonly seconds: Readonly<Record<string, number>>;
  /** The size of the ground program, by unit. */
  readonly sizes: Readonly<Record<string, number>>;
}

/** Reads the summary that clingo prints at its end. */
export function statisticsIn(summary: readonly string[]): Statistics {
  const text = summary.join("\n");
  const [, total = 0, solve = 0] = /^Time *: ([\d.]+)s \(Solving: ([\d.]+)s/m.exec(text)?.map(Number) ?? [];
  const sizes = SIZES.flatMap((name) => {
    const count = new RegExp(`^${name} *: (\\d+)`, "m").exec(text)?.[1];
    return count ? [[name.toLowerCase(), Number(count)]] : [];
  });
  return { seconds: { ground: Math.max(0, total - solve), solve }, sizes: Object.fromEntries(sizes) };
}
