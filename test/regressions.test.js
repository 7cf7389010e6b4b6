import { expect, test } from "vitest";
import { translate } from "../src/compile.js";
import { recursionsOf } from "../src/core/analysis.js";
import { agreed, checked, fms } from "./support/fms.js";

// These state their number of solutions. Those that need only agree are in programs/regressions.txt.

test("a certain failure is forbidden after a constraint that always holds", async () => {
  expect(await agreed("s :: subset of {1..3}. t :: permutation of s. 1 > 0. t 5 > 0 | true.")).toBe(0);
});

test.each([
  ["f a d :: element of {0..k} for (a, k) <- {(1, 0), (2, 1)}, d <- {1, 2}.", 4],
  ["f d a :: element of {0..k} for k <- {0, 1}, a := k + 5, d <- {1..2}, d > k.", 2],
  ["f (a, b) :: element of {k} for k <- {1..3}, (a, b) <- {(1, 1), (k, 2)}.", 3],
  ["f a :: element of {a, k} for a <- {1, 2}, k := a, a <- {a + 2}.", 4],
  ["s :: subset of {1, 2}. f a d :: element of {0..k} for k <- s, a := k * 2, d <- {1..k}.", 30],
  ["n :: element of {0, 1}. f a :: subset of {k} for a <- {1, 2}, k <- {0..a / n}.", 32],
])("a range may mention a qualifier that is no parameter: %s", async (model, count) => {
  expect(await agreed(model)).toBe(count);
});

test("fields that are computed from the same two reads do not multiply", async () => {
  const model = `type Tree = Leaf | Fork Tree Int Tree.
    f :: function from {1, 2} to {-1..6}.
    twig := Fork (Fork Leaf (f 2) Leaf) (f 2 - 9 + f 1 - f 2) Leaf.
    result := Fork (Fork twig (f 2) twig) (f 2 - 3 * f 2 - f 1) (Fork Leaf 1 twig).`;
  expect(await agreed(model, ["optimised"])).toBe(64);
});

test.each([
  ["a choice of sets", "if f n = 0 then {n, u} else gather (n - 1)"],
  ["a union with its own result", "union {f n} (gather (n - 1))"],
  ["a set of what its own result holds", "{f n, max (gather (n - 1))}"],
])("a recursion that returns %s is optimised", async (_, step) => {
  const model = `u :: element of {0..7}. f :: function from {1..3} to {0..2}.
    gather n := if n <= 0 then {1} else ${step}.
    member (image (gather (mod u 4)) \\v -> (v * 2, u)) (4, 2).`;
  expect(translate(checked(model), {}).program.encodings).not.toContain("plain fallback");
  expect(await agreed(model, ["optimised"])).toBe(15);
});

test("a recursive set may call the function that it stands in", async () => {
  const model = `u :: element of {0..3}.
    go n := n = 0 | member (let s := union {1} {v % 2 + 1 || v <- s, go (n - 1), u > 1} in s) 2.
    go 1.`;
  expect(await agreed(model)).toBe(2);
});

test("an unknown that a circuit reads keeps its values", async () => {
  const model = checked("ends :: element of {-2147483647, 0}. ends / 2 < 0.");
  const forcing = { unknowns: { ends: "digits" }, circuits: "split" };
  expect(translate(model, { forcing }).program.encodings).not.toContain("digits");
});

test("the members of sets that are put in order keep their values", () => {
  const model = checked("a :: element of {0, 2, 7, 90}. {a, a} <= {1..2}.");
  expect(translate(model, { forcing: { unknowns: { a: "digits" } } }).program.encodings).not.toContain("digits");
});

test.each([[["-n", "100"]], [["--all", "--clingo-option=--configuration=crafty"]]])(
  "no solution comes twice where clasp's preprocessor would leave a variable free: %s",
  async (flags) => {
    const model = `u :: function from {1..3} to {0..2}. s :: subset of {1..3}.
      least := fold {1..3} 2 \\m i -> min {m, u i}.
      exactly (mod least 3) s (\\i -> true).
      ((? {1, 2, 5} \\i -> i = 2 | u least < 99) | u 1 <= u 1) | true.`;
    const { out } = await fms(["run", "model.fms", ...flags], { "model.fms": model });
    expect(out.match(/^u = /gm)).toHaveLength(24);
  },
);

test("a recursion on known values is not blamed for a large grounding", () => {
  const { program } = checked(`x :: element of {1..3}.
    known n := if n = 0 then 0 else known (n - 1). open n := if n = 0 then 0 else open (n - 1).
    open x = known 3.`);
  expect(recursionsOf(program).map(({ name }) => name)).toEqual(["open"]);
});
