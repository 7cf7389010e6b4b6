import type { Expr, Program } from "../../../core/core.js";
import { formatValue } from "../../../core/format.js";
import { INFIX, namer, printConstruction, printField, printStatements } from "../../../core/print.js";
import { at, defined } from "../../../support/invariant.js";
import { binding, call, conditional, hanging, infix, operand } from "../../../support/layout.js";
import { Lifter, pcfLifter } from "./lift.js";
import type { Definition, Lifted, Test } from "./lifted.js";
import { SetLowering } from "./lower-sets.js";

/** The program as the paper's translation sees it. A closure is written `code[captured values]`. */
export function printLifted(program: Program): string {
  const lowering = new SetLowering();
  const lifter = program.language === "pcf" ? pcfLifter() : new Lifter(lowering.machinery);
  const definitions = new Set<Definition>();
  const nameCode = namer();
  let name = namer();

  function mention(definition: Definition): string {
    definitions.add(definition);
    return definition.kind === "closure"
      ? `${nameCode(definition)}[${definition.captured.map(name).join(",")}]`
      : nameCode(definition);
  }

  function printTest(test: Test): string {
    if ("left" in test) return infix(print(test.left), defined(INFIX[test.kind]), print(test.right));
    if (test.kind === "chosen") return call("#chosen", test.unknown.name, print(test.key));
    return test.kind === "is" ? infix(print(test.of), "is", test.tag.name) : print(test.of);
  }

  function print(expr: Lifted): string {
    switch (expr.kind) {
      case "constant":
        return formatValue(expr.value);
      case "local":
        return name(expr.variable);
      case "closure":
        return mention(expr.code);
      case "call":
        return call(mention(expr.callee), ...expr.args.map(print));
      case "apply":
        return call(operand(print(expr.callee)), print(expr.arg));
      case "let":
        return binding(name(expr.variable), print(expr.value), print(expr.body));
      case "if":
        return conditional(printTest(expr.test), print(expr.consequent), print(expr.alternative));
      case "arithmetic":
        return infix(print(at(expr.args, 0)), defined(INFIX[expr.operator]), print(at(expr.args, 1)));
      case "construct":
        return printConstruction(expr.tag, expr.args.map(print));
      case "field":
        return printField(print(expr.of), expr.tag, expr.index);
      case "read":
        return call("#read", expr.unknown.name, print(expr.key));
      case "fail":
        return "#fail";
    }
  }

  const statements = printStatements(program, (expr: Expr) =>
    print(lifter.lift(program.language === "pcf" ? expr : lowering.expr(expr))),
  );
  for (const definition of definitions) {
    name = namer();
    statements.push(
      hanging([mention(definition), ...definition.parameters.map(name), ":="].join(" "), print(definition.body)),
    );
  }
  return statements.map((statement) => `${statement}.\n`).join("");
}
