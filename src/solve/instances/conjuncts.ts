import { freeVariables } from "../../core/analysis.js";
import { constant, FALSE, ifThenElse, letIn, local, TRUE, variable } from "../../core/build.js";
import type { Expr, ExprOf } from "../../core/core.js";
import { UNIT } from "../../core/value.js";
import { type Piece, quantifiedBy } from "./instance.js";
import { after, isKnown, isSubsetUnknown, movedTo, pieceOf, type Scope, Splitter, type Splitting } from "./splitter.js";

const MAX_INLINED = 2000;

export interface ConjunctSplitting extends Splitting {
  /** How many quantifiers deep the constraint is split. */
  readonly maxDepth?: number;
  /** A piece without a label around it takes one that covers all of its inside. */
  readonly looksInside?: boolean;
}

const isTrue = (expr: Expr): boolean => expr.kind === "constant" && expr.value === true;

/** Splits a constraint at `&`, at `!` and at guards. What is left of an `&` evaluates both sides. */
export class ConjunctSplitter extends Splitter<Scope> {
  constructor(
    protected override readonly splitting: ConjunctSplitting,
    /** Gives what stands for a piece. */
    private readonly onPiece: (piece: Piece) => Expr,
  ) {
    super(splitting, ["!", "forall", "noOverlap", "cumulative"]);
  }

  protected byForm(expr: Expr, scope: Scope): Expr | undefined {
    const { isSettled, maxDepth = Infinity } = this.splitting;
    if (isTrue(expr)) return expr;
    if (expr.kind === "forall") {
      const isListed = isSettled || isKnown(expr.source, scope) || isSubsetUnknown(expr.source);
      return isListed && quantifiedBy(scope.steps).length < maxDepth
        ? this.quantify(expr.variable, expr.source, expr.body, scope)
        : undefined;
    }
    if (expr.kind !== "if") return undefined;
    if (expr.conjuncts) return this.conjunction(expr, expr.conjuncts, scope);
    // In `a | b`, neither side is to blame alone.
    return isKnown(expr.condition, scope) || (isSettled && !isTrue(expr.consequent))
      ? this.guard(expr, scope)
      : undefined;
  }

  protected leaf(expr: Expr, scope: Scope): Expr {
    const label = scope.label ?? (this.splitting.looksInside ? labelInside(expr, scope) : undefined);
    return this.onPiece(pieceOf(expr, { ...scope, label }));
  }

  private conjunction({ condition, consequent }: ExprOf<"if">, places: Sides, scope: Scope): Expr {
    const known = isKnown(condition, scope);
    const later = {
      ...(this.splitting.isSettled ? after(scope, { kind: "conjunct", value: condition, isKnown: false }) : scope),
      followsUnknown: scope.followsUnknown || !known,
    };
    const [left, right] = [
      this.split(condition, movedTo(places[0], scope)),
      this.split(consequent, movedTo(places[1], later)),
    ];
    const second = variable("second", false);
    return letIn(second, right, ifThenElse(left, local(second), FALSE));
  }
}

type Sides = NonNullable<ExprOf<"if">["conjuncts"]>;

/** The pieces of a constraint. */
export function conjunctsOf(value: Expr, scope: Scope, splitting: ConjunctSplitting): Piece[] {
  const pieces: Piece[] = [];
  new ConjunctSplitter({ maxInlined: MAX_INLINED, ...splitting }, (piece) => {
    pieces.push(piece);
    return TRUE;
  }).split(value, scope);
  return pieces;
}

/** For `open d => label "staffed" (…)`, in which an unknown stands in the way of a label that covers all the rest. */
function labelInside(expr: Expr, scope: Scope): Expr | undefined {
  const pieces = conjunctsOf(expr, { ...scope, steps: [], deferred: [] }, { isSettled: true, maxInlined: 100 });
  const [first] = pieces;
  if (!first?.label || pieces.some(({ label }) => !label)) return undefined;
  const inner = first.steps.flatMap((step) => ("variable" in step ? step.variable : []));
  const hasOneText = pieces.every(({ label }) => label === first.label);
  return hasOneText && !freeVariables(first.label).some((free) => inner.includes(free)) ? first.label : constant(UNIT);
}
