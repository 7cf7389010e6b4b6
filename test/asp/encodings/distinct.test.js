import { expect, test } from "vitest";
import { encodingsOf, sizeOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/distinct.ts");

test("with as many keys as elements, each key is taken once", async () => {
  expect(await solvedWith("bijection", "f :: function from {1..4} to {1..4}. distinct {1..4} f.")).toBe(24);
});

test("narrowed bounds keep a bijection", () => {
  expect(encodingsOf("f :: function from {1..3} to {1..3}. f 1 = 3. f 2 <= 2. f 3 <= 2. distinct {1..3} f.")).toContain(
    "bijection",
  );
});

test("keys that are no numbers are derived", async () => {
  expect(await solvedWith("count of clashes", 'f :: function from {1, 2} to {"a", "b", "c"}. distinct {1, 2} f.')).toBe(
    6,
  );
});

test("differences leave out the gaps that other constraints rule out", async () => {
  const ruler = `m :: function from {1..3} to {0..7}. m 1 < m 2. m 2 < m 3.
    distinct {(1, 2), (1, 3), (2, 3)} \\(i, j) -> m j - m i.`;
  expect(await solvedWith("bounded gaps", ruler)).toBe(44);
});

test("a user's own all-different gets what `distinct` gets", async () => {
  const phrasings = [
    "distinct s f",
    "! s \\a -> ! s \\b -> a < b => f a ~= f b",
    "count {f a || a <- s} = count s",
    "~ ? s \\a -> ? s \\b -> f b = f a & b ~= a",
  ];
  const sizes = new Set();
  for (const constraint of phrasings)
    sizes.add(await sizeOf(`s := {1..12}. f :: function from s to s. ${constraint}.`));
  expect(sizes.size).toBe(1);
});
