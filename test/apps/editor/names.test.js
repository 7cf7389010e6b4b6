import { describe, expect, test } from "vitest";
import { completionsAt, meaningAt } from "../../../src/apps/editor/names.js";
import { survey } from "../../../src/apps/editor/survey.js";

/** `‸` marks the cursor. */
function ask(question, marked) {
  const model = { file: "m.fms", text: marked.replace("‸", "") };
  return question(
    model,
    survey(model, () => ({ problem: "none here" })),
    marked.indexOf("‸"),
  );
}

const signatureAt = (marked) => ask(meaningAt, marked)?.signature;
const labelsAt = (marked) => ask(completionsAt, marked).map(({ label }) => label);

describe("hover", () => {
  test.each([
    "f n := ‸n + bad.",
    "f (m, [‸n, ...rest]) := bad.",
    "! {1} \\n -> ‸n > bad.",
    "! {1} \\‸n",
    "r := let m := 1; n := 2 in ‸n + bad.",
    "r := let\nn := 2 in\n‸n + bad.",
    "r := case Some 1 of None -> bad; Some n -> ‸n.",
    "r := {‸n || n <- {1}, bad}.",
    "r := {‸n || m <- {1}, (n, _) := (m, bad)}.",
    "u n :: element of {‸n} for n <- bad.",
    "f n := bad +\n‸n.",
    "f : ‸n -> Bad.",
    "type Box n = Box ‸n Bad.",
    "f : ‸n -> n. f x := x.",
    "r := 1. /* ‸n",
    'r := "a ‸n',
  ])("gives no top-level type in %j", (statement) => {
    expect(signatureAt(`n := "top".\n${statement}`)).toBeUndefined();
  });

  test.each([
    ["f m := m + ‸n + bad.", "n : String"],
    ["r := {m || m <- ‸n, k <- bad}.", "n : String"],
    ["f n := bad.\nr := ‸n + bad.", "n : String"],
    ["r := 1 +\n‸s := 2.", "s : Int"],
    ["n := 2.\nr := ‸n.", "n : String"],
    ["‸f : Int -> Int. f x := x.", "f : Int -> Int"],
    ["type P = P Int. r := ‸P 1.", "P : Int -> P"],
    ["type P = P Int. given p : ‸P.", undefined],
    ["type P = P Int. given p : ‸P := bad.", undefined],
    ["to := 1. f :: function from {to} ‸to {1}.", undefined],
    ["to := 1. f :: function from {to} ‸to {bad}.", undefined],
    ["to := 1. f :: function from {‸to} to {bad}.", "to : Int"],
  ])("in %j is %s", (statements, signature) => {
    expect(signatureAt(`n := "top".\n${statements}`)).toBe(signature);
  });

  test("does not fall back on the prelude for a name whose definition has an error", () => {
    for (const text of ["‸count := bad.", "count := bad. r := ‸count.", "count := bad. ‸r := count."])
      expect(signatureAt(text)).toBeUndefined();
    expect(ask(meaningAt, "count := bad. r := ‸count.").declaration).toMatchObject({ start: 0, end: 5 });
  });

  test("survives an error on which many statements depend", () => {
    const chain = Array.from({ length: 20 }, (_, i) => `a${i + 1} := a${i}.`).join("\n");
    expect(signatureAt(`a0 := bad.\n${chain}\n‸n := 1.`)).toBe("n : Int");
  });
});

describe("completion", () => {
  test.each(["// co‸", "x := 1. // a co‸\n", "/* co‸ */", "/* a\nco‸", 'x := "co‸".', 'x := "a \\" co‸', "x := 12‸"])(
    "offers nothing in %j",
    (text) => expect(labelsAt(text)).toEqual([]),
  );

  test.each(["// a\nco‸", "/* a */ co‸", 'x := ("//", co‸', '// "\nco‸', 'x := "a.\ny := co‸', "x := ‸"])(
    "offers names in %j",
    (text) => expect(labelsAt(text)).toContain("count"),
  );

  test.each([
    ["f :: function fr‸", ["from", "to"]],
    ["f :: function ‸", ["from", "to"]],
    ["x :: element o‸", ["of"]],
    ["x :: el‸ of {1}.", ["element", "subset", "permutation", "function", "proposition", "predicate"]],
    [
      "x :: el‸",
      ["element of", "subset of", "permutation of", "function from", "function to", "proposition", "predicate"],
    ],
  ])("repeats no word of a choice in %j", (text, labels) => expect(labelsAt(text)).toEqual(labels));

  test("offers a choice only after `::`", () => {
    expect(labelsAt("x := fu‸")).not.toContain("function from");
    expect(labelsAt("p x :: proposition fo‸")).toContain("for");
  });

  test("offers local names and those with an error, without the type of a name that they hide", () => {
    const offered = ask(completionsAt, 'n := "top". count := bad. r := {na‸ || n <- {1}, name <- {2}}.');
    expect(offered.filter(({ label }) => ["n", "count", "name", "na"].includes(label))).toEqual(
      ["count", "n", "name"].map((label) => ({ label, kind: "variable" })),
    );
  });
});
