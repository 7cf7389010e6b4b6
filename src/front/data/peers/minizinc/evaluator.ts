import { at, defined } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import { type Place, spanning } from "../../../../support/report/source.js";
import { plural, quoted } from "../../../../support/report/wording.js";
import { type Datum, numberAt, wordAt } from "../datum.js";
import { Definitions, type Reading } from "../reading.js";
import { Enums } from "./enums.js";
import { called } from "./functions.js";
import { Indexing } from "./indexing.js";
import { Operands } from "./operands.js";
import { concatenation, OPERATORS, setAt, truthAt, union } from "./operators.js";
import type { Expr, ExprOf } from "./tree.js";

/** The variables of the comprehensions around an expression, innermost first. */
interface Scope {
  readonly name: string;
  readonly value: Datum;
  readonly outer: Scope | undefined;
}

/** Works out the names, operators and calls in an assignment. A name that the file does not set stays a word. */
export class Evaluator {
  readonly as: Operands;
  private readonly indexing: Indexing;
  private readonly definitions = new Definitions<Datum>();

  constructor(
    private readonly assignments: ReadonlyMap<string, Expr>,
    private readonly reading: Reading,
  ) {
    this.as = new Operands(reading, new Enums(assignments, reading, (value) => this.as.written(this.evaluate(value))));
    this.indexing = new Indexing(this.as);
  }

  evaluate(expr: Expr, scope?: Scope): Datum {
    if (expr.kind === "number" || expr.kind === "string" || expr.kind === "absent") return expr;
    return this.reading.nested(expr.place, () => {
      const { place } = expr;
      switch (expr.kind) {
        case "unreadable":
          throw expr.error;
        case "name":
          return this.named(expr, scope);
        case "tuple":
        case "set":
          return { kind: expr.kind, items: this.all(expr.items, scope), place };
        case "record":
          return { ...expr, items: this.all(expr.items, scope) };
        case "array": {
          const axes = expr.axes.map(({ size, labels }) => ({ size, labels: this.all(labels, scope) }));
          return this.indexing.labelled(this.all(expr.items, scope), axes, place);
        }
        case "comprehension":
          return this.comprehension(expr, scope);
        case "item": {
          const array = this.as.array(this.evaluate(expr.array, scope));
          return this.indexing.item(array, this.all(expr.indexes, scope), place);
        }
        case "field":
          return this.field(this.reading.operand(this.evaluate(expr.whole, scope)), expr.field);
        case "if":
          return this.evaluate(this.holds(expr.condition, scope) ? expr.yes : expr.no, scope);
        case "prefix":
          if (expr.operator === "not") return truthAt(place, !this.holds(expr.operand, scope));
          return this.signed(expr.operator === "-" ? -1 : 1, this.evaluate(expr.operand, scope), place);
        case "chain":
          return this.chain(expr, scope);
        case "call":
          return this.call(expr.name, this.all(expr.items, scope), place);
      }
    });
  }

  private all(exprs: readonly Expr[], scope: Scope | undefined): Datum[] {
    if (exprs[0]) this.reading.spend(exprs.length, exprs[0].place);
    return exprs.map((expr) => this.evaluate(expr, scope));
  }

  private holds(condition: Expr, scope: Scope | undefined): boolean {
    return this.as.boolean(this.evaluate(condition, scope));
  }

  private named({ name, place }: ExprOf<"name">, scope: Scope | undefined): Datum {
    for (let bound = scope; bound; bound = bound.outer) if (bound.name === name) return bound.value;
    const assigned = this.assignments.get(name);
    if (!assigned) return wordAt(place, name);
    return { ...this.definitions.get(name, place, () => this.evaluate(assigned)), place };
  }

  /** A sign loses nothing, so it takes a number of any size. */
  private signed(sign: number, operand: Datum, place: Place): Datum {
    return numberAt(place, sign * (operand.kind === "number" ? operand.value : this.as.ordinal(operand)));
  }

  private field(whole: Datum, field: string): Datum {
    if (whole.kind !== "record" && whole.kind !== "tuple") this.reading.refuse(whole, "a record or a tuple");
    const index = whole.kind === "record" ? whole.fields.indexOf(field) : Number(field) - 1;
    return whole.items[index] ?? this.reading.refuse(whole, `a value with the field ${quoted(field)}`);
  }

  private chain({ first, links, place }: ExprOf<"chain">, scope: Scope | undefined): Datum {
    this.reading.spend(links.length, place);
    // Joining all parts at once keeps a long chain linear.
    const operands = (): Datum[] => this.all([first, ...links.map(({ operand }) => operand)], scope);
    if (at(links, 0).operator === "++") return concatenation(operands(), place, this.as);
    if (links.every(({ operator }) => operator === "union")) return union(operands(), place, this.as);
    return links.reduce(
      (left, { operator, operand }) => {
        // The right side may be undefined where the left settles the matter, as in `i > 1 /\ a[i - 1] = 0`.
        if (operator === "/\\" ? !this.as.boolean(left) : operator === "\\/" && this.as.boolean(left)) return left;
        const span = links.length === 1 ? place : spanning(place, operand.place);
        return defined(OPERATORS[operator])(left, this.evaluate(operand, scope), span, this.as);
      },
      this.evaluate(first, scope),
    );
  }

  /** A call of anything outside the library is a constructor with its fields. */
  private call(name: string, args: readonly Datum[], place: Place): Datum {
    const result = called(name, args, place, this.as);
    if (result) return result;
    const dimensions = Number(/^array([1-9])d$/.exec(name)?.[1]);
    if (!dimensions) return wordAt(place, name, args);
    if (args.length !== dimensions + 1)
      reject(`${quoted(name)} takes ${plural(dimensions, "index set")} and an array`, place);
    return this.indexing.shaped(args.slice(0, -1), this.as.array(at(args, -1)).items, place);
  }

  private comprehension({ of, label, item, generators, place }: ExprOf<"comprehension">, around?: Scope): Datum {
    const [items, labels]: [Datum[], Datum[]] = [[], []];
    const generate = (level: number, outer: Scope | undefined): void => {
      const generator = generators[level];
      if (!generator) {
        items.push(this.evaluate(item, outer));
        if (label) labels.push(this.evaluate(label, outer));
        return;
      }
      const { name, source, condition } = generator;
      for (const value of this.as.items(this.evaluate(source, outer))) {
        const scope = { name, value, outer };
        if (!condition || this.holds(condition, scope)) this.reading.nested(place, () => generate(level + 1, scope));
      }
    };
    generate(0, around);
    if (of === "set") return setAt(place, this.as.ordered(items));
    return this.indexing.labelled(items, [{ size: items.length, labels }], place);
  }
}
