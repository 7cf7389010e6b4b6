import fc from "fast-check";
import { expect, test } from "vitest";
import { solveExhaustively } from "../../src/core/evaluate/search.js";
import { checked, fms } from "../support/fms.js";
import { printedAssignment, readPlan, workbookOf } from "../support/plans.js";
import { said } from "../support/tables.js";

const TYPES = `type Shift = Early | Late | Off. type Duty = Free | On Shift. type Tree = Leaf | Node Tree Int Tree.
type Slot = Slot (week : Int) (room : String). type Box = Box (held : Set Int) (open : Maybe Shift).`;

/** Some values of each type. */
const SAMPLES = [
  ["-3", "0", "1", "2027", "1200"],
  ["false", "true"],
  ['"Ada"', '"Ben, jr."', '""', '"007"', '"=1"', '"value"', '"a;b"', '" x"'],
  ["Early", "Late", "Off"],
  ["Free", "On Early", "On Off"],
  ["Nothing", "Just 0", "Just 4"],
  ["Nothing", 'Just ""', 'Just "Nothing"', 'Just "Ada"'],
  ["Nothing", "Just Nothing", "Just (Just true)"],
  ["ymd 2027 3 1", "ymd 2027 1 3", "ymd 1899 12 31"],
  ["clock 0 0", "clock 9 30", "clock 25 30"],
  ["Decimal 0", "Decimal 1250", "Decimal (-5)", "Decimal 120000"],
  ['(1, "a")', '(2, "")', '(1, "b c")'],
  ["(Early, true)", "(Off, false)", "(Off, true)"],
  ["((1, 2), Late, ymd 2027 3 1)", "((2, 1), Off, ymd 2027 3 2)"],
  ['Slot 1 "Hall"', 'Slot 2 "Lab"', 'Slot 2 "week"'],
  ["Box {} Nothing", "Box {1, 200} (Just Late)"],
  ["[]", "[1]", "[1, 200]", "[2, 2, 1]"],
  ["[]", '["a"]', '["a, b", ""]'],
  ["[]", "[[]]", "[[Early], []]"],
  ["[]", "[(1, Off), (1, Off)]"],
  ["{}", "{Early}", "{Late, Off}"],
  ["Leaf", "Node Leaf (-1) Leaf", "Node (Node Leaf 1 Leaf) 2 Leaf"],
  ["()"],
];

const set = (items) => `{${items.join(", ")}}`;

/** The search tries every assignment. */
const MAX_KEYS = { element: 30, subset: 4, proposition: 8 };

/** The statements of an unknown `u` that has one solution. */
const unknowns = fc
  .record({
    axes: fc.array(fc.constantFrom(...SAMPLES), { maxLength: 3 }),
    range: fc.constantFrom(...SAMPLES),
    choice: fc.constantFrom("element", "element", "subset", "proposition"),
    isOfTuple: fc.boolean(),
    isSparse: fc.boolean(),
    picks: fc.infiniteStream(fc.noBias(fc.nat(1000))),
  })
  .map(({ axes, range, choice, isOfTuple, isSparse, picks }) => {
    const some = (items, most) => items.filter(() => picks.next().value % items.length < most);
    const one = (items) => items[picks.next().value % items.length];
    const product = axes
      .map((axis) => [...new Set([one(axis), ...some(axis, 5 - axes.length)])])
      .reduce((keys, axis) => keys.flatMap((key) => axis.map((each) => [...key, each])), [[]]);
    const keys = product.filter((_, i) => i === 0 || !isSparse || one([true, false])).slice(0, MAX_KEYS[choice]);
    const tuple = (items) => `(${items.join(", ")})`;
    const names = ["a", "b", "c"].slice(0, axes.length);
    const applied = (args) => `u ${isOfTuple && args.length > 1 ? tuple(args) : args.join(" ")}`;
    const elements = some(range, 3).concat(one(range)).slice(0, 2);
    const value = {
      element: () => one(range),
      subset: () => set(elements.filter(() => one([true, false]))),
      proposition: () => one(["true", "false"]),
    }[choice];
    const rows = keys.map((key) => tuple([tuple(key), value()]));
    const declared = {
      element: `element of {v || (key, v) <- rows, key = ${tuple(names)}}`,
      subset: `subset of ${set(elements)}`,
      proposition: "proposition",
    }[choice];
    // The last sample settles the type.
    const pinned = choice === "element" ? `v = v | v = ${range.at(-1)}` : `${applied(names)} = v`;
    return `rows := ${set(rows)}.
      ${applied(names)} :: ${declared}${axes.length > 0 ? ` for (${tuple(names)}, _) <- rows` : ""}.
      ! rows \\(${tuple(names)}, v) -> ${pinned}. show u.`;
  });

/** Writes the first solution in each form, and reads it back in both ways. */
async function expectRoundTrip(statements) {
  const model = `${TYPES}\n${statements}`;
  const { program, evaluator, typed } = checked(model);
  const { solution } = [...solveExhaustively(program, evaluator, 1)].findLast((finding) => finding.solution);
  const printed = (...args) => fms(["eval", "m.fms", ...args], { "m.fms": model });
  const csv = await printed("--csv", "u");
  const forms = [
    { "out.json": (await printed("--json")).out },
    { "out.jsonl": (await printed("--jsonl")).out },
    { "out.xlsx": await workbookOf(model) },
    ...(csv.err.includes("--csv needs a set") ? [] : [{ "out.csv": csv.out }]),
  ];
  for (const files of forms) {
    for (const isPartial of [false, true]) {
      const read = await readPlan({ program, typed }, files, { isPartial });
      expect([said(read), read.plan], Object.keys(files)[0]).toEqual(["", printedAssignment(solution.assignment)]);
    }
  }
}

test("what is written for any unknown reads back as the same assignment", async () => {
  await fc.assert(fc.asyncProperty(unknowns, expectRoundTrip), {
    numRuns: Number(process.env.FMS_RUNS ?? 40),
    seed: Number(process.env.FMS_SEED ?? 1),
    endOnFailure: true,
  });
});

test.each([
  'u :: permutation of {"Ada", "Ben", "Cem"}. u 1 = "Cem".',
  "u :: function from {1..3} to Shift. u 2 = Off.",
  "u :: function from {d || d <- {1}, false} to Shift.",
  "u/2 :: predicate. u 1 Early & u 2 Off = false.",
  'u :: predicate. u "Ada" & u "Ben" = false.',
  "u/2 :: function to {1..3}. u Early 1 > u Late 2.",
  "u :: element of listsUpTo Shift 3. length u = 3.",
  "u :: subset of (cross Shift {1, 2}). u = {(Early, 2), (Off, 1)}.",
  "u :: subset of {}.",
  'u n :: subset of Shift for n <- {"Ada", "Ben"}. u "Ada" = {} & u "Ben" = {}.',
  "u n d :: subset of Shift for n <- {1, 2}, d <- {1, 2}. u 1 1 = {} & u 1 2 = {} & u 2 1 = {} & u 2 2 = {}.",
])("%s", expectRoundTrip);
