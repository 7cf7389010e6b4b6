import { zip } from "../../support/collections.js";
import type { Component } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { ModelError, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { ordinal, plural, quoted } from "../../support/report/wording.js";
import {
  type Definition,
  type Expr,
  type ExprOf,
  type Literal,
  type Name,
  namesBoundBy,
  type Operator,
  type Pattern,
  type Qualifier,
} from "../syntax/tree.js";
import { checkCase, checkIrrefutable } from "./coverage.js";
import type { Field } from "./declarations.js";
import { hintForHelper } from "./field-errors.js";
import { rejectKnownMistake } from "./hints.js";
import { InstanceTable } from "./instances.js";
import { describe, type Reason, requireType } from "./mismatch.js";
import { checkCycle, type PreludeCall } from "./recursion.js";
import type { Resolution } from "./resolve.js";
import { SharedFields } from "./shared-fields.js";
import {
  arrows,
  BOOL,
  type Constructor,
  fieldTypes,
  GENERIC,
  INT,
  listOf,
  named,
  resolved,
  STRING,
  setOf,
  type Type,
  variable,
} from "./type.js";
import { generalise, unify, withTypeSizeLimit } from "./unify.js";

const OPERAND_TYPES: Partial<Record<Operator, Type>> = {
  "<=>": BOOL,
  "=>": BOOL,
  "|": BOOL,
  "&": BOOL,
  "+": INT,
  "-": INT,
  "*": INT,
  "/": INT,
  "%": INT,
};

const literalType = (value: Literal): Type =>
  typeof value === "number" ? INT : typeof value === "string" ? STRING : BOOL;

/** Hindley-Milner inference. An expected type is pushed inwards, so that an error marks the smallest culprit. */
export class Inference {
  /** The type of each declared name and of each expression. */
  readonly types = new Map<Name | Expr, Type>();
  readonly instances = new InstanceTable();
  readonly sharedFields: SharedFields;
  private level = 0;

  constructor(
    private readonly resolution: Resolution,
    fields: ReadonlyMap<Name, Field>,
    private readonly callOf: PreludeCall,
    private readonly warn: Warn,
  ) {
    this.sharedFields = new SharedFields(fields, this.instances);
  }

  fresh(comparable = false): Type {
    return variable(this.level, comparable);
  }

  /**
   * Returns to the top level after an error. The names get a fully generic type, so that they cause no further errors.
   */
  recover(names: readonly Name[]): void {
    this.level = 0;
    for (const name of [...names, ...this.sharedFields.abandon()]) this.types.set(name, variable(GENERIC));
  }

  typeOf(typed: Name | Expr): Type {
    return defined(this.types.get(typed), "a type");
  }

  /**
   * Infers and generalises a group of definitions. `annotate` may narrow a name's type before its definition is
   * checked.
   */
  definitions(group: Component<Definition>, annotate?: (name: Name) => void): void {
    checkCycle(group, this.resolution, this.callOf);
    this.level++;
    const expected = group.members.map(({ pattern }) => this.parameter(pattern, this.fresh()));
    const names = group.members.flatMap(({ pattern }) => namesBoundBy(pattern));
    if (annotate) names.forEach(annotate);
    for (const [{ pattern, value }, type] of zip(group.members, expected)) {
      const subject = pattern.kind === "name" ? quoted(pattern.name.text) : "the pattern";
      this.check(value, type, (wanted) => `${subject} must ${value.kind === "lambda" ? "give" : "be"} ${wanted}`);
    }
    this.level--;
    this.sharedFields.leave(new Map(names.map((name) => [name, this.typeOf(name)])), this.level);
    for (const name of names) withTypeSizeLimit(name.place, () => generalise(this.typeOf(name), this.level));
  }

  check(expr: Expr, expected: Type, reason: Reason): void {
    if (expr.kind === "lambda" && resolved(expected).kind === "function") this.lambda(expr, expected, reason);
    else requireType(expected, this.infer(expr), expr.place, reason);
    this.sharedFields.propagate(expr.place);
  }

  infer(expr: Expr): Type {
    const type = withTypeSizeLimit(expr.place, () => this.inferByKind(expr));
    this.types.set(expr, type);
    return type;
  }

  /** The type of the elements of `expr`, which must be a set. */
  elementOf(expr: Expr, user: string): Type {
    const element = this.fresh(true);
    this.check(expr, setOf(element), () => `${user} needs a set`);
    return element;
  }

  qualifiers(
    qualifiers: readonly Qualifier[],
    drawnFrom = (source: Expr): Type => this.elementOf(source, "`<-`"),
  ): void {
    for (const qualifier of qualifiers) {
      if (qualifier.kind === "guard") this.check(qualifier.value, BOOL, () => "a guard must be a Bool");
      else if (qualifier.kind === "binding") this.parameter(qualifier.pattern, this.infer(qualifier.value));
      else this.pattern(qualifier.pattern, drawnFrom(qualifier.value));
    }
  }

  parameter(pattern: Pattern, type: Type): Type {
    this.pattern(pattern, type);
    checkIrrefutable(pattern, this.resolution.constructors);
    return type;
  }

  private itemOf(source: Expr): Type {
    const item = this.fresh();
    this.check(source, listOf(item), () => "`<-` in a list comprehension needs a list");
    return item;
  }

  private inferByKind(expr: Expr): Type {
    switch (expr.kind) {
      case "literal":
        return literalType(expr.value);
      case "name": {
        const choice = this.resolution.fieldChoices.get(expr.name);
        if (choice) return this.sharedFields.use(expr, choice, this.level);
        const scheme = this.typeOf(defined(this.resolution.referents.get(expr.name)));
        return this.instances.instantiate(expr, scheme, this.level);
      }
      case "capital": {
        const finite = this.resolution.typesAsSets.get(expr.name);
        if (finite) return setOf(finite);
        const { fields, result } = this.instance(defined(this.resolution.constructors.get(expr.name)));
        return arrows(fields, result);
      }
      case "apply":
        return this.application(expr);
      case "lambda":
        return arrows(
          expr.parameters.map((parameter) => this.parameter(parameter, this.fresh())),
          this.infer(expr.body),
        );
      case "let":
        for (const group of defined(this.resolution.letGroups.get(expr))) this.definitions(group);
        return this.infer(expr.body);
      case "if":
        this.check(expr.condition, BOOL, () => "a condition must be a Bool");
        return this.checkAllSame([expr.consequent, expr.alternative], this.fresh(), "the other branch");
      case "case": {
        const subject = this.infer(expr.subject);
        for (const { pattern } of expr.arms) this.pattern(pattern, subject);
        checkCase(expr, this.resolution.constructors, this.warn);
        return this.checkAllSame(
          expr.arms.map(({ body }) => body),
          this.fresh(),
          "the first arm",
        );
      }
      case "binary":
        return this.binary(expr);
      case "not":
        return this.operands([expr.operand], BOOL, "~");
      case "negate":
        return this.operands([expr.operand], INT, "-");
      case "tuple":
        return { kind: "tuple", items: expr.items.map((item) => this.infer(item)) };
      case "list": {
        const list = listOf(this.checkAllSame(expr.items, this.fresh(), "the first element"));
        return this.operands(expr.rest ? [expr.rest] : [], list, "...");
      }
      case "range":
        return setOf(this.operands([expr.low, expr.high], INT, ".."));
      case "listRange":
        return listOf(this.operands([expr.low, expr.high], INT, ".."));
      case "listComprehension":
        this.qualifiers(expr.qualifiers, (source) => this.itemOf(source));
        return listOf(this.checkAllSame(expr.items, this.fresh(), "the first element"));
      case "set":
      case "comprehension":
        if (expr.kind === "comprehension") this.qualifiers(expr.qualifiers);
        return setOf(this.checkAllSame(expr.items, this.fresh(true), "the first element"));
    }
  }

  private checkAllSame(exprs: readonly Expr[], type: Type, first: string): Type {
    for (const expr of exprs) this.check(expr, type, (wanted) => `${first} is ${wanted}`);
    return type;
  }

  private operands(exprs: readonly Expr[], type: Type, operator: string): Type {
    for (const expr of exprs) this.check(expr, type, (wanted) => `${quoted(operator)} needs ${wanted}`);
    return type;
  }

  private binary({ operator, left, right }: ExprOf<"binary">): Type {
    const type = operator === "++" ? listOf(this.fresh()) : OPERAND_TYPES[operator];
    if (type) return this.operands([left, right], type, operator);
    this.checkAllSame([left, right], this.fresh(true), `the left side of ${quoted(operator)}`);
    return BOOL;
  }

  private lambda(expr: ExprOf<"lambda">, expected: Type, reason: Reason): void {
    const parameters = expr.parameters.map(() => this.fresh());
    const result = this.fresh();
    requireType(
      expected,
      arrows(parameters, result),
      expr.place,
      () => `a function with fewer parameters is needed here`,
    );
    for (const [pattern, type] of zip(expr.parameters, parameters)) this.parameter(pattern, type);
    this.types.set(expr, expected);
    const isDefinition = !"(\\".includes(expr.place.source.text.charAt(expr.place.start));
    this.check(expr.body, result, isDefinition ? reason : (wanted) => `this function must give ${wanted}`);
  }

  private application(expr: ExprOf<"apply">): Type {
    const whole = this.infer(expr.callee);
    try {
      return this.applied(whole, expr);
    } catch (thrown) {
      // Only an error at the callee or at a whole argument is about this call. A deeper one is left as it is.
      const diagnostic = thrown instanceof ModelError ? thrown.diagnostics[0] : undefined;
      const culprit = [expr.callee, ...expr.args].find((part) => part.place === diagnostic?.place);
      if (!diagnostic || !culprit) throw thrown;
      rejectKnownMistake(expr, whole, this.callOf, (part) => this.types.get(part));
      const hint = diagnostic.hint ? undefined : this.hintForSecondRecord(expr, culprit);
      throw hint ? new ModelError([{ ...diagnostic, hint }]) : thrown;
    }
  }

  /** A definition that reads a shared field may look polymorphic, so a call that it does not fit says why it is not. */
  private hintForSecondRecord({ callee, args }: ExprOf<"apply">, culprit: Expr): string | undefined {
    const type = this.types.get(culprit);
    return [callee, ...args].flatMap((part) => {
      const helper = part.kind === "name" ? this.resolution.referents.get(part.name) : undefined;
      const use = helper && this.sharedFields.restricting(helper);
      return (use && type && hintForHelper(helper, use, type)) ?? [];
    })[0];
  }

  private applied(whole: Type, expr: ExprOf<"apply">): Type {
    const { callee, args } = expr;
    const subject = "name" in callee ? quoted(callee.name.text) : "this function";
    this.warnOfSumOverSet(expr);
    return args.reduce((type, arg, i) => {
      const [from, to] = [this.fresh(), this.fresh()];
      if (resolved(type).kind === "variable") requireType(type, arrows([from], to), callee.place, String);
      else if (unify(type, arrows([from], to))) {
        const message =
          i === 0
            ? `${"name" in callee ? subject : "this"} is ${describe(whole)}, not a function`
            : `${subject} takes ${plural(i, "argument")}, but has ${args.length} here`;
        reject(message, i === 0 ? callee.place : arg.place, {
          hint: "is an operator, a pair of brackets or a `.` missing?",
        });
      }
      const position = args.length > 1 ? ` as its ${ordinal(i + 1)} argument` : "";
      this.check(arg, from, (wanted) => `${subject} takes ${wanted}${position}`);
      return to;
    }, whole);
  }

  private warnOfSumOverSet(expr: Expr): void {
    const [terms] = this.callOf(expr, "sum") ?? [];
    if (terms?.kind !== "comprehension") return;
    const [item] = terms.items;
    const generators = terms.qualifiers.filter((qualifier) => qualifier.kind === "generator");
    const only = generators.length === 1 ? at(generators, 0) : undefined;
    const element = only && "pattern" in only && only.pattern.kind === "name" ? only.pattern.name : undefined;
    if (item?.kind === "name" && this.resolution.referents.get(item.name) === element) return;
    const hint = "to count every term, use `sumBy`: sumBy bag \\i -> weight i";
    this.warn(warning("this sums a set, so equal terms count once", expr.place, { hint }));
  }

  private instance(ctor: Constructor): { fields: Type[]; result: Type } {
    const args = ctor.of.parameters.map(({ comparable }) => this.fresh(comparable));
    return { fields: fieldTypes(ctor, args), result: named(ctor.of, args) };
  }

  private pattern(pattern: Pattern, type: Type): void {
    const matches = (form: Type, items: readonly Pattern[] = [], types: readonly Type[] = []): void => {
      requireType(type, form, pattern.place, (wanted) => `the value to match is ${wanted}`);
      this.sharedFields.propagate(pattern.place);
      for (const [item, itemType] of zip(items, types)) this.pattern(item, itemType);
    };
    if (pattern.kind === "name") this.types.set(pattern.name, type);
    if (pattern.kind === "literal") matches(literalType(pattern.value));
    if (pattern.kind === "tuple") {
      const items = pattern.items.map(() => this.fresh());
      matches({ kind: "tuple", items }, pattern.items, items);
    }
    if (pattern.kind === "list") {
      const element = this.fresh();
      matches(
        listOf(element),
        pattern.items,
        pattern.items.map(() => element),
      );
      if (pattern.rest) this.pattern(pattern.rest, type);
    }
    if (pattern.kind === "constructor") {
      const { fields, result } = this.instance(defined(this.resolution.constructors.get(pattern.name)));
      if (fields.length !== pattern.items.length) {
        reject(
          `${quoted(pattern.name.text)} has ${plural(fields.length, "field")}, but this pattern has ${pattern.items.length}`,
          pattern.place,
        );
      }
      matches(result, pattern.items, fields);
    }
  }
}
