import { mayGetSlots } from "../../asp/slots/split.js";
import type { Checked } from "../../compile.js";
import { readsUnknowns } from "../../core/analysis.js";
import type { Unknown, UnknownAtKey } from "../../core/core.js";
import { rangeAt } from "../../core/evaluate/ranges.js";
import { equal, SetValue, setOf, tupleOf, type Value } from "../../core/value.js";
import { parseAssumption } from "../../front/syntax/questions.js";
import { type Expr, type ExprOf, type Name, type Operator, statementsOf } from "../../front/syntax/tree.js";
import { type Scope, scopeOf } from "../../front/types/scopes.js";
import { BOOL, isBuiltin, partsOf, resolved, STRING, type Type } from "../../front/types/type.js";
import { at, defined } from "../../support/invariant.js";
import { ModelError } from "../../support/report/diagnostic.js";
import type { CellAssumption } from "./cells.js";
import { callIn, LiteralReader } from "./literals.js";

/** An unknown at a key or, with an `element`, whether a subset has that. */
interface Cell extends UnknownAtKey {
  readonly element?: Value;
  readonly type: Type;
}

/** The cell's value is among these, or is none of them. */
interface Test {
  readonly cell: Cell;
  readonly values: SetValue;
  readonly isAmong: boolean;
}

/** To exclude more values of one cell, a constraint is quicker. */
const MAX_EXCLUDED = 10_000;

const ORDERS: Partial<Record<Operator, (left: number, right: number) => boolean>> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

const isSameCell = (a: Cell, b: Cell): boolean =>
  a.unknown === b.unknown && equal(a.key, b.key) && a.element === undefined && b.element === undefined;

/**
 * Finds the assumptions that only fix or exclude values of cells. It reads their text alone, so its time does not
 * depend on the size of the model. Whatever it is not sure of, mistakes too, it leaves to the compiler.
 */
export class CellRecogniser {
  private readonly scope: Scope;
  private readonly literals: LiteralReader;
  /** The unknowns whose keys are known. */
  private readonly unknowns: ReadonlyMap<Name, Unknown>;

  constructor(private readonly model: Checked) {
    const { typed, program } = model;
    this.scope = scopeOf(typed.main, typed.prelude);
    this.literals = new LiteralReader(typed, this.scope);
    const simple = program.unknowns.filter(({ domain }) => domain && !readsUnknowns(domain));
    const declarations = typed.groups.flatMap(({ members }) => statementsOf(members, "unknown"));
    this.unknowns = new Map(
      simple.map((unknown) => [defined(declarations.find(({ place }) => place === unknown.place)).name, unknown]),
    );
  }

  cellsIn(assumptions: readonly string[]): CellAssumption[] | undefined {
    this.model.evaluator.enter();
    try {
      const tests = allOf(assumptions.map((text) => this.tests(parseAssumption(text), true)));
      return tests && allOf(tests.map((test) => this.assumptionsOf(test)));
    } catch (thrown) {
      if (thrown instanceof ModelError) return undefined;
      throw thrown;
    }
  }

  /** What it takes for the expression to have that truth value. */
  private tests(expr: Expr, truth: boolean): Test[] | undefined {
    if (expr.kind === "not") return this.tests(expr.operand, !truth);
    if (expr.kind === "binary" && (expr.operator === "&" || expr.operator === "|")) {
      const sides = allOf([this.tests(expr.left, truth), this.tests(expr.right, truth)]);
      return truth === (expr.operator === "&") ? sides : sides && either(sides);
    }
    const [text, labelled] = this.argumentsOf(expr, "label") ?? [];
    if (text && labelled)
      return this.literals.value(text, STRING) === undefined ? undefined : this.tests(labelled, truth);
    const test = expr.kind === "binary" ? this.comparison(expr) : (this.membership(expr) ?? this.truthOf(expr));
    return test && [{ ...test, isAmong: test.isAmong === truth }];
  }

  private comparison({ operator, left, right }: ExprOf<"binary">): Test | undefined {
    const onLeft = this.cell(left);
    const cell = onLeft ?? this.cell(right);
    const value =
      cell && cell.unknown.choice !== "subset" ? this.literals.value(onLeft ? right : left, cell.type) : undefined;
    if (!cell || value === undefined) return undefined;
    if (operator === "=" || operator === "~=") return { cell, values: setOf([value]), isAmong: operator === "=" };
    const holds = ORDERS[operator];
    if (!holds || typeof value !== "number") return undefined;
    const values = this.rangeOf(cell)?.filter((own) =>
      onLeft ? holds(own as number, value) : holds(value, own as number),
    );
    return values && { cell, values: setOf(values), isAmong: true };
  }

  private membership(expr: Expr): Test | undefined {
    const [set, element] = this.argumentsOf(expr, "member") ?? [];
    if (!set || !element) return undefined;
    const subset = this.cell(set);
    if (subset?.unknown.choice === "subset") {
      const value = this.literals.value(element, at(partsOf(resolved(subset.type)), 0));
      return value === undefined ? undefined : isTrue({ ...subset, element: value, type: BOOL });
    }
    const cell = this.cell(element);
    const values =
      cell && cell.unknown.choice !== "subset" && set.kind === "set" && this.literals.all(set.items, cell.type);
    return values ? { cell, values: setOf(values), isAmong: true } : undefined;
  }

  private truthOf(expr: Expr): Test | undefined {
    const cell = this.cell(expr);
    return cell && isBuiltin(cell.type, "Bool") ? isTrue(cell) : undefined;
  }

  private cell(expr: Expr): Cell | undefined {
    const [callee, args] = callIn(expr);
    const name = this.meaningOf(callee);
    const unknown = name && this.unknowns.get(name);
    if (!name || unknown?.arity !== args.length) return undefined;
    let type = resolved(defined(this.model.typed.types.get(name)));
    const parameters: Type[] = [];
    for (; type.kind === "function"; type = resolved(type.to)) parameters.push(type.from);
    // Slots have no atom for a whole value.
    if (!isAtomic(type) && mayGetSlots(unknown, this.model.evaluator)) return undefined;
    const values = this.literals.values(args, parameters);
    const key = values && (values.length === 1 ? at(values, 0) : tupleOf(values));
    const keys = this.model.evaluator.evaluate(defined(unknown.domain), unknown.place);
    return key !== undefined && keys instanceof SetValue && keys.has(key) ? { unknown, key, type } : undefined;
  }

  private meaningOf(expr: Expr): Name | undefined {
    const [name, another] = (expr.kind === "name" && this.scope.values.get(expr.name.text)) || [];
    return another ? undefined : name;
  }

  /** The two arguments, if this is a call of the prelude's function. */
  private argumentsOf(expr: Expr, text: "member" | "label"): Expr[] | undefined {
    const [callee, args] = callIn(expr);
    const name = this.meaningOf(callee);
    const isPrelude = name?.place.source === at(this.model.typed.prelude.statements, 0).place.source;
    return isPrelude && name.text === text && args.length === 2 ? args : undefined;
  }

  /** Absent if it depends on unknowns or is large. */
  private rangeOf({ unknown, key, type }: Cell): readonly Value[] | undefined {
    if (isBuiltin(type, "Bool")) return [false, true];
    const range = readsUnknowns(unknown.range) ? undefined : rangeAt(this.model.evaluator, unknown, key);
    return range && !range.space && range.listed().size <= MAX_EXCLUDED ? range.listed().elements : undefined;
  }

  private assumptionsOf({ cell, values, isAmong }: Test): CellAssumption[] | undefined {
    const { unknown, key, element } = cell;
    const stating = (value: Value, holds: boolean): CellAssumption =>
      unknown.choice === "element"
        ? { unknown, key, value, holds }
        : { unknown, key, value: element ?? true, holds: holds === value };
    if (isAmong && values.size === 1) return [stating(at(values.elements, 0), true)];
    const excluded = isAmong ? this.rangeOf(cell)?.filter((value) => !values.has(value)) : values.elements;
    return excluded?.map((value) => stating(value, false));
  }
}

const isAtomic = (type: Type): boolean =>
  type.kind === "named" &&
  type.args.length === 0 &&
  type.declared.constructors.every(({ fields }) => fields.length === 0);

const isTrue = (cell: Cell): Test => ({ cell, values: setOf([true]), isAmong: true });

const allOf = <T>(lists: readonly (readonly T[] | undefined)[]): T[] | undefined =>
  lists.every((list) => list !== undefined) ? lists.flat() : undefined;

/** A choice between two tests is one test if both name values for the same cell. */
function either(tests: readonly Test[]): Test[] | undefined {
  const [a, b, more] = tests;
  if (!a || !b || more || !a.isAmong || !b.isAmong || !isSameCell(a.cell, b.cell)) return undefined;
  return [{ ...a, values: setOf([...a.values.elements, ...b.values.elements]) }];
}
