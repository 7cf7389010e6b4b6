// Each pass from Core to rules, from the text of a model to its printed output.
import { describe, expect, test } from "vitest";
import { scratchProgram } from "../../src/asp/scratch.js";
import { graphOf } from "../../src/asp/translate.js";
import { FORMS } from "../../src/compile.js";
import { formatValue } from "../../src/core/format.js";
import { analyse } from "../../src/graph/analyse/analyse.js";
import { printGraph } from "../../src/graph/print.js";
import { positionOf } from "../../src/support/report/source.js";
import { aspOf, checked } from "../support/fms.js";
import { programsIn } from "../support/programs.js";

function specialised(model) {
  const { program, evaluator } = checked(model);
  return graphOf(program, evaluator, { circuits: "none" }).graph;
}

function printFacts({ facts, warnings }) {
  const { bounds, cycles } = facts;
  const line = (place) => `line ${positionOf(place).line}`;
  const definitions = facts.definitions.map(({ kind, place, declaration, unknown, callee, recursion }) => {
    const subject = declaration?.unknown ?? unknown ?? callee ?? recursion;
    return `${line(place)}: the ${kind} of ${subject.name}${cycles.isOnCycle(subject) ? ", on a cycle" : ""}`;
  });
  const keys = facts.unknowns.flatMap((unknown) =>
    (bounds.ofKeys(unknown) ?? []).map(
      ({ key, low, high }) => `${unknown.name} ${formatValue(key)} in ${low}..${high}`,
    ),
  );
  const statements = facts.optimised.flatMap(({ statement, node }) => {
    if (statement.kind !== "goal") return [];
    if (statement.goal.kind === "constraint")
      return node === facts.graph.true ? `${line(statement.place)}: implied` : [];
    return `${line(statement.place)}: between ${bounds.of(node).low} and ${bounds.of(node).high}`;
  });
  return [
    ...definitions,
    ...keys,
    ...statements,
    ...facts.plain.map(({ place }) => `${line(place)}: plain`),
    ...(facts.contradiction ? [`${line(facts.contradiction)}: no solution`] : []),
    ...warnings().map(({ place, message }) => `${line(place)}: ${message}`),
  ].join("\n");
}

describe.each(programsIn("../graph/passes.txt"))("%s", (_name, model) => {
  test.each([
    ["specialise", () => printGraph(specialised(model))],
    ["analyse", () => printFacts(analyse(specialised(model), scratchProgram))],
    ["represent", () => FORMS.graph(checked(model))],
    ["emit", () => aspOf(model)],
  ])("%s", (_pass, print) => {
    expect(`\n${model}\n${print()}`).toMatchSnapshot();
  });
});

test("a model without unknowns or goals says that its graph is empty", () => {
  expect(FORMS.graph(checked("result := 1 + 2."))).toMatch(/^% Nothing is left/);
});

test("lift, and the plain translation", () => {
  const model = "x :: element of {1, 2}.\nadd n := \\m -> n + m.\nadd 1 x > 2.";
  const own = (text) => text.split("\n\n").filter((section) => /add/.test(section) && !section.startsWith("% From"));
  expect(own(aspOf(model, { plain: true })).join("\n\n")).toMatchSnapshot();
  expect(FORMS.lifted(checked(model))).toMatchSnapshot();
});
