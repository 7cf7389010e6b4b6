import { type Expr, type Goal, isUnknown, type Program, type Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { byLengths } from "./lengths.js";
import { type Rewrite, replacingReads } from "./reads.js";
import type { Slotted } from "./slotted.js";

/** A program in which small unknowns stand for those whose sets are too large to list. */
export interface Split {
  readonly program: Program;
  readonly slotted: ReadonlyMap<Unknown, Slotted>;
  /** What stands for each other unknown. It is a copy if its declaration has been rewritten. */
  counterpartOf(unknown: Unknown): Unknown;
  /** An assignment in the model's own terms. */
  restore(assignment: Assignment): Assignment;
}

/**
 * Restates a program over other unknowns. A declaration reads only the unknowns before it, so if they are taken in
 * order, each is settled before anything that mentions it is rewritten.
 */
export class Restatement {
  private readonly unknowns: Unknown[] = [];
  private readonly constraints: Goal[] = [];
  private readonly slotted = new Map<Unknown, Slotted>();
  private readonly counterparts = new Map<Unknown, Unknown>();
  private readonly withNewReads = replacingReads(({ unknown, key }) => this.read(unknown, key));

  constructor(private readonly original: Program) {}

  /** Replaces each read of an unknown, in the definitions that the expression refers to as well. */
  readonly rewritten: Rewrite = (expr) =>
    this.slotted.size + this.counterparts.size === 0 ? expr : this.withNewReads(expr);

  /** Keeps an unknown whole, with these sets. */
  keep(unknown: Unknown, domain: Expr | undefined, range: Expr): void {
    if (domain !== unknown.domain || range !== unknown.range)
      this.counterparts.set(unknown, { ...unknown, domain, range });
    this.unknowns.push(this.counterpartOf(unknown));
  }

  replace(unknown: Unknown, slots: Slotted): void {
    this.slotted.set(unknown, slots);
    this.add(slots.parts.unknowns, { kind: "constraint", value: slots.constraint(), place: unknown.place });
  }

  /** New unknowns, with the constraint that keeps them from adding solutions. */
  add(unknowns: readonly Unknown[], constraint: Goal): void {
    for (const unknown of unknowns) this.unknowns.push(unknown);
    this.constraints.push(constraint);
  }

  finish(): Split {
    const { original, slotted } = this;
    const isChanged = this.constraints.length > 0;
    return {
      program: isChanged ? this.program() : original,
      slotted,
      counterpartOf: (unknown) => this.counterpartOf(unknown),
      restore: (assignment) => (isChanged ? this.restore(assignment) : assignment),
    };
  }

  private counterpartOf(unknown: Unknown): Unknown {
    return this.counterparts.get(unknown) ?? unknown;
  }

  private read(unknown: Unknown, key: Expr): Expr {
    return this.slotted.get(unknown)?.read(key) ?? { kind: "read", unknown: this.counterpartOf(unknown), key };
  }

  private program(): Program {
    const { original, unknowns, rewritten } = this;
    const restated = ({ kind, value }: Goal): Expr =>
      rewritten(kind === "claim" ? byLengths(value, this.slotted.values()) : value);
    const goals = [...original.goals.map((goal) => ({ ...goal, value: restated(goal) })), ...this.constraints];
    const shown = original.shown.flatMap((each) =>
      isUnknown(each.subject) ? [] : { ...each, subject: rewritten(each.subject) },
    );
    return { ...original, unknowns, goals, shown, quantifiers: [] };
  }

  private restore(assignment: Assignment): Assignment {
    return new Map(
      this.original.unknowns.flatMap((unknown) => {
        const values = this.slotted.get(unknown)?.decode(assignment) ?? assignment.get(this.counterpartOf(unknown));
        return values ? [[unknown, values] as const] : [];
      }),
    );
  }
}
