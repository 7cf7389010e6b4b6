import type { Place } from "../../support/report/source.js";

interface Placed {
  readonly place: Place;
}

export interface Name extends Placed {
  readonly text: string;
}

export type Literal = number | string | boolean;

export type Operator =
  "<=>" | "=>" | "|" | "&" | "=" | "~=" | "<" | "<=" | ">" | ">=" | "++" | "+" | "-" | "*" | "/" | "%";

export type Expr = Placed &
  (
    | { readonly kind: "literal"; readonly value: Literal }
    | { readonly kind: "name" | "capital"; readonly name: Name }
    | { readonly kind: "apply"; readonly callee: Expr; readonly args: readonly Expr[] }
    | { readonly kind: "lambda"; readonly parameters: readonly Pattern[]; readonly body: Expr }
    | { readonly kind: "let"; readonly definitions: readonly Definition[]; readonly body: Expr }
    | { readonly kind: "if"; readonly condition: Expr; readonly consequent: Expr; readonly alternative: Expr }
    | { readonly kind: "case"; readonly subject: Expr; readonly arms: readonly Arm[] }
    | { readonly kind: "binary"; readonly operator: Operator; readonly left: Expr; readonly right: Expr }
    | { readonly kind: "not" | "negate"; readonly operand: Expr }
    | { readonly kind: "tuple" | "set"; readonly items: readonly Expr[] }
    | { readonly kind: "list"; readonly items: readonly Expr[]; readonly rest?: Expr }
    | { readonly kind: "range" | "listRange"; readonly low: Expr; readonly high: Expr }
    | {
        readonly kind: "comprehension" | "listComprehension";
        readonly items: readonly Expr[];
        readonly qualifiers: readonly Qualifier[];
      }
  );

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };

export interface Arm {
  readonly pattern: Pattern;
  readonly body: Expr;
}

export type Qualifier =
  | { readonly kind: "generator" | "binding"; readonly pattern: Pattern; readonly value: Expr }
  | { readonly kind: "guard"; readonly value: Expr };

export type Pattern = Placed &
  (
    | { readonly kind: "wildcard" }
    | { readonly kind: "name"; readonly name: Name }
    | { readonly kind: "literal"; readonly value: Literal }
    | { readonly kind: "tuple"; readonly items: readonly Pattern[] }
    | { readonly kind: "list"; readonly items: readonly Pattern[]; readonly rest?: Pattern }
    | { readonly kind: "constructor"; readonly name: Name; readonly items: readonly Pattern[] }
  );

export type TypeExpr = Placed &
  (
    | { readonly kind: "named"; readonly name: Name; readonly args: readonly TypeExpr[] }
    | { readonly kind: "variable"; readonly name: Name }
    | { readonly kind: "tuple"; readonly items: readonly TypeExpr[] }
    | { readonly kind: "function"; readonly from: TypeExpr; readonly to: TypeExpr }
  );

/** `f x := e` is parsed as the pattern `f` and the value `\x -> e`. */
export interface Definition extends Placed {
  readonly kind: "definition";
  readonly pattern: Pattern;
  readonly value: Expr;
}

export interface Given extends Placed {
  readonly kind: "given";
  readonly name: Name;
  readonly type: TypeExpr;
  readonly value?: Expr;
}

/** The arguments that an unknown has a value for. */
export type Domain =
  | { readonly kind: "none" }
  | { readonly kind: "set"; readonly set: Expr }
  | { readonly kind: "positions" }
  | { readonly kind: "family"; readonly parameters: readonly Pattern[]; readonly qualifiers: readonly Qualifier[] }
  | { readonly kind: "implicit"; readonly arity: number };

export type Choice = { readonly kind: "element" | "subset"; readonly range: Expr } | { readonly kind: "proposition" };

export interface Unknown extends Placed {
  readonly kind: "unknown";
  readonly name: Name;
  readonly domain: Domain;
  readonly choice: Choice;
}

export interface Variant {
  readonly name: Name;
  readonly fields: readonly { readonly name?: Name; readonly type: TypeExpr }[];
}

export type TypeDeclaration = Placed & { readonly name: Name; readonly parameters: readonly Name[] } & (
    | { readonly kind: "type"; readonly variants: readonly Variant[] }
    | { readonly kind: "alias"; readonly type: TypeExpr }
  );

export type Statement =
  | Definition
  | Given
  | Unknown
  | TypeDeclaration
  | (Placed &
      (
        | { readonly kind: "import"; readonly path: string }
        | { readonly kind: "annotation"; readonly name: Name; readonly type: TypeExpr }
        | { readonly kind: "constraint" | "minimize" | "maximize"; readonly value: Expr; readonly isClaim?: true }
        | { readonly kind: "show"; readonly names: readonly Name[] }
      ));

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export function statementsOf<Kind extends Statement["kind"]>(
  statements: readonly Statement[],
  ...kinds: readonly Kind[]
): StatementOf<Kind>[] {
  return statements.filter((statement): statement is StatementOf<Kind> => kinds.includes(statement.kind as Kind));
}

export function namesBoundBy(pattern: Pattern): Name[] {
  if (pattern.kind === "name") return [pattern.name];
  if (!("items" in pattern)) return [];
  const rest = pattern.kind === "list" && pattern.rest ? [pattern.rest] : [];
  return [...pattern.items, ...rest].flatMap(namesBoundBy);
}

export function subexpressions(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "literal":
    case "name":
    case "capital":
      return [];
    case "apply":
      return [expr.callee, ...expr.args];
    case "lambda":
      return [expr.body];
    case "let":
      return [...expr.definitions.map(({ value }) => value), expr.body];
    case "if":
      return [expr.condition, expr.consequent, expr.alternative];
    case "case":
      return [expr.subject, ...expr.arms.map(({ body }) => body)];
    case "binary":
      return [expr.left, expr.right];
    case "not":
    case "negate":
      return [expr.operand];
    case "tuple":
    case "set":
      return expr.items;
    case "list":
      return expr.rest ? [...expr.items, expr.rest] : expr.items;
    case "range":
    case "listRange":
      return [expr.low, expr.high];
    case "comprehension":
    case "listComprehension":
      return [...expr.qualifiers.map(({ value }) => value), ...expr.items];
  }
}
