import { describe, expect, test } from "vitest";
import { HAS_CLINGO } from "../support/clingo.js";
import { answers, mistakes } from "../support/dialects.js";
import { agreed, aspOf, spawned } from "../support/fms.js";

const POWERS = "pow n := if n = 0 then 1 else 2 * pow (n - 1). bits :: subset of {0..30}.";

describe.each(["wasm", ...(HAS_CLINGO ? ["clingo"] : [])])("on the solver %s", (solver) => {
  async function countOf(model, file = "m.fms") {
    const { json } = await spawned(["run", file, "--all", "--json", "--solver", solver], { [file]: model });
    expect([json.diagnostics, json.exhausted]).toEqual([[], true]);
    return json.solutions.length;
  }

  test.each([
    ["sumBy bits pow >= 2147483646", 2],
    ["sumBy bits pow > 2147483643", 4],
    ["sumBy bits pow = 1234567890", 1],
    ["sumBy bits pow < 3", 3],
    ["0 - sumBy bits pow <= -2147483645", 3],
    ["sumBy bits pow ~= 2147483646 & isSubset {2..30} bits", 3],
  ])("31 bits with `%s` have %i solutions", async (constraint, count) => {
    expect(await countOf(`${POWERS} ${constraint}.`)).toBe(count);
  });

  test("a test against a long range does not go through it", async () => {
    const model = `s :: subset of {100, 5000, 6000, 250000, 3000000}.
      ! s \\a -> ! s \\b -> ! s \\c -> member {200..4000000} a & member {0..4000000} b & member {0..4000000} c => a + b + c > 99999.`;
    expect(await countOf(model)).toBe(8);
  });

  test("a dialect's comparisons are not walked either", async () => {
    const program = "n(100). n(5000). n(3000000). s(X) v t(X) :- n(X). :- s(A), s(B), A >= 200, A < B, B <= 9000000.";
    expect(await countOf(program, "p.dlv")).toBe(6);
  });
});

test.each(["<", "<=", "=", "~=", ">=", ">"])(
  "a heavy sum is exact under %s, with weights of both signs",
  async (relation) => {
    const model = `s :: subset of {-1000000001, -999999999, 3, 1000000000, 1100000003}.
    result := {k || k <- {-2000000000, -1999999997, -1, 0, 1, 2, 3, 100000002, 2100000006}, sum s ${relation} k}.`;
    expect(aspOf(model, { withShown: true })).toContain("no_carry");
    expect(await agreed(model, ["optimised"])).toBe(32);
  },
);

test.each([
  ["t(1700000001). on(60). r(T) :- t(T), on(S), S = 60*(T-1700000000).", "r(1700000001)"],
  ["t(1000000001). r(T) :- t(T), T > 5, 3*(T-1000000000) < 4, T < 1000000009.", "r(1000000001)"],
  ["x(0). x(1). y(-2147483647). y(0). r(X) :- x(X), y(Y), Y = 1-X.", "r(1)"],
  ["r(X) :- X = 2147483646..2147483647.", "r(2147483646) r(2147483647)"],
  ["n(2147483647). r(X) :- n(N), M = N-1, X = M..N.", "r(2147483646) r(2147483647)"],
  ["t(1440). r(D) :- t(T), T = 1440 * (D - 20240101).", "r(20240102)"],
  ["t(2). r(X) :- t(2 * (X - 1700000000)).", "r(1700000001)"],
  ["t(172807). b(20240101). r(D) :- t(T), b(B), T = 86400 * (D - B) + 7.", "r(20240103)"],
  ["t(172803). b(20240101,20240100). r(D) :- t(T), b(B,C), T = 86400 * (D - B) + (D - C).", "r(20240103)"],
  ["t(299997). b(20240101). r(X) :- t(T), b(B), T = 100003 * (X - B) + 99991 * (X - 20240102).", "r(20240103)"],
  ["t(1036804,0). r(X) :- t(T,C), T = 86400 * (3 * (X - 1073741821) - C) - (1073741821 - X).", "r(1073741825)"],
  ["t(2147483646). r(X) :- t(T), T = 2 * (X - 1).", "r(1073741824)"],
  ["t(20240102). r(A..20240103) :- t(A).", "r(20240102) r(20240103)"],
  ["t(-20240100). r(X) :- t(A), #int(-20240100,A,X).", "r(-20240100)"],
  ["n(a). n(5). n(7000). r(X) :- n(X), n(Y), Y > 300, Y <= X, Y < 9000.", "r(7000) r(a)"],
  ["n(3). r(T) :- S = #sum{0-X : n(X)}, n(Y), T = Y+S.", "r(0)"],
  ["q(a). q(5). n(-1). r(Y) :- q(X), Y = 0-X. r(Y) :- q(X), Y = X * -1. r(X) :- q(X), 0-X != -5.", "r(-5)"],
  [
    "q(-2147483647). q(8). d(-1). d(2). r(Z) :- q(X), d(Y), Z = (X-1)/Y. r(Z) :- q(X), d(Y), Z = (X-1) mod Y.",
    "r(-7) r(0) r(1) r(3)",
  ],
  ["d(1..900). k(9). a v b. r :- d(D), k(K), #sum{4000000 : a; 3 : b} < K + D/1000. :- a, not r. :- b.", undefined],
  ["w(1). w(2147483646). s(X) v n(X) :- w(X). r(S) :- S = #sum{X : s(X)}. :- n(X).", "r(2147483647)"],
])("in a dialect, %s derives %s", async (text, expected) => {
  expect(await answers("dlv", text, /^r/)).toEqual(expected === undefined ? [] : [expected]);
});

test.each([
  ["#sum{W : s(W)} < K", (sum, k) => sum < k],
  ["#sum{W : s(W)} <= K", (sum, k) => sum <= k],
  ["#sum{W : s(W)} = K", (sum, k) => sum === k],
  ["#sum{W : s(W)} != K", (sum, k) => sum !== k],
  ["not #sum{W : s(W)} >= K", (sum, k) => sum < k],
  ["not -2 < #sum{W : s(W)} < K", (sum, k) => !(-2 < sum && sum < k)],
  ["#sum{W : s(W)} > K", (sum, k) => sum > k],
])("a dialect's heavy `%s` is exact", async (aggregate, holds) => {
  const weights = [-1000000001, 1, 2, 2147483644];
  const limits = [-2147483647, -1000000001, -999999999, -1, 0, 1, 2, 3, 1147483644, 2147483645, 2147483647];
  const facts = [...weights.map((weight) => `w(${weight}).`), ...limits.map((k) => `k(${k}).`)].join(" ");
  const found = await answers("dlv", `${facts} s(W) v n(W) :- w(W). r(K) :- k(K), ${aggregate}.`, /^[rs]/);
  const numbers = (answer, name) =>
    [...answer.matchAll(/(\w)\((.*?)\)/g)].flatMap(([, is, n]) => (is === name ? Number(n) : []));
  expect(found).toHaveLength(16);
  for (const answer of found) {
    const sum = numbers(answer, "s").reduce((total, weight) => total + weight, 0);
    expect(new Set(numbers(answer, "r"))).toEqual(new Set(limits.filter((k) => holds(sum, k))));
  }
});

test.each([
  "t(0). r(A..20240103) :- t(A).",
  "#maxint = 9000000. r(X) :- #int(X).",
  "r :- #count{X : X = 1..9000000} > 1.",
])("in a dialect, the range in %s is refused", async (text) => {
  const [exit, message] = await mistakes("dlv", text);
  expect([exit, message]).toEqual([3, expect.stringContaining("more than 5,000,000 integers")]);
});

test("a scaled offset can still be joined in either order", () => {
  expect(aspOf("s :: subset of {1..9}. ! s \\a -> ~ member s (2 * (a + 1)).")).toContain("Step = A+1, s(2*Step)");
});

test("the arithmetic of a small model is left as it is", () => {
  const text = aspOf(`f :: function from {1..9} to {1..9}.
    ! {1..4} \\i -> f i ~= f (2 * i + 1). ! {1..9} \\a -> ! {a..9} \\b -> a + 2 < b => f a ~= f b + 1.`);
  expect(text.replace(/^[%#].*/gm, "")).not.toMatch(/\/1|,\)/);
});
