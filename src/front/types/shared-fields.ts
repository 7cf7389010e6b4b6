import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { ModelError } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import type { Expr, Name } from "../syntax/tree.js";
import { accessorType, type Field } from "./declarations.js";
import {
  type Ambiguity,
  ambiguityError,
  type FieldUse,
  rejectArgument,
  rejectMisfit,
  rejectResult,
} from "./field-errors.js";
import type { InstanceTable } from "./instances.js";
import { requireType } from "./mismatch.js";
import type { FieldChoice } from "./scopes.js";
import { arrows, recordOf, resolved, substitute, type Type, type TypeVariable, variable } from "./type.js";
import { instantiate, unify, variablesOf, withTypeSizeLimit } from "./unify.js";

interface Use extends FieldUse {
  readonly expr: Expr;
  /** The let-nesting depth of the innermost definition around the use that is still being inferred. */
  level: number;
  helper?: Name;
}

/** A definition whose type was not generalised in full, because of an undecided use. */
interface Helper {
  readonly use: Use;
  readonly type: Type;
  readonly isTopLevel: boolean;
}

const typeOfUse = ({ argument, result }: Use): Type => arrows([argument], result);
const variablesIn = (type: Type, { place }: Name): TypeVariable[] => withTypeSizeLimit(place, () => variablesOf(type));
const isKnown = (type: Type): boolean => resolved(type).kind !== "variable";
const hasRecordOf = (fields: readonly Field[], { record }: Field): boolean =>
  fields.some((field) => field.record === record);
const fieldOf = ({ candidates }: Use, argument: Type): Field | undefined =>
  candidates.find(({ record }) => record === recordOf(argument));

/**
 * Decides which record's field each use of a shared name means. A use gets the type `argument -> result`, and stays
 * undecided until the argument's type is known or only one record fits. Until then its variables are not generalised,
 * so each use reads one field, and a later call of the definition around it can decide which.
 */
export class SharedFields {
  /** From each decided use to the declaration of its field. */
  readonly referents = new Map<Name, Name>();
  private readonly undecided = new Set<Use>();
  private readonly helpers = new Map<Name, Helper>();

  constructor(
    private readonly fields: ReadonlyMap<Name, Field>,
    private readonly instances: InstanceTable,
  ) {}

  /** Notes a use, and gives its type. */
  use(expr: Expr & { readonly name: Name }, choice: FieldChoice, level: number): Type {
    const declared = (names: readonly Name[]): Field[] => names.map((name) => defined(this.fields.get(name)));
    const [visible, candidates] = [declared(choice.visible), declared([...choice.visible, ...choice.hidden])];
    const result = commonType(candidates) ?? variable(level);
    const use = { expr, name: expr.name, visible, candidates, argument: variable(level), result, level };
    this.undecided.add(use);
    return typeOfUse(use);
  }

  /** Decides the uses whose argument has become known. `cause` is the code that was checked last. */
  propagate(cause?: Place): void {
    for (let count = -1; count !== this.undecided.size; ) {
      count = this.undecided.size;
      for (const use of this.undecided) {
        if (!isKnown(use.argument)) continue;
        const place = (use.helper && cause) ?? use.name.place;
        this.decide(use, fieldOf(use, use.argument) ?? rejectArgument(use, place), place);
      }
    }
  }

  /** Call this before the definitions are generalised at `level`. It keeps the variables of undecided uses from that. */
  leave(definitions: ReadonlyMap<Name, Type>, level: number): void {
    const inside = (): Use[] => [...this.undecided].filter((use) => use.level > level);
    for (;;) {
      this.eliminate(inside);
      this.holdBack(inside, level);
      // What cannot wait has one visible field, and means that.
      const use = this.firstOf(inside());
      if (!use) break;
      this.decide(use, at(use.visible, 0));
    }
    if (this.undecided.size === 0) return;
    for (const [name, type] of definitions) {
      const uses = this.usesOver(variablesIn(type, name));
      for (const use of uses) use.helper ??= name;
      if (uses[0]) this.helpers.set(name, { use: uses[0], type, isTopLevel: level === 0 });
    }
  }

  /** Decides the uses that are left when the whole model has been checked, and rejects those that are ambiguous. */
  finish(): void {
    const ambiguous = new Map<Name, Ambiguity>();
    this.eliminate(() => [...this.undecided]);
    while (this.undecided.size > 0) {
      const use = defined(this.firstOf([...this.undecided]));
      const fitting = use.visible.filter((field) => this.fits(use, field));
      // The guesses below may be why nothing fits.
      if (fitting.length === 0 && ambiguous.size > 0) break;
      if (fitting.length > 1) {
        const owner = this.topLevelHelperOver(use.argument);
        remember(ambiguous, owner?.name ?? use.name, () => ({ use, fitting, owner }));
      }
      // After an ambiguity, this guess keeps related uses from being reported, and fills in the annotation to suggest.
      this.decide(use, fitting[0] ?? this.lastResort(use));
      this.propagate();
    }
    if (ambiguous.size > 0) throw new ModelError(Array.from(ambiguous.values(), ambiguityError));
  }

  /** Forgets the undecided uses after an error. Returns the definitions whose types the error may have spoilt. */
  abandon(): Name[] {
    const names = [...this.helpers.keys()];
    this.undecided.clear();
    this.helpers.clear();
    return names;
  }

  /** The use that kept a definition from being generalised, if any did. */
  restricting(definition: Name): FieldUse | undefined {
    return this.helpers.get(definition)?.use;
  }

  /** The undecided uses whose types have one of these variables. */
  usesOver(variables: readonly Type[]): Use[] {
    return [...this.undecided].filter((use) =>
      variablesIn(typeOfUse(use), use.name).some((inner) => variables.includes(inner)),
    );
  }

  private decide(use: Use, field: Field, place = use.name.place): void {
    const type = this.instances.instantiate(use.expr, accessorType(field), use.level);
    const result = variable(use.level);
    requireType(type, arrows([use.argument], result), place, String);
    if (withTypeSizeLimit(place, () => unify(use.result, result))) rejectResult(use, result, place);
    this.referents.set(use.name, field.name);
    this.undecided.delete(use);
  }

  /** Decides the uses that only one record fits. A record counts only if some field that is read from it is visible. */
  private eliminate(uses: () => Use[]): void {
    for (let count = -1; count !== this.undecided.size; ) {
      this.propagate();
      count = this.undecided.size;
      for (const use of new Map(uses().map((each) => [resolved(each.argument), each])).values()) {
        if (!this.undecided.has(use)) continue;
        const [first, second] = use.candidates.filter((field) => this.fits(use, field));
        if (second || (first && !this.siblingsOf(use).some(({ visible }) => hasRecordOf(visible, first)))) continue;
        this.decide(use, first ?? this.lastResort(use));
        this.propagate();
      }
    }
  }

  /** No field fits. If only one can be meant, deciding on it leads to the most precise error. */
  private lastResort(use: Use): Field {
    const siblings = this.siblingsOf(use);
    const shared = use.visible.filter((field) => siblings.every(({ candidates }) => hasRecordOf(candidates, field)));
    return shared.length === 1 ? at(shared, 0) : rejectMisfit(use, siblings, shared);
  }

  /** The undecided uses with the same argument, this one included. */
  private siblingsOf(use: Use): Use[] {
    return [...this.undecided].filter(({ argument }) => resolved(argument) === resolved(use.argument));
  }

  /** Tries the field on a copy of the types, with all the uses that it would decide in turn. */
  private fits(use: Use, field: Field): boolean {
    const copies = new Map<Type, Type>();
    const copy = (type: Type): Type =>
      substitute(type, (inner) => remember(copies, inner, () => variable(inner.level, inner.comparable)));
    const argumentOf = ({ argument }: Use): Type => copies.get(resolved(argument)) ?? argument;
    const untried = new Set(this.undecided);

    function holds(assumed: Use, meant: Field | undefined): boolean {
      untried.delete(assumed);
      // Copying has no size limit of its own.
      variablesOf(typeOfUse(assumed));
      return !!meant && !unify(copy(typeOfUse(assumed)), instantiate(accessorType(meant), 0, new Map()));
    }
    function restHolds(): boolean {
      const next = [...untried].filter((other) => isKnown(argumentOf(other)));
      return (
        next.length === 0 || (next.every((other) => holds(other, fieldOf(other, argumentOf(other)))) && restHolds())
      );
    }
    return withTypeSizeLimit(use.name.place, () => holds(use, field) && restHolds());
  }

  /**
   * Moves the uses that can wait out to `level`. A field that only hides others must leave each definition as general
   * as it would be without them, so it waits only where that costs nothing, and not past a top-level definition.
   */
  private holdBack(uses: () => Use[], level: number): void {
    const canWait = ({ visible, argument, name }: Use): boolean =>
      visible.length > 1 ||
      variablesIn(argument, name).every((inner) => inner.level <= level) ||
      (level > 0 && at(visible, 0).record.of.parameters.length === 0);
    for (let waiting = uses().filter(canWait); waiting.length > 0; waiting = uses().filter(canWait)) {
      for (const use of waiting) {
        use.level = level;
        for (const inner of variablesIn(typeOfUse(use), use.name)) inner.level = Math.min(inner.level, level);
      }
    }
  }

  /** In `name (owner x)` this is `owner`, since deciding it decides the other. */
  private firstOf(uses: readonly Use[]): Use | undefined {
    const results = new Set<Type>(uses.flatMap(({ result, name }) => variablesIn(result, name)));
    return uses.find(({ argument }) => !results.has(resolved(argument))) ?? uses[0];
  }

  private topLevelHelperOver(argument: Type): Ambiguity["owner"] {
    return Array.from(this.helpers, ([name, helper]) => ({ name, ...helper })).find(
      ({ name, type, isTopLevel }) =>
        isTopLevel && variablesIn(type, name).some((inner) => inner === resolved(argument)),
    );
  }
}

/** The type that all these fields have, if there is one. Knowing it early makes for the usual error messages. */
function commonType(fields: readonly Field[]): Type | undefined {
  const types = fields.map(({ record, index }) => at(record.fields, index));
  const first = at(types, 0);
  return types.every((type) => variablesOf(type).length === 0 && !unify(type, first)) ? first : undefined;
}
