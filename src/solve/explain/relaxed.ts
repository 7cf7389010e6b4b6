import { apply, delayed, ifThenElse, TRUE } from "../../core/build.js";
import type { Expr, Goal, Program } from "../../core/core.js";
import { isAssumed } from "../../front/syntax/questions.js";
import { ConjunctSplitter } from "../instances/conjuncts.js";
import { keyAfter, type Piece } from "../instances/instance.js";
import { pieceOf, scopeOf } from "../instances/splitter.js";

/** Which instances may be given up, if not all. */
export type Relax = "assumptions" | "labelled";

export interface Relaxing {
  /** Otherwise each statement is one piece. */
  readonly splits: boolean;
  /** For some statements, how many quantifiers deep they are split. */
  readonly maxDepths: ReadonlyMap<Goal, number>;
  readonly only?: Relax;
}

/**
 * Makes each instance of each goal optional:
 *
 *     ! days \d -> a d & b d      becomes      ! days \d -> (keep1 d => a d) and (keep2 d => b d)
 *
 * where "and" evaluates both sides.
 */
export function relaxed(
  program: Program,
  { splits, maxDepths, only }: Relaxing,
): { readonly program: Program; readonly pieces: readonly Piece[] } {
  const pieces: Piece[] = [];

  function optional(piece: Piece): Expr {
    if (only === "labelled" && !piece.label) return piece.value;
    pieces.push(piece);
    const key = keyAfter(piece.steps);
    return ifThenElse({ kind: "read", unknown: piece.selector, key }, piece.value, TRUE);
  }

  function relax(goal: Goal): Expr {
    const { kind, value, place } = goal;
    // Of an objective, it is only required that it does not fail.
    const required = kind === "constraint" ? value : apply(delayed(TRUE), [value]);
    if (only === "assumptions" && !isAssumed(place)) return required;
    const [scope, earlier] = [scopeOf(place), pieces.length];
    const split =
      kind === "constraint" && splits
        ? new ConjunctSplitter(
            { maxDepth: maxDepths.get(goal), looksInside: true, seeksLabels: only === "labelled" },
            optional,
          ).split(value, scope)
        : optional(pieceOf(required, { ...scope, label: required.label }));
    return pieces.length > earlier ? split : required;
  }

  const goals = program.goals.map((goal): Goal => ({ kind: "constraint", value: relax(goal), place: goal.place }));
  const unknowns = [...program.unknowns, ...pieces.map(({ selector }) => selector)];
  return { program: { ...program, unknowns, goals, shown: [], quantifiers: [] }, pieces };
}
