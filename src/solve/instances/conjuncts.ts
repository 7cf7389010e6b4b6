import { constant, FALSE, ifThenElse, isConstant, letIn, local, TRUE, variable } from "../../core/build.js";
import type { Expr, ExprOf } from "../../core/core.js";
import { UNIT } from "../../core/value.js";
import { type Piece, quantifiedBy, standsWithout } from "./instance.js";
import { after, isKnown, isSubsetUnknown, movedTo, pieceOf, type Scope, Splitter, type Splitting } from "./splitter.js";

const MAX_INLINED = 2000;

export interface ConjunctSplitting extends Splitting {
  /** How many quantifiers deep the constraint is split. */
  readonly maxDepth?: number;
  /** A piece without a label around it takes one that covers all of its inside. */
  readonly looksInside?: boolean;
  /** On the way to a label, it also splits where an unknown decides. */
  readonly seeksLabels?: boolean;
}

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
    const { isSettled, seeksLabels, maxDepth = Infinity } = this.splitting;
    if (isConstant(expr, true)) return expr;
    if (expr.kind === "if" && expr.conjuncts) return this.conjunction(expr, expr.conjuncts, scope);
    if (expr.kind !== "if" && (expr.kind !== "forall" || quantifiedBy(scope.steps).length >= maxDepth))
      return undefined;
    const [decider, open] =
      expr.kind === "if"
        ? [expr.condition, (inner: Scope): Expr => this.guard(expr, inner)]
        : [expr.source, (inner: Scope): Expr => this.quantify(expr.variable, expr.source, expr.body, inner)];
    if (isKnown(decider, scope) || isSubsetUnknown(decider)) return open(scope);
    // In `a | b`, neither side is to blame alone.
    if (isSettled)
      return seeksLabels || expr.kind !== "if" || !isConstant(expr.consequent, true) ? open(scope) : undefined;
    if (!seeksLabels || scope.label) return undefined;
    const labels = piecesInside(expr, scope).map(({ label }) => label !== undefined);
    return labels.includes(true) && labels.includes(false) ? withDeferredAsSteps(scope, open) : undefined;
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

const piecesInside = (expr: Expr, scope: Scope): Piece[] =>
  conjunctsOf(expr, { ...scope, steps: [], deferred: [] }, { isSettled: true, seeksLabels: true, maxInlined: 100 });

/** Evaluates the deferred values once, for a step that needs them. */
function withDeferredAsSteps(scope: Scope, open: (inner: Scope) => Expr): Expr {
  const inner = scope.deferred.reduce<Scope>(
    (before, [name, value]) => after(before, { kind: "let", variable: name, value, isKnown: false }),
    { ...scope, deferred: [] },
  );
  return scope.deferred.reduceRight((body, [name, value]) => letIn(name, value, body), open(inner));
}

/** For `open d => label "staffed" (…)`, in which an unknown stands in the way of a label that covers all the rest. */
function labelInside(expr: Expr, scope: Scope): Expr | undefined {
  const pieces = piecesInside(expr, scope);
  const [first] = pieces;
  if (!first?.label || pieces.some(({ label }) => !label)) return undefined;
  const hasOneText = pieces.every(({ label }) => label === first.label);
  return hasOneText && standsWithout(first.label, first.steps) ? first.label : constant(UNIT);
}
