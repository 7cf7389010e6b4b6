import type { AspText } from "../../asp/print.js";
import type { AspProgram } from "../../asp/rules/rules.js";
import type { Search } from "../search/solve.js";

/** What the user asks of clingo. */
export function searchOptions({ threads = 1, options = [], summarised }: Search): string[] {
  return [...(threads > 1 ? [`--parallel-mode=${threads}`] : []), ...(summarised ? ["--stats"] : []), ...options];
}

export function optionsFor(asp: AspText, search: Search, optimises: boolean): string[] {
  const { limit, threads = 1, options = [] } = search;
  const count = Number.isFinite(limit) && !(optimises && limit === 1) ? limit : 0;
  return [
    `--models=${count}`,
    ...(limit > 1 ? [...(optimises ? ["--opt-mode=optN"] : []), ...asp.options] : []),
    ...searchOptions(search),
    ...(options.length > 0 || threads > 1 ? [] : tuning(asp.program, limit, optimises)),
  ];
}

/** Restarts do not pay where the whole search has to be walked. `docs/performance.md` has the figures. */
function tuning({ rules }: AspProgram, limit: number, optimises: boolean): string[] {
  const isKnapsack = rules.every(({ head, body }) =>
    head.kind === "forbid"
      ? body.some((literal) => literal.kind === "aggregate" && literal.operation === "sum")
      : head.kind === "minimize" || (head.kind === "choose" && !head.exactlyOne),
  );
  return (optimises ? isKnapsack : limit === Number.POSITIVE_INFINITY) ? ["--configuration=frumpy"] : [];
}
