import { memoised, remember, unique } from "../../support/collections.js";
import type { Graph } from "../graph.js";
import type { Binder, Node } from "../node.js";

const boundIn: (node: Node) => readonly Binder[] = memoised((node: Node) =>
  unique([...("binder" in node && node.op !== "variable" ? [node.binder] : []), ...node.args.flatMap(boundIn)]),
);

/** A result, and the binders of the loops inside it. */
export interface Tracked<T> {
  readonly value: T;
  readonly binders: ReadonlySet<Binder>;
}

/**
 * Loops over the same set get the same binder, so that `\r -> at r t` is the same node in every statement, and has
 * one predicate. A loop never stands inside another with its binder.
 */
export class Binders {
  private pool = new Map<Node, Binder[]>();
  private readonly pools = new Map<Binder, unknown>();
  private readonly open = new Set<Binder>();
  private used = new Set<Binder>();
  private isolated = false;

  constructor(private readonly graph: Graph) {}

  /** How many loops stand around this place. */
  get depth(): number {
    return this.open.size;
  }

  /** `captured` are the values from outside that the loop's body mentions. */
  over<T>(source: Node, captured: readonly Node[], loop: (binder: Binder) => T): T {
    const isFree = (candidate: Binder): boolean =>
      !this.open.has(candidate) && !captured.some((node) => boundIn(node).includes(candidate));
    const candidates = remember(this.pool, source, () => []);
    const binder = candidates.find(isFree) ?? this.graph.binder(source);
    if (!candidates.includes(binder)) candidates.push(binder);
    this.pools.set(binder, this.pool);
    this.used.add(binder);
    this.open.add(binder);
    try {
      return loop(binder);
    } finally {
      this.open.delete(binder);
    }
  }

  /**
   * For a node that may be used inside any loop, such as a top-level value. Its own loops get binders that no other
   * has.
   */
  withFreshBinders<T>(compute: () => T): T {
    const { pool, used, isolated } = this;
    [this.pool, this.used, this.isolated] = [new Map(), new Set(), true];
    try {
      return compute();
    } finally {
      [this.pool, this.used, this.isolated] = [pool, used, isolated];
    }
  }

  track<T>(compute: () => T): Tracked<T> {
    const outer = this.used;
    const binders = new Set<Binder>();
    this.used = binders;
    try {
      return { value: compute(), binders };
    } finally {
      this.used = outer;
      for (const binder of binders) outer.add(binder);
    }
  }

  /** An earlier result, if none of its binders is in use around this place. */
  reuse<T>(earlier: readonly Tracked<T>[]): T | undefined {
    const fits = (binder: Binder): boolean =>
      !this.open.has(binder) && (!this.isolated || this.pools.get(binder) === this.pool);
    const found = earlier.find(({ binders }) => [...binders].every(fits));
    for (const binder of found?.binders ?? []) this.used.add(binder);
    return found?.value;
  }
}
