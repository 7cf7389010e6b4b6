import { freeVariables, readsUnknowns } from "../../core/analysis.js";
import {
  apply,
  FALSE,
  global,
  isConstant,
  letIn,
  local,
  NO_ELEMENTS,
  primitive,
  reference,
  TRUE,
  variable,
} from "../../core/build.js";
import { cloned } from "../../core/clone.js";
import type { Expr, ExprOf, Variable } from "../../core/core.js";
import { isSameForAllKeys, mayBeUnlisted } from "../../core/evaluate/ranges.js";
import { compare, EMPTY_SET } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { letIfUsed } from "../instances/instance.js";
import { and, choice, extreme, less, not, or, plus, ZERO } from "./folding.js";

/** A known expression. It is absent if nothing can be said. */
type Known = Expr | undefined;
type Ask = (expr: Expr) => Known;

/** How many expressions are looked at for one condition. Inlining can take exponential time. */
const MAX_VISITS = 2000;

/**
 * A condition on known values that is true whenever `condition` is, if one is found:
 *
 *     atLeast (need d) staff \n -> free n d & works n d      gives      need d <= countBy staff \n -> free n d
 *
 * It may fail where `condition` does not, as it drops the guards that read unknowns. The free variables must be known.
 * With `usesRanges`, it draws on the sets that the unknowns are chosen from.
 */
export function necessaryFor(condition: Expr, usesRanges: boolean): Known {
  const necessary = new Approximation(usesRanges).may(condition, true);
  return isConstant(necessary, true) ? undefined : necessary;
}

class Approximation {
  private visitsLeft = MAX_VISITS;
  /** Each function is cloned as it is inlined, so one map serves all scopes. */
  private readonly meanings = new Map<Variable, Expr>();
  /** The variables that depend on unknowns. */
  private readonly open = new Set<Variable>();
  /** For the state of each fold, its bound on one side. */
  private readonly states = new Map<Variable, { readonly isUpper: boolean; readonly bound: Expr }>();

  constructor(private readonly usesRanges: boolean) {}

  /** True if the expression may have that value. */
  may(whole: Expr, wanted: boolean): Expr {
    const ask: Ask = (expr) => {
      if (this.isKnown(expr)) return wanted ? expr : not(expr);
      if (expr.kind === "if") return this.mayBranch(expr, wanted);
      if (expr.kind === "forall") return this.mayQuantify(expr, wanted);
      return expr.kind === "primitive" ? this.mayCompare(expr, wanted) : undefined;
    };
    return this.inlined(whole, ask) ?? TRUE;
  }

  private mayBranch({ condition, consequent, alternative }: ExprOf<"if">, wanted: boolean): Expr {
    const [yes, no] = [this.may(consequent, wanted), this.may(alternative, wanted)];
    if (this.isKnown(condition)) return choice(condition, yes, no);
    if (isConstant(yes, true) && isConstant(no, true)) return TRUE;
    const through = (branch: Expr, holds: boolean): Expr =>
      isConstant(branch, false) ? FALSE : and(this.may(condition, holds), branch);
    return or(through(yes, true), through(no, false));
  }

  private mayQuantify(loop: ExprOf<"forall" | "gather">, wanted: boolean): Known {
    const source = wanted && !this.isKnown(loop.source) ? undefined : this.superset(loop.source);
    if (!source) return undefined;
    const body = this.may(loop.body, wanted);
    if (isConstant(body, wanted)) return body;
    if (wanted) return { ...loop, source, body };
    if (!isConstant(body, true)) return not({ ...loop, source, body: not(body) });
    const written = this.meaningOf(source);
    const hasItems = written.kind === "primitive" && written.operator === "set" && written.args.length > 0;
    return hasItems ? TRUE : less(ZERO, primitive("count", [source]));
  }

  private mayCompare({ operator, args }: ExprOf<"primitive">, wanted: boolean): Known {
    const [a, b] = args as [Expr, Expr];
    const mayPrecede = (first: Expr, second: Expr, isStrict: boolean): Expr => {
      const low = this.bound(first, false);
      const high = low && this.bound(second, true);
      return !low || !high ? TRUE : isStrict ? less(low, high) : not(less(high, low));
    };
    switch (operator) {
      case "not":
        return this.may(a, !wanted);
      case "less":
        return wanted ? mayPrecede(a, b, true) : mayPrecede(b, a, false);
      case "atMost":
        return wanted ? mayPrecede(a, b, false) : mayPrecede(b, a, true);
      case "equal":
        return wanted ? and(mayPrecede(a, b, false), mayPrecede(b, a, false)) : undefined;
      case "member": {
        const set = wanted && this.isKnown(b) ? this.superset(a) : undefined;
        return set && primitive("member", [set, b]);
      }
      default:
        return undefined;
    }
  }

  /** A value that the expression never lies above, or never below. */
  private bound(whole: Expr, isUpper: boolean): Known {
    return this.inlined(whole, (expr) => {
      if (this.isKnown(expr)) return expr;
      switch (expr.kind) {
        case "if":
          return this.boundOfBranches(expr, isUpper);
        case "fold":
          return this.boundOfFold(expr, isUpper);
        case "primitive":
          return this.boundOfArithmetic(expr, isUpper);
        case "read": {
          const range = expr.unknown.choice === "element" ? this.rangeOf(expr) : undefined;
          return range && primitive(isUpper ? "max" : "min", [range]);
        }
        case "local": {
          const state = this.states.get(expr.variable);
          return state?.isUpper === isUpper ? state.bound : undefined;
        }
        default:
          return undefined;
      }
    });
  }

  private boundOfBranches({ condition, consequent, alternative }: ExprOf<"if">, isUpper: boolean): Known {
    const yes = this.bound(consequent, isUpper);
    const no = yes && this.bound(alternative, isUpper);
    if (!yes || !no) return undefined;
    if (this.isKnown(condition)) return choice(condition, yes, no);
    if (yes.kind === "constant" && no.kind === "constant")
      return compare(yes.value, no.value) > 0 === isUpper
        ? choice(this.may(condition, true), yes, no)
        : choice(this.may(condition, false), no, yes);
    const [first, second] = [variable("yes"), variable("no")];
    const either = choice(this.may(condition, false), extreme(local(first), local(second), isUpper), local(first));
    return letIn(second, no, choice(this.may(condition, true), letIn(first, yes, either), local(second)));
  }

  /** If the state is within its bound before a step, it is within the body's bound after it. */
  private boundOfFold(fold: ExprOf<"fold">, isUpper: boolean): Known {
    const [source, start] = [this.superset(fold.source), this.bound(fold.start, isUpper)];
    if (!source || !start) return undefined;
    const state = variable("bound");
    const before = local(state);
    this.open.add(fold.state);
    this.states.set(fold.state, { isUpper, bound: before });
    const taken = this.bound(fold.body, isUpper);
    const step = taken && !this.isKnown(fold.source) ? takenOrNot(taken, before, isUpper) : taken;
    if (!step || step === before) return step && start;
    const term = step.kind === "primitive" && step.operator === "add" && step.args[0] === before && step.args[1];
    return term && term.kind === "constant"
      ? plus(start, primitive("multiply", [term, primitive("count", [source])]))
      : { ...fold, source, start, state, body: step };
  }

  private boundOfArithmetic({ operator, args }: ExprOf<"primitive">, isUpper: boolean): Known {
    const [a, b] = args as [Expr, Expr];
    switch (operator) {
      case "add":
      case "subtract": {
        const left = this.bound(a, isUpper);
        const right = left && this.bound(b, isUpper === (operator === "add"));
        return left && right && (operator === "add" ? plus(left, right) : primitive(operator, [left, right]));
      }
      case "negate": {
        const opposite = this.bound(a, !isUpper);
        return opposite && primitive(operator, [opposite]);
      }
      case "multiply": {
        const [factor, other] = this.isKnown(a) ? [a, b] : [b, a];
        const same = this.isKnown(factor) ? this.bound(other, isUpper) : undefined;
        const opposite = same && this.bound(other, !isUpper);
        return same && opposite && primitive(operator, [factor, choice(less(factor, ZERO), opposite, same)]);
      }
      case "count": {
        if (!isUpper) return ZERO;
        const set = this.superset(a);
        return set && primitive(operator, [set]);
      }
      default:
        return undefined;
    }
  }

  private superset(whole: Expr): Known {
    return this.inlined(whole, (expr) => {
      if (this.isKnown(expr)) return expr;
      if (expr.kind === "read") return expr.unknown.choice === "subset" ? this.rangeOf(expr) : undefined;
      if (expr.kind === "gather") {
        const source = this.superset(expr.source);
        const body = source && this.superset(expr.body);
        return source && body && { ...expr, source, body };
      }
      if (expr.kind !== "if") return undefined;
      const yes = this.superset(expr.consequent);
      const no = yes && this.superset(expr.alternative);
      if (!yes || !no) return undefined;
      if (this.isKnown(expr.condition)) return choice(expr.condition, yes, no);
      const taken = choice(this.may(expr.condition, true), yes, NO_ELEMENTS);
      return isConstant(no, EMPTY_SET) ? taken : primitive("union", [taken, no]);
    });
  }

  private rangeOf({ unknown, key }: ExprOf<"read">): Known {
    const { range } = unknown;
    if (!this.usesRanges || readsUnknowns(range) || mayBeUnlisted(unknown)) return undefined;
    if (range.kind === "lambda" && isSameForAllKeys(unknown)) return range.body;
    return this.isKnown(key) ? apply(range, [key]) : undefined;
  }

  /** Asks about what the expression comes to, given these arguments, behind its names and calls. */
  private inlined(expr: Expr, ask: Ask, args: readonly Expr[] = []): Known {
    if (--this.visitsLeft < 0) return undefined;
    if (args.length === 0 && this.isKnown(expr)) {
      // Constants fold, so that nothing is left to evaluate of `atMost 1 s p`.
      const meaning = this.meaningOf(expr);
      return ask(meaning.kind === "constant" ? meaning : expr);
    }
    switch (expr.kind) {
      case "apply":
        return this.inlined(expr.callee, ask, [...expr.args, ...args]);
      case "let":
        return this.binding([[expr.variable, expr.value]], () => this.inlined(expr.body, ask, args));
      case "lambda": {
        if (args.length < expr.parameters.length) return undefined;
        const { parameters, body } = cloned(expr);
        return this.binding(zip(parameters, args), () => this.inlined(body, ask, args.slice(parameters.length)));
      }
      case "global": {
        const { name, recursive, body } = expr.global;
        const known = recursive ? undefined : this.inlined(body, ask, args);
        // As a global, it is computed once for all instances.
        return known && known.kind !== "constant" && args.length === 0 ? reference(global(name, () => known)) : known;
      }
      default: {
        const meaning = expr.kind === "local" ? this.meanings.get(expr.variable) : undefined;
        return meaning ? this.inlined(meaning, ask, args) : args.length === 0 ? ask(expr) : undefined;
      }
    }
  }

  /** A known value keeps its variable. Any other is looked into where its variable is used. */
  private binding(bindings: readonly (readonly [Variable, Expr])[], inside: () => Known): Known {
    for (const [name, value] of bindings) {
      this.meanings.set(name, value);
      if (!this.isKnown(value)) this.open.add(name);
    }
    return bindings.reduceRight<Known>((body, [name, value]) => body && letIfUsed(name, value, body), inside());
  }

  private meaningOf(expr: Expr): Expr {
    const meaning = expr.kind === "local" ? this.meanings.get(expr.variable) : undefined;
    return meaning ? this.meaningOf(meaning) : expr;
  }

  private isKnown(expr: Expr): boolean {
    return !readsUnknowns(expr) && !freeVariables(expr).some((free) => this.open.has(free));
  }
}

/** The bound after a step that may be left out. A sum stays a sum, so that the evaluator can still index its set. */
function takenOrNot(step: Expr, before: Expr, isUpper: boolean): Expr {
  if (step.kind === "let") return letIfUsed(step.variable, step.value, takenOrNot(step.body, before, isUpper));
  if (step.kind === "if")
    return choice(
      step.condition,
      takenOrNot(step.consequent, before, isUpper),
      takenOrNot(step.alternative, before, isUpper),
    );
  const isSum = step.kind === "primitive" && step.operator === "add" && step.args[0] === before;
  return isSum ? plus(before, takenOrNot(at(step.args, 1), ZERO, isUpper)) : extreme(before, step, isUpper);
}
