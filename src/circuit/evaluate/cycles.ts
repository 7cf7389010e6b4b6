import type { Lambda } from "../../core/core.js";
import { ALL_INTS, spanOf } from "../../core/intervals.js";
import { Data, type Tag } from "../../core/value.js";
import { remember, zip } from "../../support/collections.js";
import { Unsuitable } from "../budget.js";
import { boundsFrom, EMPTY, hull, meet } from "../terms/bounds.js";
import { construct, fieldsOf, tagsOf } from "../terms/data.js";
import type { Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Result } from "./control.js";

// `depth v` calls `depth (parent v)`, and so `depth u` for each possible parent, which may call `depth v` again. That
// call gets pending terms, which are tied to the result once it is there. Its success is pending too, and nothing on a
// cycle supports itself, so an assignment under which a call needs its own value is no solution.

/** What a function returns. Core has no types, so this is learnt from a call that is on no cycle. */
export type Layout =
  | { readonly kind: "bool" | "int" }
  | { readonly kind: "constructors"; readonly tags: readonly Tag[] }
  /**
   * A list, a tree, a set or a text has no pending form, nor has a result whose type varies. The calls are unrolled, as
   * deep as there are different ones.
   */
  | { readonly kind: "unrolled"; readonly depth: number }
  | { readonly kind: "fields"; readonly tag: Tag; readonly fields: readonly Layout[] };

const UNROLLED: Layout = { kind: "unrolled", depth: 1 };

/** Thrown when a layout has been learnt that an earlier call needed. Evaluation starts again. */
export class LayoutLearnt extends Unsuitable {}

/** A depth that has been too small grows by this much more than is known to be needed, so that few restarts do. */
const DEPTH_MARGIN = 1.25;

export class Cycles {
  private readonly wanted = new Set<Lambda>();
  /** The calls that have been met again, and have not returned. */
  private running = 0;
  private firstOpen = 0;
  private readonly unrolled = new Map<Lambda, { readonly calls: Set<string>; depth: number }>();
  /** How deep the unrolled functions are. A result holds only for the same depths. */
  depths = "";
  /** The sums and products that may overflow, as far as the bounds on a cycle can tell. */
  readonly unchecked: Term[] = [];
  private callCount = 0;

  constructor(
    private readonly terms: Terms,
    private readonly layouts: Map<Lambda, Layout>,
  ) {}

  /** Stands for the result of a call that is still running. Without a layout there is none, and the call fails. */
  open(lambda: Lambda): Result | undefined {
    const layout = this.layouts.get(lambda);
    if (!layout) {
      this.wanted.add(lambda);
      return undefined;
    }
    if (this.running++ === 0) [this.firstOpen, this.callCount] = [this.terms.all.length, 0];
    return this.pendingResult(layout);
  }

  /** The result to use for a call that has returned. `opened` is what stood for it in the meantime. */
  close(lambda: Lambda, result: Result, opened: Result | undefined): Result {
    if (this.wanted.has(lambda) && result.term !== this.terms.nothing) {
      this.layouts.set(lambda, lambda.resultVaries ? UNROLLED : this.layoutOf(result.term));
      throw new LayoutLearnt("a cycle of calls has no known result");
    }
    const layout = this.layouts.get(lambda);
    // With pending terms for each call, bounds can be followed one call at a time.
    const pending =
      opened ??
      (layout && layout.kind !== "unrolled" && this.isOpen(result.term) ? this.pendingResult(layout) : undefined);
    if (!pending) return result;
    this.tie(pending.term, result.term);
    this.tie(pending.succeeds, result.succeeds);
    if (opened && --this.running === 0) this.settleBounds();
    return pending;
  }

  get isInsideCycle(): boolean {
    return this.running > 0;
  }

  /** Whether some bounds have come from a cycle. They can be far too wide, until the constraints narrow them. */
  get hasLooseBounds(): boolean {
    return this.callCount > 0;
  }

  /** Deeper than there are different calls, one of them has needed its own value. */
  mayGoDeeper(lambda: Lambda, call: string): boolean {
    const layout = this.layouts.get(lambda);
    if (layout?.kind !== "unrolled") return true;
    const { calls, depth } = remember(this.unrolled, lambda, () => ({ calls: new Set<string>(), depth: 0 }));
    calls.add(call);
    return depth < layout.depth;
  }

  deeper(lambda: Lambda, call: () => Result): Result {
    const [unrolled, layout, outer] = [this.unrolled.get(lambda), this.layouts.get(lambda), this.depths];
    if (!unrolled || layout?.kind !== "unrolled") return call();
    unrolled.depth++;
    this.depths = Array.from(this.unrolled.values(), ({ depth }) => ` ${depth}`).join("");
    const result = call();
    this.depths = outer;
    if (--unrolled.depth > 0 || unrolled.calls.size < layout.depth) return result;
    this.layouts.set(lambda, { kind: "unrolled", depth: Math.ceil(DEPTH_MARGIN * (unrolled.calls.size + 1)) });
    throw new LayoutLearnt("a cycle of calls is longer than was thought");
  }

  private isOpen(term: Term): boolean {
    if (this.running === 0) return false;
    return term.op === "construct" ? term.args.some((arg) => this.isOpen(arg)) : spanOf(term.bounds) === Infinity;
  }

  private pendingResult(layout: Layout): Result {
    this.callCount++;
    return { term: this.pending(layout), succeeds: this.pending({ kind: "bool" }) };
  }

  private pending(layout: Layout): Term {
    const { terms } = this;
    if (layout.kind === "fields")
      return construct(
        terms,
        layout.tag,
        layout.fields.map((each) => this.pending(each)),
      );
    if (layout.kind === "unrolled") throw new Error("an unrolled call was met again");
    if (layout.kind !== "constructors") return terms.fresh({ op: "pending" }, layout.kind);
    return terms.fresh({ op: "pending", values: layout.tags.map((tag) => new Data(tag, [])) }, "atom");
  }

  private layoutOf(term: Term): Layout {
    if (term.sort === "bool" || term.sort === "int") return { kind: term.sort };
    const [tag] = term.sort === "atom" || term.sort === "data" ? tagsOf(term) : [];
    if (tag && term.sort === "atom") return { kind: "constructors", tags: tag.siblings };
    const fields =
      tag?.siblings.length === 1 ? fieldsOf(this.terms, term, tag).map((part) => this.layoutOf(part)) : undefined;
    return tag && fields?.every(({ kind }) => kind !== "unrolled") ? { kind: "fields", tag, fields } : UNROLLED;
  }

  private tie(pending: Term, target: Term): void {
    if (pending.op === "pending") pending.target = target;
    else if (pending.op === "construct")
      for (const [part, value] of zip(pending.args, fieldsOf(this.terms, target, pending.tag))) this.tie(part, value);
  }

  /** A call that returns passes each other call at most once on the way, so that many rounds find sound bounds. */
  private settleBounds(): void {
    const open = this.terms.all
      .slice(this.firstOpen)
      .filter((term) => spanOf(term.bounds) === Infinity || term.op === "within");
    const pending = open.filter((term) => term.op === "pending");
    for (const term of pending) term.bounds = EMPTY;
    for (let [round, hasGrown] = [0, true]; hasGrown; round++) {
      this.terms.budget.spend(open.length >> 5);
      for (const term of open) term.bounds = boundsFrom(term, ({ bounds }) => bounds);
      if (round === this.callCount) break;
      const grown = pending.map((term) => meet(hull(term.bounds, term.target?.bounds ?? EMPTY), ALL_INTS));
      hasGrown = zip(pending, grown).some(([{ bounds }, next]) => spanOf(next) > spanOf(bounds));
      for (const [term, bounds] of zip(pending, grown)) term.bounds = bounds;
    }
  }
}
