import { once } from "../../support/collections.js";
import type { Point } from "../analyse/candidates.js";
import { conjunctsOf, type Guard, negated, signatureOf } from "../guards.js";
import { KNOWN, type Knowledge } from "../knowledge.js";
import { type Binder, type Node, operands } from "../node.js";
import { repetitionCheck } from "../repetition.js";
import { afterGuards, isFlat } from "./flat.js";
import type { GraphAndPlans } from "./order.js";
import type { Clause } from "./plan.js";

/** The loops and guards above a clause. */
export interface Position {
  /** Names them, so that the same clause is not written twice. */
  readonly path: readonly string[];
  readonly knowledge: Knowledge;
  readonly point: () => Point | undefined;
}

/** Plans the leaf that forbids the parts to hold together. */
export type PlanLeaf = (parts: readonly Guard[], position: Position) => Clause[];

/** Under more loops and guards than this, a large shared node may be reached in too many ways to spell out. */
const MAX_SHARED_PATH = 4;

export function startingAt(point: () => Point, binders: readonly Binder[] = []): Position {
  return { path: binders.map(({ id }) => `each ${id}`), knowledge: KNOWN, point: once(point) };
}

/** Takes constraints apart at their outer quantifiers, conjunctions and guards. */
export class ClauseSplitter {
  /** Statements share nodes, and above all the ways in which those can fail. */
  private readonly forbidden = new Set<string>();
  private readonly isRepeated = repetitionCheck();

  constructor(private readonly planned: GraphAndPlans) {}

  forbidding(guard: Guard, start: Position, leaf: PlanLeaf): Clause[] {
    const key = `${start.path.toSorted()} ${signatureOf([guard])}`;
    if (this.forbidden.has(key) || guard.node.op === "nothing" || isNever(guard)) return [];
    this.forbidden.add(key);
    const conjuncts = this.conjunctsOf(guard, start);
    const decided = conjuncts.filter(({ node }) => start.knowledge.decides(node));
    const parts = conjuncts.filter((part) => !decided.includes(part));

    return under(decided, start, (position) => {
      const [compound, ...others] = parts.filter((part) => !isFlat(part, position.knowledge, this.planned));
      if (
        !compound ||
        others.length > 0 ||
        !this.splits(compound, position) ||
        this.isOpenedTooOften(compound.node, start)
      )
        return leaf(parts, position);
      const flat = parts.filter((part) => part !== compound);
      return under(flat, position, (inside) => this.split(compound, inside, leaf));
    });
  }

  private conjunctsOf(guard: Guard, position: Position): Guard[] {
    return conjunctsOf(guard.node, guard.holds).flatMap((part) => {
      const meaning = position.knowledge.decides(part.node) ? undefined : this.planned.nodes.meaningOf(part.node);
      return meaning ? this.conjunctsOf({ node: meaning, holds: part.holds }, position) : part;
    });
  }

  private split({ node, holds }: Guard, position: Position, leaf: PlanLeaf): Clause[] {
    const [first, second, third] = operands(node);
    if (node.op === "forall") {
      const { binder } = node;
      const inside = {
        ...position,
        path: [...position.path, `each ${binder.id}`],
        point: once(() => position.point()?.inside(binder)),
      };
      const inner = this.forbidding({ node: second, holds }, inside, leaf);
      return inner.length > 0 ? [{ kind: "each", binder, inner }] : [];
    }
    if (node.op !== "if")
      return conjunctsOf(node, !holds).flatMap((part) => this.forbidding(negated(part), position, leaf));
    return [second, third].flatMap((branch, i) =>
      under([{ node: first, holds: i === 0 }], position, (inside) =>
        this.forbidding({ node: branch, holds }, inside, leaf),
      ),
    );
  }

  private splits({ node, holds }: Guard, { knowledge }: Position): boolean {
    if (node.op === "if")
      return [true, false].every((truth) => isFlat({ node: operands(node)[0], holds: truth }, knowledge, this.planned));
    return node.op === (holds ? "or" : "and") || (node.op === "forall" && !holds);
  }

  private isOpenedTooOften(node: Node, { path }: Position): boolean {
    return path.length > MAX_SHARED_PATH && this.isRepeated(node);
  }
}

const isNever = ({ node, holds }: Guard): boolean => node.op === "constant" && node.value !== holds;

function under(guards: readonly Guard[], outer: Position, plan: (position: Position) => Clause[]): Clause[] {
  if (guards.length === 0) return plan(outer);
  const inner = plan({
    path: [...outer.path, ...guards.map((guard) => signatureOf([guard]))],
    knowledge: afterGuards(guards, outer.knowledge),
    point: once(() => guards.reduce((point, guard) => point?.passing(guard), outer.point())),
  });
  return inner.length > 0 ? [{ kind: "when", guards, inner }] : [];
}
