import { atom, derivation, isAtom, literalsOf, type Rule, rewritten, termsOf } from "./rules.js";
import { isHidden, namesIn, variablesIn } from "./terms.js";

/**
 * Clingo accepts `not p(X,_)`, but not `not -p(X,_)`. An auxiliary predicate projects the latter's anonymous variables
 * away.
 */
export function withProjections(rules: readonly Rule[]): Rule[] {
  const added: Rule[] = [];
  const changed = rules.map((rule) =>
    rewritten(rule, (part) => {
      if (!isAtom(part) || !part.negated || !part.name.startsWith("-")) return part;
      const [names, all] = [namesIn(termsOf(literalsOf(rule))), variablesIn(part.args)];
      const kept = all.filter(({ name }) => !isHidden(name) || names.indexOf(name) < names.lastIndexOf(name));
      if (kept.length === all.length) return part;
      const some = atom(`_some'${added.length + 1}`, kept, part.place);
      added.push(derivation(some, [{ ...part, negated: false }]));
      return { ...some, negated: true };
    }),
  );
  return [...changed, ...added];
}
