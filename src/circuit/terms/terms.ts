import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import type { Budget } from "../budget.js";
import { boundsFrom, EMPTY, UNBOUNDED } from "./bounds.js";
import { type Shape, type Sort, sortOf, type Term } from "./term.js";

const NONE: readonly Term[] = [];

/** Makes terms, and shares the equal ones. The functions in this folder simplify each before it gets here. */
export class Terms {
  /** By id, so each comes after its operands. */
  readonly all: Term[] = [];
  readonly true: Term;
  readonly false: Term;
  readonly nothing: Term;
  private readonly constants = new ValueMap<Term>();
  private readonly byKey = new Map<string, Term>();
  private readonly identities = new Map<object, number>();

  constructor(readonly budget: Budget) {
    [this.true, this.false] = [this.constant(true), this.constant(false)];
    this.nothing = this.fresh({ op: "nothing" }, "nothing");
  }

  constant(value: Value): Term {
    return this.constants.get(value) ?? this.newConstant(value);
  }

  /** `detail` tells apart the shapes that have the same `op`. */
  shared(shape: Shape, detail: string | number, sort: Sort, args = NONE, guards = NONE): Term {
    return this.cached(`${shape.op} ${detail} ${idsOf(args)} ${idsOf(guards)}`, () =>
      this.fresh(shape, sort, args, guards),
    );
  }

  /** Works something out once. The key names the operation and its operands. */
  cached(key: string, compute: () => Term): Term {
    return remember(this.byKey, key, compute);
  }

  /** A number that stands for a tag or an unknown in a key. */
  identity(object: object): number {
    return remember(this.identities, object, () => this.identities.size);
  }

  fresh(shape: Shape, sort: Sort, args = NONE, guards = NONE): Term {
    this.budget.spend(1 + (args.length >> 2));
    const term: Term = {
      id: this.all.length,
      sort,
      args,
      guards,
      bounds: sort === "int" ? UNBOUNDED : EMPTY,
      ...shape,
    };
    if (sort === "int") term.bounds = boundsFrom(term, ({ bounds }) => bounds);
    this.all.push(term);
    return term;
  }

  private newConstant(value: Value): Term {
    const term = this.fresh({ op: "constant", value }, sortOf(value));
    this.constants.set(value, term);
    return term;
  }
}

export function idsOf(terms: readonly Term[]): string {
  let text = "";
  for (const { id } of terms) text += `${id},`;
  return text;
}
