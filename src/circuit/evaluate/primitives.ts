import type { Operator } from "../../core/core.js";
import { spanOf } from "../../core/intervals.js";
import { applyPrimitive, Failure } from "../../core/primitives.js";
import type { Place } from "../../support/report/source.js";
import { Unsuitable } from "../budget.js";
import { affine } from "../terms/affine.js";
import { add, negate, subtract } from "../terms/arithmetic.js";
import { overflows } from "../terms/bounds.js";
import { candidatesOf } from "../terms/candidates.js";
import { casesOf, equal, member, precedes } from "../terms/compare.js";
import { not } from "../terms/logic.js";
import { membersOf, setOfMembers } from "../terms/members.js";
import { choice } from "../terms/merge.js";
import { inBinary } from "../terms/products.js";
import { rowsOf } from "../terms/rows.js";
import { count, extreme, isInhabited, isWithoutRepeats, rangeOf } from "../terms/sets.js";
import { commonRoot, isListed, outputsOf, rootOf, rowByRow } from "../terms/tables.js";
import { guardedIn, isConstant, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Evaluation } from "./evaluation.js";

/** The most combinations of operands for `mulDiv`, which has no binary form. */
const MAX_COMBINATIONS = 100_000;
/** A product takes cases on a factor with at most this many values, and so stays a sum. */
const MAX_FACTOR_VALUES = 2;

export class Primitives {
  /** For the size of a set: that set. */
  private readonly counted = new Map<Term, Term>();

  constructor(private readonly evaluation: Evaluation) {}

  apply(operator: Operator, args: readonly Term[], place: Place | undefined): Term {
    const { terms, control, known } = this.evaluation;
    if (args.every(isConstant))
      return known.value(() =>
        applyPrimitive(
          operator,
          args.map(({ value }) => value),
          place,
        ),
      );
    const [a, b] = args as [Term, Term];
    switch (operator) {
      case "add":
        return this.checked(addInStep(terms, a, b));
      case "subtract":
        return this.checked(isConstant(b) ? subtract(terms, a, b) : addInStep(terms, a, negate(terms, b)));
      case "negate":
        return negate(terms, a);
      case "multiply":
        return this.product(a, b) ?? this.nonlinear(operator, args, place);
      case "divide":
      case "remainder":
      case "mulDiv":
        return this.nonlinear(operator, args, place);
      case "equal":
        return this.allDifferent(a, b) ?? this.allDifferent(b, a) ?? equal(terms, a, b);
      case "less":
      case "atMost":
        return precedes(terms, a, b, operator === "atMost");
      case "not":
        return not(terms, a);
      case "set":
        return setOfMembers(
          terms,
          args.map((term) => ({ guard: terms.true, term })),
        );
      case "range":
        return rangeOf(terms, a, b);
      case "union":
        return setOfMembers(
          terms,
          args.flatMap((set) => membersOf(terms, set)),
        );
      case "member":
        return member(terms, a, b);
      case "count": {
        const size = count(terms, a);
        if (a.op === "set" && !a.args.every(isConstant) && !isConstant(size)) this.counted.set(size, a);
        return size;
      }
      case "min":
      case "max":
        control.require(isInhabited(terms, a));
        return extreme(terms, operator, a);
      case "fail":
        return terms.nothing;
    }
  }

  /** The Graph judges an overflow more exactly, and reports it. */
  private checked(result: Term): Term {
    const { cycles } = this.evaluation;
    if (!overflows(result.bounds)) return result;
    if (!cycles.hasLooseBounds) throw new Unsuitable("arithmetic may overflow");
    cycles.unchecked.push(result);
    return result;
  }

  private product(a: Term, b: Term): Term | undefined {
    const { terms } = this.evaluation;
    const sizeOf = (factor: Term): number => (isListed(factor) ? (candidatesOf(factor)?.length ?? Infinity) : Infinity);
    const [few, other] = isConstant(a) || (!isConstant(b) && sizeOf(a) <= sizeOf(b)) ? [a, b] : [b, a];
    if (isConstant(few)) return this.checked(affine(terms, other, few.value as number));
    if (sizeOf(few) > MAX_FACTOR_VALUES || commonRoot([a, b])) return undefined;
    const options = casesOf(terms, few).map(({ guard, value }) => ({
      guard,
      term: affine(terms, other, value as number),
    }));
    return this.checked(choice(terms, options));
  }

  private nonlinear(
    operator: "multiply" | "divide" | "remainder" | "mulDiv",
    args: readonly Term[],
    place: Place | undefined,
  ): Term {
    const { terms, control, known, setting } = this.evaluation;
    const { policy, notes } = setting;
    const divisor = operator === "multiply" ? undefined : args.at(-1);
    if (divisor && isListed(divisor) && outputsOf(divisor).includes(0))
      known.noteFailure(new Failure("division by zero", place), [rootOf(divisor)]);
    // A known function of an unknown's own value costs no more than that unknown.
    const isCheap = operator === "mulDiv" || commonRoot(args)?.op === "read";
    const rows = rowsOf(args, isCheap ? MAX_COMBINATIONS : policy.maxValues);
    if (rows && !isCheap) notes.mostValues = Math.max(notes.mostValues, rows.count);
    if (rows) return control.perform(known.tabulated(rows, args, (values) => applyPrimitive(operator, values, place)));
    if (operator === "mulDiv" || args.some(({ bounds }) => spanOf(bounds) === Infinity))
      throw new Unsuitable("arithmetic has too many combinations of operands");
    const [a, b] = args as [Term, Term];
    notes.techniques.add("binary arithmetic");
    if (operator !== "multiply") control.require(not(terms, equal(terms, b, terms.constant(0))));
    return this.checked(inBinary(terms, operator, a, b));
  }

  /** A set that is as large as it can be has no two equal members, which is better said value by value. */
  private allDifferent(size: Term, bound: Term): Term | undefined {
    const set = this.counted.get(size);
    return set && isConstant(bound) && bound.value === set.args.length
      ? isWithoutRepeats(this.evaluation.terms, set)
      : undefined;
  }
}

/** In `arrival (prev v) + distance (prev v) v`, each option of the choice has just one distance. */
function addInStep(terms: Terms, a: Term, b: Term): Term {
  for (const [chosen, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const root = chosen.op === "choice" && !isConstant(other) ? commonRoot([...chosen.guards, other]) : undefined;
    if (!root) continue;
    const under = (guard: Term): Term =>
      rowByRow(terms, root, [guard, other], ([holds, value]) => (holds ? value : undefined));
    const options = guardedIn(chosen).map((option) => ({ ...option, step: under(option.guard) }));
    if (options.every(({ step }) => isConstant(step) || step === terms.nothing))
      return choice(
        terms,
        options.map(({ guard, term, step }) => ({ guard, term: add(terms, term, step) })),
      );
  }
  return add(terms, a, b);
}
