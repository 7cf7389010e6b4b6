import { reject } from "../../support/report/diagnostic.js";
import { textOf } from "../../support/report/source.js";
import { quoted, shortened } from "../../support/report/wording.js";
import type { Expr, ExprOf, Name } from "../syntax/tree.js";
import type { PreludeCall } from "./recursion.js";
import { isBuiltin, resolved, type Type } from "./type.js";

// Hints for habits from other languages that parse, and then show up as an undefined name or a type error.

const FOREIGN_NAMES = new Map([
  ["not", "negation is written `~`, as in `~ p`"],
  ["and", "write `a & b`"],
  ["or", "write `a | b`"],
  ["xor", "write `a ~= b`"],
  ["div", "`/` divides integers"],
  ["implies", "write `a => b`"],
  ["where", "write `let name := … in …`"],
  ["card", "`count s` is the size of a set"],
  ["len", "`length xs` is the size of a list, and `count s` that of a set"],
  ["alldifferent", "write `distinct s f`"],
  ["all_different", "write `distinct s f`"],
  ["minimise", "write `minimize`"],
  ["maximise", "write `maximize`"],
  ["constraint", "a constraint needs no keyword: any Bool is one"],
  ["print", "write `show x.`"],
  ["_", "`_` stands only in patterns"],
]);

/** A hint for an undefined name, if there is a better one than suggesting a similar name. */
export function hintForUndefined({ text, place: { source, start, end } }: Name): string | undefined {
  const startsStatement = /(?:^|\.)\s*$/.test(
    source.text.slice(Math.max(0, start - 200), start).replace(/\/\/.*/g, ""),
  );
  const isDefinition = startsStatement && /^[\p{L}\d_' (),]*=(?![>=])/u.test(source.text.slice(end, end + 200));
  return FOREIGN_NAMES.get(text) ?? (isDefinition ? `to define it, write \`:=\`; \`=\` only compares` : undefined);
}

const text = (expr: Expr): string => shortened(textOf(expr.place).replace(/\s+/g, " "), 30);

/** Given an ill-typed call, throws a clearer error if the call is a known mistake. Otherwise it returns. */
export function rejectKnownMistake(
  call: ExprOf<"apply">,
  calleeType: Type,
  callOf: PreludeCall,
  typeOf: (expr: Expr) => Type | undefined,
): void {
  const { callee, args, place } = call;
  const [first, second] = args;
  if (!first || !("name" in callee)) return;
  const name = callee.name.text;
  const is = (...names: string[]): boolean => names.some((wanted) => callOf(callee, wanted) !== undefined);
  const has = (expr: Expr, type: "Bool" | "Set"): boolean =>
    [typeOf(expr)].some((found) => found && isBuiltin(found, type));
  const isFunction = (expr: Expr): boolean =>
    expr.kind === "lambda" || [typeOf(expr)].some((found) => found && resolved(found).kind === "function");

  if (is("!") && !args.some(isFunction) && !has(first, "Set")) {
    reject("`!` means “for all”, and not “not”", callee.place, {
      hint: `negation is written \`~\`: ~ ${args.map(text).join(" ")}`,
    });
  }
  if (is("min", "max") && second && !has(first, "Set"))
    reject(`${quoted(name)} takes one set`, place, { hint: `write ${name} {${args.map(text).join(", ")}}` });
  if (
    second &&
    is(
      "!",
      "?",
      "forall",
      "exists",
      "select",
      "image",
      "map",
      "filter",
      "sumBy",
      "countBy",
      "distinct",
      "all",
      "any",
    ) &&
    isFunction(first)
  ) {
    reject(`${quoted(name)} takes the collection first, and the function last`, first.place, {
      hint: `write ${name} ${text(second)} ${text(first)}`,
    });
  }
  if (second && is("member") && !has(first, "Set"))
    reject("`member` takes the set first, and the element last", first.place, {
      hint: `write member ${text(second)} ${text(first)}`,
    });
  const type = resolved(calleeType);
  if (
    first.kind === "tuple" &&
    args.length === 1 &&
    type.kind === "function" &&
    resolved(type.to).kind === "function" &&
    resolved(type.from).kind !== "tuple"
  ) {
    const spread = first.items.map((item) => (/^\S+$/.test(text(item)) ? text(item) : `(${text(item)})`));
    reject(`${quoted(name)} takes its arguments side by side, and not as a tuple`, first.place, {
      hint: `write ${[name, ...spread].join(" ")}`,
    });
  }
}
