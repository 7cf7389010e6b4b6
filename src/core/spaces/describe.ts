import { memoised, remember, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { asLimit } from "../../support/report/memory.js";
import type { Place } from "../../support/report/source.js";
import { childrenOf, freeVariables, inputsOf, readsUnknowns } from "../analysis.js";
import { asFunction, constant, letIn } from "../build.js";
import type { Expr, ExprOf, Global, Variable } from "../core.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { indexKeysOf } from "../evaluate/index-keys.js";
import { elementsToVisit } from "../set-index.js";
import { Closure, hasUndecided, SetValue, type Tag, UNIT, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import { listingOf, type Space, Spaces } from "./space.js";

// Evaluates a set without listing it. A generator's variable stands for all elements of its source at once, for as long
// as it is only put into tuples, lists and constructors. If anything looks at it, that source is gone through after all.

/** A set that has not been listed. */
class Unlisted {
  constructor(readonly space: Space) {}
}

/** Any element of a generator's source. */
class Hole {
  constructor(readonly space: Space) {}
}

/** A value with holes in it: a constructor, or the union of a hole with a known set. */
class Template {
  constructor(
    readonly head: Tag | SetValue,
    readonly parts: readonly Meaning[],
  ) {}
}

type Meaning = Value | Unlisted | Hole | Template;
type Scope = ReadonlyMap<Variable, Meaning>;

/** Thrown where the value of a hole is needed. */
class LookedAt {
  constructor(readonly hole: Hole) {}
}

/** Thrown where the set has no description, and has to be evaluated as any other. */
class Indescribable {}

/** Finds a known superset of a closed expression that reads unknowns and cannot fail. */
export type Superset = (set: Expr) => SetValue | undefined;

const RUNNING = Symbol("running");
const MAX_DEPTH = 5000;
/** A set with no more elements is listed when it is passed on, so that equal arguments are seen to be equal. */
const MAX_TINY = 1;
/** To describe an element costs far more than to evaluate it, so an index pays for smaller sets. */
const MIN_INDEXED_SIZE = 8;

const isValue = (meaning: Meaning): meaning is Value =>
  !(meaning instanceof Unlisted || meaning instanceof Hole || meaning instanceof Template);

const holesIn = (meaning: Meaning): Hole[] =>
  meaning instanceof Hole ? [meaning] : meaning instanceof Template ? meaning.parts.flatMap(holesIn) : [];

/** Whether the body of a comprehension has a further generator, or a call that may give a set. */
const drawsFurther: (body: Expr) => boolean = memoised((body: Expr) =>
  body.kind === "if" || body.kind === "let"
    ? childrenOf(body).slice(1).some(drawsFurther)
    : body.kind !== "constant" && !(body.kind === "primitive" && body.operator === "set"),
);

export class Describer {
  readonly spaces = new Spaces();
  private readonly results = new Map<Global | string, Meaning | typeof RUNNING>();
  private readonly numbers = new ValueMap<number>();
  private depth = 0;
  private place: Place | undefined;

  /** With `superset`, unknowns are not read. Without it, they have the values that the evaluator gives them. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly superset?: Superset,
  ) {}

  /** The set that a closed function gives for the key. */
  describe(range: Expr, key: Value, place: Place): Space | undefined {
    [this.place, this.depth] = [place, 0];
    try {
      if (range.kind !== "lambda") return undefined;
      return this.spaceOf(this.set(range.body, new Map([[at(range.parameters, 0), key]])));
    } catch (thrown) {
      for (const [call, result] of this.results) if (result === RUNNING) this.results.delete(call);
      if (thrown instanceof Indescribable || asLimit(thrown)) return undefined;
      throw thrown;
    }
  }

  /** For an expression that may be a set. */
  private set(expr: Expr, scope: Scope): Meaning {
    const { spaces } = this;
    switch (expr.kind) {
      case "local": {
        const meaning = defined(scope.get(expr.variable));
        return meaning instanceof Unlisted ? meaning : this.valueOf(meaning);
      }
      case "global": {
        const { global } = expr;
        const known = this.superset && readsUnknowns(expr) ? undefined : this.evaluator.computedValue(global);
        if (known !== undefined || !global.mayBeSet) return known ?? this.value(expr, scope);
        if (global.body.kind === "read")
          return this.superset ? this.argument(expr, scope, true) : this.value(expr, scope);
        return this.once(global, () =>
          isBuilt(global.body) ? this.set(global.body, new Map()) : this.value(expr, scope),
        );
      }
      case "let":
        return this.set(expr.body, new Map(scope).set(expr.variable, this.bound(expr, scope)));
      case "if":
        return this.set(this.value(expr.condition, scope) ? expr.consequent : expr.alternative, scope);
      case "apply":
        return expr.mayBeSet ? this.call(expr, scope) : this.value(expr, scope);
      case "gather":
        return this.gather(expr, scope);
      case "fold":
        return (this.value(expr.source, scope) as SetValue).elements.reduce<Meaning>(
          (state, element) => this.set(expr.body, new Map(scope).set(expr.variable, element).set(expr.state, state)),
          this.set(expr.start, scope),
        );
      case "primitive":
        if (expr.operator === "union")
          return this.meaningOf(spaces.union(expr.args.map((arg) => this.spaceOf(this.set(arg, scope)))));
        if (expr.operator === "set")
          return this.meaningOf(spaces.union(expr.args.map((arg) => this.instancesOf(this.item(arg, scope)))));
        return this.value(expr, scope);
      default:
        return this.value(expr, scope);
    }
  }

  /** For a member of a set, which may have holes. */
  private item(expr: Expr, scope: Scope): Meaning {
    if (freeVariables(expr).every((free) => holesIn(defined(scope.get(free))).length === 0))
      return this.value(expr, scope);
    const items = (exprs: readonly Expr[]): Meaning[] => exprs.map((each) => this.item(each, scope));
    if (expr.kind === "local") return defined(scope.get(expr.variable));
    if (expr.kind === "construct") return new Template(expr.tag, items(expr.args));
    if (expr.kind === "let")
      return this.item(expr.body, new Map(scope).set(expr.variable, this.item(expr.value, scope)));
    if (expr.kind === "if")
      return this.item(this.value(expr.condition, scope) ? expr.consequent : expr.alternative, scope);
    if (expr.kind === "primitive" && expr.operator === "union") {
      const parts = items(expr.args);
      const [hole, added] = [
        parts.find((part) => part instanceof Hole),
        parts.find((part) => part instanceof SetValue),
      ];
      if (hole && added) return new Template(added, [hole]);
    }
    const entered = expr.kind === "apply" ? this.entered(expr, scope, items) : undefined;
    return entered ? this.deeper(() => this.item(entered.body, entered.scope)) : this.value(expr, scope);
  }

  private gather(expr: ExprOf<"gather" | "forall">, scope: Scope): Meaning {
    const source = this.spaceOf(this.argument(expr.source, scope, true));
    const body = (element: Meaning): Meaning => this.set(expr.body, new Map(scope).set(expr.variable, element));
    if (source.size === 0) return this.meaningOf(source);
    const hole = new Hole(source);
    try {
      const result = body(hole);
      // Whether a set that depends on unknowns is empty would decide whether there is any result.
      if (dependsOnUnknowns(source) && !isAlwaysIn(source, this.spaceOf(result))) throw new Indescribable();
      return result;
    } catch (thrown) {
      if (!(thrown instanceof LookedAt) || thrown.hole !== hole) throw thrown;
    }
    const isClosed = freeVariables(expr).every((free) => isValue(defined(scope.get(free))));
    if (!drawsFurther(expr.body) && isClosed) return this.value(expr, scope);
    const elements = elementsToVisit(
      this.valueOf(new Unlisted(source)) as SetValue,
      () =>
        isClosed && !readsUnknowns(expr)
          ? indexKeysOf(expr, {
              local: (name) => scope.get(name) as Value,
              global: (global) => this.evaluator.computedValue(global),
            })
          : undefined,
      MIN_INDEXED_SIZE,
    );
    this.evaluator.calls.spend(elements.length);
    return this.meaningOf(this.spaces.union(elements.map((element) => this.spaceOf(body(element)))));
  }

  private call(expr: ExprOf<"apply">, scope: Scope): Meaning {
    const entered = this.entered(expr, scope, (args, parameters) =>
      args.map((arg, i) => this.argument(arg, scope, at(parameters, i).mayBeSet)),
    );
    if (!entered) return this.value(expr, scope);
    const numberOf = (meaning: Meaning): string =>
      meaning instanceof Unlisted
        ? `#${meaning.space.id}`
        : `${remember(this.numbers, this.valueOf(meaning), () => this.numbers.size)}`;
    const outer = this.place;
    this.place = expr.place ?? outer;
    const result = this.once(`${entered.id} ${[...entered.scope.values()].map(numberOf)}`, () =>
      this.deeper(() => this.set(entered.body, entered.scope)),
    );
    this.place = outer;
    return result;
  }

  /** The body of a function that gets exactly its arguments here. */
  private entered(
    { callee, args }: ExprOf<"apply">,
    scope: Scope,
    evaluate: (args: readonly Expr[], parameters: readonly Variable[]) => Meaning[],
  ): { readonly id: number; readonly body: Expr; readonly scope: Scope } | undefined {
    const closure =
      callee.kind === "global" && callee.global.body.kind === "lambda"
        ? new Closure(callee.global.body, [])
        : this.value(callee, scope);
    if (!(closure instanceof Closure)) return undefined;
    const { lambda: code, held } = closure;
    const inputs = inputsOf(code);
    if (held.length + args.length !== inputs.length) return undefined;
    return {
      id: code.id,
      body: code.body,
      scope: new Map(zip(inputs, [...held, ...evaluate(args, inputs.slice(held.length))])),
    };
  }

  private bound({ variable: name, value }: ExprOf<"let">, scope: Scope): Meaning {
    const hasHoles = freeVariables(value).some((free) => holesIn(defined(scope.get(free))).length > 0);
    return hasHoles ? this.item(value, scope) : this.argument(value, scope, name.mayBeSet);
  }

  /** A set that is passed on or drawn from. No hole may go into it, since it could then be counted twice. */
  private argument(expr: Expr, scope: Scope, mayBeSet: boolean): Meaning {
    const meanings = freeVariables(expr).map((free) => defined(scope.get(free)));
    const [hole] = meanings.flatMap(holesIn);
    if (hole) throw new LookedAt(hole);
    if (!mayBeSet) return this.value(expr, scope);
    if (!this.superset || !readsUnknowns(expr) || !meanings.every(isValue)) return this.set(expr, scope);
    const closed = zip(freeVariables(expr), meanings).reduce(
      (body, [name, value]) => letIn(name, constant(value), body),
      expr,
    );
    const superset = this.superset(closed);
    if (!superset) throw new Indescribable();
    return new Unlisted(this.spaces.unknown(closed, superset));
  }

  private value(expr: Expr, scope: Scope): Value {
    const held = freeVariables(expr).map((free) => this.valueOf(defined(scope.get(free))));
    if (this.superset && readsUnknowns(expr)) throw new Indescribable();
    const value = this.evaluator.applyAt(new Closure(asFunction(expr), held), [UNIT], this.place);
    if (hasUndecided(value)) throw new Indescribable();
    return value;
  }

  private valueOf(meaning: Meaning): Value {
    if (isValue(meaning)) return meaning;
    if (!(meaning instanceof Unlisted)) throw new LookedAt(at(holesIn(meaning), 0));
    if (dependsOnUnknowns(meaning.space)) throw new Indescribable();
    return listingOf(meaning.space, this.place);
  }

  private spaceOf(meaning: Meaning): Space {
    return meaning instanceof Unlisted ? meaning.space : this.spaces.listed(this.valueOf(meaning) as SetValue);
  }

  private meaningOf(space: Space): Meaning {
    const isTiny = space.size <= MAX_TINY && !dependsOnUnknowns(space);
    return space.kind === "listed" || isTiny ? listingOf(space, this.place) : new Unlisted(space);
  }

  /** All that an item can be. A hole that occurs twice has the same value both times, which no product can say. */
  private instancesOf(item: Meaning): Space {
    const holes = holesIn(item);
    const repeated = holes.find((hole, i) => holes.indexOf(hole) < i);
    if (repeated) throw new LookedAt(repeated);
    if (item instanceof Hole) return item.space;
    if (!(item instanceof Template)) return this.spaces.listed(new SetValue([this.valueOf(item)]));
    const parts = item.parts.map((part) => this.instancesOf(part));
    const space =
      item.head instanceof SetValue
        ? this.spaces.withElements(at(parts, 0), item.head)
        : this.spaces.product(item.head, parts);
    if (!space) throw new LookedAt(at(holes, 0));
    return space;
  }

  private once(key: Global | string, compute: () => Meaning): Meaning {
    const earlier = this.results.get(key);
    if (earlier === RUNNING) throw new Indescribable();
    if (earlier !== undefined) return earlier;
    this.results.set(key, RUNNING);
    const result = compute();
    this.results.set(key, result);
    return result;
  }

  private deeper(evaluate: () => Meaning): Meaning {
    if (++this.depth > MAX_DEPTH) throw new Indescribable();
    const result = evaluate();
    this.depth--;
    return result;
  }
}

const isBuilt = (expr: Expr): boolean => expr.kind !== "constant" && expr.kind !== "lambda" && expr.kind !== "field";

const partsOf = (space: Space): readonly Space[] =>
  space.kind === "union" ? space.parts : space.kind === "product" ? space.fields : [];

const dependsOnUnknowns: (space: Space) => boolean = memoised(
  (space: Space) => space.kind === "unknown" || partsOf(space).some(dependsOnUnknowns),
);

/** Whether each member of the whole has a member of the part in it, so that the whole is empty if the part is. */
function isAlwaysIn(part: Space, whole: Space): boolean {
  if (whole === part || whole.size === 0) return true;
  return whole.kind === "union"
    ? whole.parts.every((each) => isAlwaysIn(part, each))
    : whole.kind === "product" && whole.fields.includes(part);
}
