import { zip } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { exceed } from "../../support/report/diagnostic.js";
import { plural } from "../../support/report/wording.js";
import { definedBy, isPositiveAtom, type Part } from "../rules.js";
import type { Type } from "../statements.js";
import {
  isGround,
  keyOf,
  mapTerm,
  namesIn,
  type Substitution,
  substituted,
  subterms,
  symbol,
  unified,
  variablesIn,
} from "../terms.js";
import type { Typing } from "./infer.js";

export interface AnnotatedTyping extends Typing {
  /** From `@with`: predicates with the types of their arguments. */
  readonly uses: readonly Type[];
}

/** A rule, with a type for each of its type variables. */
export interface Instance {
  readonly typing: AnnotatedTyping;
  readonly types: Substitution;
}

/** The default for a type variable that nothing decides, as in `p([]).` This type has no values. */
export const OPEN = "#open";
export const withOpenDefaults = (type: Type): Type =>
  mapTerm(type, (part) => (part.kind === "variable" ? symbol(OPEN, [], part.place) : part));

const MAX_TYPE_PARTS = 100;
const NONE: Substitution = new Map();

/**
 * Finds the types at which each rule is needed. Bottom-up, a rule is used at the types at which its premises are
 * derived. A rule that its premises do not decide, such as `nice(X) v ugly(Y).`, gets the types at which another
 * rule uses its heads, with what that rule's `@with` adds.
 */
export function instancesOf(typings: readonly AnnotatedTyping[]): Instance[] {
  const shapesOf = ({ shapes }: Typing, atoms: readonly Part[]): Type[] =>
    atoms.flatMap((atom) => shapes.get(atom) ?? []);
  const headsOf = (typing: Typing): Type[] => shapesOf(typing, definedBy(typing.rule));
  const premisesOf = (typing: Typing): Type[] => shapesOf(typing, typing.rule.body.filter(isPositiveAtom));
  const othersOf = (typing: Typing): Type[] =>
    [...typing.shapes.values()].filter((shape) => !headsOf(typing).includes(shape));
  const nameOf = (shape: Type): string => keyOf(shape).replace(/\(.*/, "");

  const isUndecided = (typing: Typing): boolean =>
    namesIn(headsOf(typing)).some((name) => !namesIn(premisesOf(typing)).includes(name));
  const polymorphic = typings.filter(({ shapes }) => namesIn([...shapes.values()]).length > 0);
  const demandDriven = reachable(polymorphic.filter(isUndecided), (source) =>
    polymorphic.filter((user) =>
      othersOf(user).some((shape) => headsOf(source).some((head) => nameOf(head) === nameOf(shape))),
    ),
  );

  const instances = new Map<AnnotatedTyping, Map<string, Substitution>>(typings.map((typing) => [typing, new Map()]));
  const [derived, demands] = [new Map<string, Type>(), new Map<string, readonly Type[]>()];

  function demand(shapes: readonly Type[]): void {
    const ground = shapes.filter(isGround);
    if (ground.length > 0) demands.set(ground.map(keyOf).join(), ground);
  }

  function add(typing: AnnotatedTyping, types: Substitution): void {
    const at = (shapes: readonly Type[]): Type[] => shapes.map((shape) => substituted(shape, types));
    const all = at([...typing.shapes.values()]);
    if (all.some((shape) => subterms([shape]).length > MAX_TYPE_PARTS)) {
      exceed(`this rule is needed at a type of more than ${plural(MAX_TYPE_PARTS, "part")}`, typing.rule.place, {
        hint: "a recursion must not make its types ever larger",
      });
    }
    instances.get(typing)?.set(all.map(keyOf).join(), types);
    for (const head of at(headsOf(typing)).filter(isGround)) derived.set(keyOf(head), head);
    demand([...at(othersOf(typing)), ...typing.uses]);
  }

  /** Each way to unify the non-ground shapes with offered ones. A shape that matches none is left as it is. */
  function matches(shapes: readonly Type[], offered: readonly Type[], start: Substitution): Substitution[] {
    return shapes.reduce<Substitution[]>(
      (all, shape) =>
        all.flatMap((types) => {
          const found = isGround(substituted(shape, types))
            ? []
            : offered.flatMap((other) => unified(shape, other, types) ?? []);
          return found.length > 0 ? found : [types];
        }),
      [start],
    );
  }

  function candidates(typing: AnnotatedTyping): Substitution[] {
    const asked = demandDriven.has(typing)
      ? [...demands.values()].flatMap((shapes) => matches(headsOf(typing), shapes, NONE))
      : [];
    const starts = [NONE, ...asked.filter((types) => types !== NONE)].flatMap((types) =>
      matches([...typing.shapes.values()], typing.uses, types),
    );
    return starts.flatMap((types) =>
      matches([...premisesOf(typing), ...othersOf(typing)], [...derived.values()], types),
    );
  }

  const isComplete = ({ shapes }: Typing, types: Substitution): boolean =>
    [...shapes.values()].every((shape) => isGround(substituted(shape, types)));
  for (const typing of typings) if (!polymorphic.includes(typing)) add(typing, NONE);
  const size = (): number =>
    polymorphic.reduce((count, typing) => count + (instances.get(typing)?.size ?? 0), derived.size + demands.size);
  const found = (typing: AnnotatedTyping): Substitution[] => [...(instances.get(typing)?.values() ?? [])];

  function extend(typing: AnnotatedTyping): void {
    for (const types of candidates(typing)) {
      if (isComplete(typing, types)) add(typing, types);
      else demand([...othersOf(typing).map((shape) => substituted(shape, types)), ...typing.uses]);
    }
  }

  /** Once the premises' types are ground, nothing can decide the remaining type variables, so they become `OPEN`. */
  function defaultOpenTypes(typing: AnnotatedTyping): void {
    for (const types of candidates(typing)) {
      const shapes = [...typing.shapes.values()].map((shape) => substituted(shape, types));
      const covers = (whole: Substitution): boolean =>
        zip(shapes, [...typing.shapes.values()]).every(([partial, shape]) =>
          unified(partial, substituted(shape, whole), NONE),
        );
      if (found(typing).some(covers) || !premisesOf(typing).every((shape) => isGround(substituted(shape, types))))
        continue;
      add(
        typing,
        new Map([...types, ...variablesIn(shapes).map((open) => [open.name, withOpenDefaults(open)] as const)]),
      );
    }
  }

  for (let before = -1; before < size(); ) {
    before = size();
    polymorphic.forEach(extend);
    if (size() === before) polymorphic.forEach(defaultOpenTypes);
  }
  return typings.flatMap((typing) => found(typing).map((types) => ({ typing, types })));
}
