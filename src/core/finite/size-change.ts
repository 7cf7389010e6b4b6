/**
 * Each edge leads from a measure of the caller's arguments to one of the callee's that is no larger. It is `true` if
 * the measure strictly falls.
 */
export type SizeChangeGraph = ReadonlyMap<string, ReadonlyMap<string, boolean>>;

export interface Call<F> {
  readonly from: F;
  readonly to: F;
  readonly changes: SizeChangeGraph;
}

/** The transitive closure of the calls can be exponential. Beyond this size, termination counts as unproved. */
const MAX_PATHS = 5000;

function composed(first: SizeChangeGraph, second: SizeChangeGraph): SizeChangeGraph {
  return new Map(
    Array.from(first, ([source, middles]) => {
      const targets = new Map<string, boolean>();
      for (const [middle, falls] of middles) {
        for (const [target, later] of second.get(middle) ?? [])
          targets.set(target, falls || later || targets.get(target) === true);
      }
      return [source, targets];
    }),
  );
}

const keyOf = (changes: SizeChangeGraph): string =>
  [...changes]
    .flatMap(([source, targets]) => Array.from(targets, ([target, falls]) => `${source}${falls ? ">" : "≥"}${target}`))
    .sort()
    .join();

/**
 * The size-change principle (Lee, Jones and Ben-Amram): recursion ends if every cycle of calls that can repeat makes
 * some measure fall. Returns a call that starts a cycle which does not.
 */
export function possiblyEndlessCall<F, C extends Call<F>>(calls: readonly C[], functions: readonly F[]): C | undefined {
  const paths = new Map<string, Call<F> & { readonly first: C }>();
  function add(path: Call<F> & { readonly first: C }): void {
    const key = `${functions.indexOf(path.from)} ${functions.indexOf(path.to)} ${keyOf(path.changes)}`;
    if (!paths.has(key)) paths.set(key, path);
  }
  for (const call of calls) add({ ...call, first: call });
  for (const { from, to, changes, first } of paths.values()) {
    const repeats = from === to && keyOf(composed(changes, changes)) === keyOf(changes);
    if (paths.size > MAX_PATHS || (repeats && ![...changes].some(([measure, targets]) => targets.get(measure))))
      return first;
    for (const next of calls)
      if (next.from === to) add({ from, to: next.to, changes: composed(changes, next.changes), first });
  }
  return undefined;
}
