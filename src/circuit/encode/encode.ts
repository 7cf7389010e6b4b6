import type { Statement } from "../../core/statements.js";
import { reachable } from "../../support/graph.js";
import { Unsuitable } from "../budget.js";
import type { Policy } from "../policy.js";
import { overflows } from "../terms/bounds.js";
import { type Guarded, partsOf, type Term, type TermOf } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { type Nogood, nogoodsOf, nogoodsOfBounds, redundantNogoods } from "./constraints.js";
import { Gates, normalised } from "./gates.js";
import { Literals } from "./literals.js";
import { type Netlist, netlistsOf, type Outputs, wiresOf } from "./netlist.js";
import { withPositiveCycles } from "./rails.js";
import { Ranges } from "./ranges.js";
import { asWeights } from "./sums.js";
import { liveTerms, Usage } from "./usage.js";

/** A statement as terms. */
export interface Evaluated {
  readonly statement: Statement;
  /** What must hold in each solution. */
  readonly required: Term;
  /** The integers that have yet to be shown to lie within Int. */
  readonly unchecked: readonly Term[];
  /** For an objective, as something to minimise. */
  readonly cost?: Term;
  /** For a shown value: constants, each with the condition that it is the value or an element of it. */
  readonly shown?: { readonly byElements: boolean; readonly values: readonly Guarded[] };
}

export interface Encoded {
  readonly netlists: readonly Netlist[];
  /** By the id of a term, how many inputs its gates have. */
  readonly costs: ReadonlyMap<number, number>;
}

const rootsOf = ({ required, cost, shown }: Evaluated): Term[] => [
  required,
  ...(cost ? [cost] : []),
  ...(shown?.values ?? []).map(({ guard }) => guard),
];

/**
 * From terms to gates, and from those to ground rules. `reached` has conditions under which a term surely has a value.
 * `enter` is told of each statement as its turn comes.
 */
export function encode(
  terms: Terms,
  statements: readonly Evaluated[],
  { maxValues }: Policy,
  reached: (term: Term) => readonly Term[] | undefined,
  enter: (statement: Statement) => void,
): Encoded {
  const roots = statements.flatMap(rootsOf);
  const live = liveTerms(roots);
  const unchecked = statements.flatMap((each) => each.unchecked);
  const ranges = new Ranges(
    statements.map(({ required }) => required),
    unchecked.length > 0 ? liveTerms([...roots, ...unchecked]) : live,
  );
  const gates = new Gates(terms.budget);
  const literals = new Literals(terms, gates, ranges, new Usage(roots, live, ranges, maxValues));
  const [seen, enforced] = [new Set<Term>(), new Set<Term>()];

  const encoded = statements.map((evaluated) => {
    const { statement, required, cost, shown } = evaluated;
    enter(statement);
    if (evaluated.unchecked.some((term) => overflows(ranges.structural(term))))
      throw new Unsuitable("arithmetic may overflow");
    const own = [...reachable(rootsOf(evaluated), (term) => partsOf(term).filter((part) => !seen.has(part)))].filter(
      (term) => !seen.has(term),
    );
    for (const term of own) seen.add(term);
    const outputs: Outputs = {
      statement,
      nogoods: [
        ...(ranges.isContradictory ? [[]] : []),
        ...nogoodsOf(literals, required, enforced),
        ...own.flatMap((term): Nogood[] => {
          const bounds = ranges.required.get(term);
          return bounds ? nogoodsOfBounds(literals, term, bounds) : [];
        }),
      ],
      cost: cost && normalised(asWeights(literals, cost)),
      shown: shown && {
        byElements: shown.byElements,
        values: shown.values.map(({ guard, term }) => [literals.holds(guard), (term as TermOf<"constant">).value]),
      },
    };
    literals.finish();
    return { outputs, own };
  });

  const all = encoded.map(({ outputs, own }): Outputs => {
    enter(outputs.statement);
    const redundant = own.flatMap((term) => {
      const conditions = reached(term);
      return conditions
        ? redundantNogoods(literals, term, () => gates.and(conditions.map((each) => literals.holds(each))))
        : [];
    });
    literals.finish();
    return { ...outputs, nogoods: [...outputs.nogoods, ...redundant] };
  });
  if (terms.all.some(({ op }) => op === "pending")) withPositiveCycles(gates, all.flatMap(wiresOf));
  return { netlists: netlistsOf(gates.all, all), costs: literals.costs };
}
