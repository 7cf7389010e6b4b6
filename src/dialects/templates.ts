import { remember, zip } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import type { Place } from "../support/report/source.js";
import { isBound, schedule, unboundIn } from "./binding.js";
import {
  type Actual,
  atom,
  definedBy,
  derivation,
  elementsOf,
  isAtom,
  isComparison,
  isPositiveAtom,
  type Part,
  type Rule,
  renamed,
  rewritten,
  withoutStrongNegation,
} from "./rules.js";
import type { StatementOf } from "./statements.js";
import { checkedTemplates } from "./template-check.js";
import { fresh, namesIn, type Term, variable } from "./terms.js";

type Template = StatementOf<"template">;

/** The predicate that a variable ranges over if it occurs only in a comparison that was passed to a template. */
export const UNIVERSE = "_universe";

const isTerm = (slot: Actual["slots"][number]): slot is Term => typeof slot !== "string";

export interface ExpandedRule {
  readonly rule: Rule;
  /** The rules that this one needs, except for the copies of templates that an earlier rule has brought. */
  readonly auxiliaries: readonly Rule[];
}

/**
 * Replaces template atoms by atoms, with one copy of a template for each signature. The terms that an atom groups by
 * become further arguments of every predicate in the copy.
 */
export function expanded(rules: readonly Rule[], definitions: readonly Template[]): ExpandedRule[] {
  const templates = checkedTemplates(definitions, rules);
  const expansions = new Map<string, Expansion>();
  const added: Rule[] = [];

  function withoutTemplateAtoms(rule: Rule): Rule {
    return rewritten(rule, (part, add) => {
      if (!part.actuals) return part;
      const { name, actuals, place } = part;
      const signature = JSON.stringify([
        name,
        actuals.map((actual) => [actual.name, actual.slots.map((slot) => (isTerm(slot) ? "_" : slot))]),
      ]);
      const isNew = !expansions.has(signature);
      const expansion = remember(
        expansions,
        signature,
        () => new Expansion(defined(templates.get(name)), actuals, expansions.size + 1),
      );
      if (isNew) added.push(...expansion.rules().map(withoutTemplateAtoms));

      // A group that the rule asks about exists even if it is empty.
      const condition = elementsOf(rule).find((element) => element.condition.includes(part))?.condition ?? [];
      const premises = [...rule.body, ...condition].filter(({ kind }) => kind !== "template" && kind !== "aggregate");
      const { steps, bound } = schedule(premises, new Set());
      const known = steps.map(({ literal }) => literal);
      for (const [i, actual] of actuals.entries()) {
        const terms = actual.slots.filter(isTerm);
        if (terms.length === 0) continue;
        if (terms.every((term) => isBound(term, bound)))
          added.push(derivation(expansion.group(i, terms, place), known));
        else if (!part.negated && !isComparison(actual)) add(instance(actual, place));
      }
      const groups = actuals.flatMap(({ slots }) => slots.filter(isTerm));
      return { ...atom(expansion.nameInCopy(name), [...groups, ...part.args], place), negated: part.negated };
    });
  }
  return rules.map((rule) => ({ rule: withoutTemplateAtoms(rule), auxiliaries: added.splice(0) }));
}

/** The literal for an actual predicate, with `args` in place of its `*` slots. */
function instance(actual: Actual, place: Place, args: readonly Term[] = []): Part {
  const rest = [...args];
  const terms = actual.slots.map((slot) => (isTerm(slot) ? slot : (slot === "*" && rest.shift()) || fresh(place)));
  return { kind: isComparison(actual) ? "comparison" : "atom", name: actual.name, args: terms, place };
}

class Expansion {
  /** The actual predicates, with a variable in place of each grouping term. */
  private readonly actuals: readonly Actual[];
  private readonly groups: readonly Term[];
  /** The predicates that are private to the template. Any that it does not define belongs to the program. */
  private readonly locals: ReadonlySet<string>;

  constructor(
    private readonly template: Template,
    actuals: readonly Actual[],
    private readonly serial: number,
  ) {
    let count = 0;
    this.actuals = actuals.map((actual) => ({
      ...actual,
      slots: actual.slots.map((slot) => (isTerm(slot) ? variable(`Group'${serial}'${++count}`, slot.place) : slot)),
    }));
    this.groups = this.actuals.flatMap(({ slots }) => slots.filter(isTerm));
    const names = template.rules.flatMap(definedBy).map(({ name }) => withoutStrongNegation(name));
    this.locals = new Set(names.filter((name) => !template.globals.includes(name)));
  }

  nameInCopy(name: string): string {
    return renamed(name, (plain) => `_${plain}_${this.serial}`);
  }

  /** The atom which says that these terms form a group of the actual predicate at `index`. */
  group(index: number, terms: readonly Term[], place: Place): Part {
    return atom(this.nameInCopy(`group'${index + 1}`), terms, place);
  }

  rules(): Rule[] {
    const groups = this.actuals.map(({ slots, place }, i) => this.group(i, slots.filter(isTerm), place));
    const copies = this.template.rules.map((original) => {
      const rule = rewritten(original, (part, add) => this.inCopy(part, add, original));
      const { bound } = schedule(rule.body.filter(isPositiveAtom), new Set());
      const unbound = groups.filter(({ args }) => !args.every((term) => isBound(term, bound)));
      return { ...rule, body: [...unbound, ...rule.body] };
    });
    const filled = zip(groups, this.actuals).filter(
      ([group, actual]) => group.args.length > 0 && !isComparison(actual),
    );
    return [...copies, ...filled.map(([group, actual]) => derivation(group, [instance(actual, actual.place)]))];
  }

  private actualFor(name: string): Actual | undefined {
    const actual = this.actuals[[...this.template.formals.keys()].indexOf(withoutStrongNegation(name))];
    return actual && name.startsWith("-") ? { ...actual, name: `-${actual.name}`.replace("--", "") } : actual;
  }

  private inCopy(part: Part, add: (...premises: Part[]) => void, rule: Rule): Part {
    if (part.actuals) return { ...part, actuals: part.actuals.map((actual) => this.nestedActual(actual)) };
    if (!isAtom(part)) return part;
    const actual = this.actualFor(part.name);
    if (!actual)
      return this.locals.has(withoutStrongNegation(part.name))
        ? { ...part, name: this.nameInCopy(part.name), args: [...this.groups, ...part.args] }
        : part;
    if (isComparison(actual)) {
      const tested = rewritten(rule, (other) => {
        const passed = isAtom(other) ? this.actualFor(other.name) : undefined;
        return passed && isComparison(passed) ? instance(passed, other.place, other.args) : other;
      });
      const unbound = unboundIn(tested).filter(({ name }) => namesIn(part.args).includes(name));
      add(...unbound.map((term) => atom(UNIVERSE, [term], term.place)));
    }
    return { ...instance(actual, part.place, part.args), negated: part.negated };
  }

  private nestedActual(inner: Actual): Actual {
    const outer = this.actualFor(inner.name);
    if (!outer)
      return this.locals.has(withoutStrongNegation(inner.name))
        ? { ...inner, name: this.nameInCopy(inner.name), slots: [...this.groups, ...inner.slots] }
        : inner;
    const rest = [...inner.slots];
    return {
      ...inner,
      name: outer.name,
      slots: outer.slots.map((slot) => (slot === "*" ? defined(rest.shift()) : slot)),
    };
  }
}
