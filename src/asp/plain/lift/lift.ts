import { freeVariables } from "../../../core/analysis.js";
import { apply, lambda, local, reference, variable } from "../../../core/build.js";
import type { Expr, ExprOf, Global, Lambda } from "../../../core/core.js";
import { SYMBOLS } from "../../../core/primitives.js";
import { symbol, type Value } from "../../../core/value.js";
import { PCF_BUILTINS } from "../../../front/desugar/pcf.js";
import { once, remember } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import type { Definition, Lifted, Test } from "./lifted.js";
import { shareReads } from "./share-reads.js";

type Home = Pick<Definition, "place" | "machinery">;

const constant = (value: Value): Lifted => ({ kind: "constant", value });

/** Lambda lifting, of Core whose sets have been lowered. A closure captures only the variables that it uses. */
export class Lifter {
  private readonly functions = new Map<Global, Definition>();
  private readonly curried = new Map<Global, Lifted>();
  private labels = 0;

  /** The `builtins` are left to a preamble, and become these constants. */
  constructor(
    private readonly machinery: ReadonlySet<Global>,
    private readonly builtins: ReadonlyMap<Global, Value> = new Map(),
  ) {}

  /** Names a closure or a conditional. */
  label(prefix: string): string {
    return `${prefix}${this.labels++}`;
  }

  lift(expr: Expr, home: Home = { machinery: false }): Lifted {
    const lift = (inner: Expr): Lifted => this.lift(inner, home);
    switch (expr.kind) {
      case "constant":
      case "local":
        return expr;
      case "global":
        return this.application(expr, [], home);
      case "apply":
        return this.application(expr.callee, expr.args, home);
      case "lambda":
        return this.closure(expr, home);
      case "let":
        return { ...expr, value: lift(expr.value), body: lift(expr.body) };
      case "if": {
        const shared = shareReads(expr);
        return shared === expr
          ? this.conditional(expr, expr.condition, lift(expr.consequent), lift(expr.alternative), home)
          : lift(shared);
      }
      case "construct":
        return { ...expr, args: expr.args.map(lift) };
      case "field":
        return { ...expr, of: lift(expr.of) };
      case "read":
        if (expr.unknown.choice === "element") return { ...expr, key: lift(expr.key) };
        break;
      case "primitive":
        if (expr.operator === "fail") return { kind: "fail" };
        if (expr.operator === "negate" || expr.operator in SYMBOLS) return this.arithmetic(expr, expr.args.map(lift));
        break;
      case "is":
        break;
      default:
        throw new Error(`a ${expr.kind} was not lowered`);
    }
    return this.conditional(expr, expr, constant(true), constant(false), home);
  }

  private arithmetic(expr: ExprOf<"primitive">, args: readonly Lifted[]): Lifted {
    const common = { kind: "arithmetic", scope: freeVariables(expr), place: expr.place } as const;
    if (expr.operator === "negate") return { ...common, operator: "subtract", args: [constant(0), ...args] };
    return { ...common, operator: expr.operator as keyof typeof SYMBOLS, args };
  }

  private conditional(whole: Expr, condition: Expr, consequent: Lifted, alternative: Lifted, home: Home): Lifted {
    if (condition.kind === "primitive" && condition.operator === "not")
      return this.conditional(whole, at(condition.args, 0), alternative, consequent, home);
    return { kind: "if", scope: freeVariables(whole), test: this.test(condition, home), consequent, alternative };
  }

  private test(expr: Expr, home: Home): Test {
    if (expr.kind === "is") return { ...expr, of: this.lift(expr.of, home) };
    if (expr.kind === "read" && expr.unknown.choice !== "element")
      return { kind: "chosen", unknown: expr.unknown, key: this.lift(expr.key, home) };
    if (
      expr.kind === "primitive" &&
      (expr.operator === "equal" || expr.operator === "less" || expr.operator === "atMost")
    ) {
      return { kind: expr.operator, left: this.lift(at(expr.args, 0), home), right: this.lift(at(expr.args, 1), home) };
    }
    return { kind: "true", of: this.lift(expr, home) };
  }

  private application(callee: Expr, args: readonly Expr[], home: Home): Lifted {
    const applied = (head: Lifted, rest: readonly Expr[]): Lifted =>
      rest.reduce<Lifted>((f, arg) => ({ kind: "apply", callee: f, arg: this.lift(arg, home) }), head);
    if (callee.kind !== "global") return applied(this.lift(callee, home), args);
    const builtin = this.builtins.get(callee.global);
    if (builtin) return applied(constant(builtin), args);
    const { body } = callee.global;
    if (body.kind === "read") return applied(this.lift(body, home), args);
    const definition = this.function(callee.global);
    const arity = definition.parameters.length;
    if (args.length < arity) return applied(this.asClosure(callee.global, definition), args);
    return applied(
      { kind: "call", callee: definition, args: args.slice(0, arity).map((arg) => this.lift(arg, home)) },
      args.slice(arity),
    );
  }

  private function(global: Global): Definition {
    return remember(this.functions, global, () => {
      const home = { place: global.place, machinery: this.machinery.has(global) };
      const { parameters, body } = global.body.kind === "lambda" ? global.body : { parameters: [], body: global.body };
      const lifted = once(() => this.lift(body, home));
      return {
        kind: "function",
        name: global.name,
        captured: [],
        parameters,
        ...home,
        isOwnRecursion: global.recursive && !global.isPrelude && !home.machinery,
        get body(): Lifted {
          return lifted();
        },
      };
    });
  }

  private asClosure(global: Global, definition: Definition): Lifted {
    return remember(this.curried, global, () => {
      const parameters = definition.parameters.map(({ name }) => variable(name));
      return this.closure(lambda(parameters, apply(reference(global), parameters.map(local)), global.name), definition);
    });
  }

  private closure(expr: Lambda, { place, machinery }: Home): Lifted {
    const [parameter, ...later] = expr.parameters;
    const name = this.label(expr.name ? `${expr.name}_l` : "l");
    const body = this.lift(later.length > 0 ? lambda(later, expr.body, expr.name) : expr.body, { place, machinery });
    return {
      kind: "closure",
      code: {
        kind: "closure",
        name,
        captured: freeVariables(expr),
        parameters: parameter ? [parameter] : [],
        place,
        machinery,
        body,
      },
    };
  }
}

export function pcfLifter(): Lifter {
  return new Lifter(new Set(), new Map(Object.values(PCF_BUILTINS).map((builtin) => [builtin, symbol(builtin.name)])));
}
