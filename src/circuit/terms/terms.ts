import { hashOf, mix, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import type { Budget } from "../budget.js";
import { boundsFrom, EMPTY, UNBOUNDED } from "./bounds.js";
import { type Shape, type Sort, sortOf, type Term } from "./term.js";

const NONE: readonly Term[] = [];

interface Entry {
  readonly term: Term;
  readonly detail: string | number;
  readonly collision: Entry | undefined;
}

/** Makes terms, and shares the equal ones. The functions in this folder simplify each before it gets here. */
export class Terms {
  /** The roots that some table reads even where they are not reached, and so may have no value. */
  readonly guardedRoots = new Set<Term>();
  /** By id, so each comes after its operands. */
  readonly all: Term[] = [];
  readonly true: Term;
  readonly false: Term;
  readonly nothing: Term;
  private readonly constants = new ValueMap<Term>();
  private readonly byHash = new Map<number, Entry>();
  private readonly identities = new Map<object, number>();

  constructor(readonly budget: Budget) {
    [this.true, this.false] = [this.constant(true), this.constant(false)];
    this.nothing = this.fresh({ op: "nothing" }, "nothing");
  }

  constant(value: Value): Term {
    if (typeof value === "boolean" && this.nothing) return value ? this.true : this.false;
    return this.constants.get(value) ?? this.newConstant(value);
  }

  /** `detail` tells apart the shapes that have the same `op`. For a table it is a hash, and `fits` does that. */
  shared(
    shape: Shape,
    detail: string | number,
    sort: Sort,
    args = NONE,
    guards = NONE,
    fits?: (term: Term) => boolean,
  ): Term {
    const hash = hashOfIds(guards, hashOfIds(args, typeof detail === "number" ? detail : hashOf(detail)));
    const first = this.byHash.get(hash);
    for (let entry = first; entry; entry = entry.collision) {
      const { term } = entry;
      const isSame =
        term.op === shape.op && entry.detail === detail && areSame(term.args, args) && areSame(term.guards, guards);
      if (isSame && (!fits || fits(term))) return term;
    }
    const term = this.fresh(shape, sort, args, guards);
    this.byHash.set(hash, { term, detail, collision: first });
    return term;
  }

  /** A number that stands for a tag or an unknown in a detail. */
  identity(object: object): number {
    return remember(this.identities, object, () => this.identities.size);
  }

  fresh(shape: Shape, sort: Sort, args = NONE, guards = NONE): Term {
    this.budget.spend(1 + (args.length >> 2));
    const bounds = sort === "int" ? UNBOUNDED : EMPTY;
    const term: Term = { id: this.all.length, sort, args, guards, bounds, answers: undefined, ...shape };
    if (sort === "int") term.bounds = boundsFrom(term, (operand) => operand.bounds);
    this.all.push(term);
    return term;
  }

  private newConstant(value: Value): Term {
    const term = this.fresh({ op: "constant", value }, sortOf(value));
    this.constants.set(value, term);
    return term;
  }
}

const areSame = (as: readonly Term[], bs: readonly Term[]): boolean =>
  as.length === bs.length && as.every((a, i) => a === bs[i]);

function hashOfIds(terms: readonly Term[], seed: number): number {
  let hash = mix(seed, terms.length);
  for (const { id } of terms) hash = mix(hash, id);
  return hash;
}
