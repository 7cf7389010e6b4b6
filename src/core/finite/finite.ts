import { type DataType, partsOf, resolved, type Type } from "../../front/types/type.js";
import type { Typed } from "../../front/types/typecheck.js";
import { holdsFunction } from "../../front/types/unify.js";
import { components, reachable } from "../../support/graph.js";
import { type Diagnostic, error } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import { childrenOf, globalsIn, globalsOf, rootsOf } from "../analysis.js";
import type { Expr, Global, Program, Variable } from "../core.js";
import { type RecursiveFunction, unprovedCall } from "./calls.js";
import { closureStaysFinite, staysFinite } from "./growth.js";
import { preludeCall, spine } from "./guards.js";

const CALL_HINT =
  "each recursive call must take a part of an argument, or move a number toward a bound that a guard tests; a parameter that counts steps down does that";
const SET_HINT = "take each new element from a finite set, or guard it with a bound";

/**
 * The reasons why grounding cannot be proved to end. The check is syntactic. Whether a number starts on the right side
 * of its bound depends on the data, and the translation settles that by following each recursion to its end.
 */
export function obstaclesToFiniteness(program: Program, typed: Typed): Diagnostic[] {
  const globals = globalsOf(program);
  const isCheckedAtCallSites = ({ isPrelude, name }: Global): boolean =>
    isPrelude === true && ["fix", "force", "closure"].includes(name);
  const checked = globals.filter((global) => !isCheckedAtCallSites(global));
  const groups = components(checked, ({ body }) =>
    globalsIn(body).filter((global) => !isCheckedAtCallSites(global)),
  ).filter(({ cyclic }) => cyclic);
  const places = new Map(
    globals.flatMap((global) =>
      globalsIn(global.body).flatMap((used) => (used.body.kind === "least" ? [[used, global.place] as const] : [])),
    ),
  );
  return [
    ...groups.flatMap(({ members }) =>
      checkTermination(members.map((global) => recursive(global, global.name, global.place, global.body))),
    ),
    ...rootsOf(program).flatMap(({ expr, place }) => obstaclesIn(expr, place)),
    ...checked.flatMap((global) => obstaclesIn(global.body, global.place ?? places.get(global))),
    ...selfApplications(typed),
  ];
}

/** `\a -> \b -> e` has the parameters `a` and `b`. */
function recursive(
  self: Global | Variable,
  name: string,
  place: Place | undefined,
  body: Expr,
  parameters: readonly Variable[] = [],
): RecursiveFunction {
  return body.kind === "lambda"
    ? recursive(self, name, place, body.body, [...parameters, ...body.parameters])
    : { self, name, place, parameters, body };
}

function checkTermination(group: readonly RecursiveFunction[]): Diagnostic[] {
  const call = unprovedCall(group);
  return call
    ? [error(`this call of ${quoted(call.to.name)} may go on for ever`, call.place, { hint: CALL_HINT })]
    : [];
}

function obstaclesIn(expr: Expr, outer: Place | undefined): Diagnostic[] {
  const place = (expr.kind === "apply" && expr.place) || outer;
  const { name, args = [] } = preludeCall(expr) ?? {};
  const [callee, all] = spine(expr);
  const inside = (expr.kind === "apply" ? [...(name ? [] : [callee]), ...all] : childrenOf(expr)).flatMap((child) =>
    obstaclesIn(child, place),
  );
  if (name === "fix") return [...checkFix(args[0], place), ...inside];
  if (name === "closure" && !(args[1] && closureStaysFinite(args[1])))
    return [error("this `closure` may grow for ever", place, { hint: SET_HINT }), ...inside];
  if (expr.kind !== "least" || staysFinite(expr)) return inside;
  return [
    error(`the recursive set ${quoted(expr.variables[0]?.name ?? "")} may grow for ever`, place, { hint: SET_HINT }),
    ...inside,
  ];
}

function checkFix(argument: Expr | undefined, place: Place | undefined): Diagnostic[] {
  const given = argument?.kind === "global" ? argument.global.body : argument;
  const [self, ...parameters] = given?.kind === "lambda" ? given.parameters : [];
  if (given?.kind === "lambda" && self)
    return checkTermination([recursive(self, self.name, place, given.body, parameters)]);
  return [
    error("this `fix` may go on for ever", place, { hint: "write its function out here, as in `fix \\self n -> …`" }),
  ];
}

/** A type with a field that is a function on that same type allows recursion without any recursive definition. */
function selfApplications({ constructors }: Typed): Diagnostic[] {
  const named = (type: Type): DataType[] =>
    [...reachable([resolved(type)], (part) => partsOf(part).map(resolved))].flatMap((part) =>
      part.kind === "named" ? part.declared : [],
    );
  const used = ({ constructors: all }: DataType): DataType[] => all.flatMap(({ fields }) => fields.flatMap(named));
  const found = [...constructors].find(([, { of, fields }]) =>
    fields.some((field) => holdsFunction(field) && reachable(named(field), used).has(of) && !isOnlyItself(field, of)),
  );
  return found
    ? [
        error(
          `the type ${quoted(found[1].of.name)} holds functions on itself, so a value of it may be applied for ever`,
          found[0].place,
        ),
      ]
    : [];
}

function isOnlyItself(field: Type, declared: DataType): boolean {
  const type = resolved(field);
  return type.kind === "named" && type.declared === declared;
}
