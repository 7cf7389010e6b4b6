import { type AspText, printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Output } from "../../asp/representations/draft.js";
import type { Predicate } from "../../asp/rules/rules.js";
import { defined } from "../../support/invariant.js";
import type { Problem } from "../session/session.js";

/** A translated model, as a session takes it. */
export function problemOf({ text, program }: AspText): Problem {
  return { text, optimises: program.rules.some(({ head }) => head.kind === "minimize") };
}

/** Only free choices, limits on sums, and an objective. */
export function isKnapsack({ rules }: AspProgram): boolean {
  return rules.every(({ head, body }) =>
    head.kind === "forbid"
      ? body.some((literal) => literal.kind === "aggregate" && literal.operation === "sum")
      : head.kind === "minimize" || (head.kind === "choose" && !head.exactlyOne),
  );
}

/** Prints a program whose rules read `input` and do not define it. Also gives the name that it has in the text. */
export function printWithInput(program: AspProgram, input: Predicate): { asp: AspText; inputName: string } {
  // The printer tells the names of outputs only. One that no rule defines is not shown.
  const marker: Output = { kind: "value", name: input.name };
  const asp = printAsp({ ...program, outputs: new Map(program.outputs).set(input, marker) });
  const [inputName] = defined([...asp.outputs].find(([, output]) => output === marker));
  const outputs = new Map([...asp.outputs].filter(([name]) => name !== inputName));
  return { asp: { ...asp, program, outputs }, inputName };
}
