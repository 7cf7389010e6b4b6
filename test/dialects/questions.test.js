import { expect, test } from "vitest";
import { answers, on } from "../support/dialects.js";
import { fms } from "../support/fms.js";
import { counting, SOLVERS } from "../support/solvers.js";

const BELOW_ZERO = "q(2). p(X) :- q(Y), X = Y - 5.";
const ENDLESS = "less(X,s(X)). less(X,s(Y)) :- less(X,Y).";

const holds = async (text, ...args) => (await on("run", "dlv", text, "--brave", ...args)).json.holds;

test.each([
  [`${BELOW_ZERO} :- p(X).`, "not q(-1)"],
  [`${BELOW_ZERO} ok :- p(X). :- not ok.`, "not q(-1)"],
  [BELOW_ZERO, "q(Y), X = Y - 5, X = -3"],
  ["#maxint = 9. q(-1). p(X) :- q(Y), X = Y - 20.", "not q(50)"],
  ["#maxint = 9. q(-1). p(X) :- q(Y), X = Y - 20.", "#count{X : q(X)} = 1"],
  ["#template any[p(1)](1) { any(X) :- p(X). } q(a). r(X) :- any[!=(*,b)](X).", "not q(c)"],
  [`#template some[s(1)](1) { some(X) :- s(X), X > -1. } ${BELOW_ZERO}`, "not some[q(*)](7)"],
])("%s is not changed by assuming %s", async (text, assumption) => {
  expect(await answers("dlv", text, /./, "--assume", assumption)).toEqual(await answers("dlv", text));
});

test.each([
  [`${BELOW_ZERO} p(X)?`, false],
  [`${BELOW_ZERO} p(-3)?`, false],
  [`${BELOW_ZERO} n(-1). p(-3)?`, true],
  [`${ENDLESS} q(2). p(X) :- q(Y), Y = X + 5. p(-3)?`, false],
  [`${ENDLESS} q(7). p(X) :- q(Y), Y = X + 5. p(2)?`, true],
  [`${ENDLESS} d(20240102). m(D,T) :- d(D), T = 1440 * (D - 20240101). m(D,1440)?`, true],
])("%s is %s", async (text, expected) => {
  expect(await holds(text)).toBe(expected);
});

test.each([
  ["less(0,s(0)), not less(s(0),0)", true],
  ["not b", true],
  ["not a", false],
])("a query on an endless program ends under the assumption %s", async (assumption, expected) => {
  expect(await holds(`${ENDLESS} a v b. ok :- a, less(0,s(s(0))). ok?`, "--assume", assumption)).toBe(expected);
});

test.each([
  ["p(0). p(X) :- p(X-1).", 1],
  ["p(0). p(X) :- p(Y), X - 2 = Y.", 1],
  ["p(0). p(X) :- p(Y), #prec(X,Y).", 1],
  ["p(1). p(X) :- p(Y), Y = 5 - X, Z = X * X, p(Z). p(X) :- p(Y), Y + 1 = X + 0.", 1],
  ["p(0). p(Y) :- p(X), Y = X+1, Y < 1000000*2000.", 1],
  ["p(0). p(Y) :- p(X), Y = X+1, K = 1000000*2000, Y < K.", 1],
  ["n(40000). p(0). p(Y) :- p(X), n(N), Y = X+1, Y < N*N.", 1],
  ["n(1). p(0). p(Y) :- p(X), S = #sum{0-N : n(N)}, Y = X+S, Y < 5.", 1],
  ["w(2000000000). p(0). p(Y) :- p(X), Y = X+1, Y < N, N = #sum{W : w(W)}.", 1],
  ["b(f(2000000000)). p(0). p(Y) :- p(X), Y = X+1, b(f(N)), Y < N+0.", 1],
  ["p(9). p(X) :- p(X+1).", 0],
  ["p(0). p(Y) :- p(X), Y = X+1, Y < 10*20.", 0],
  ["#maxint = 50. p(0). p(X) :- p(X-1).", 0],
  ["last(1700000100). p(1700000000). p(Y) :- p(X), last(N), Y = X+1, Y < N.", 0],
])("check --finite on %s exits with %i", async (text, exit) => {
  expect((await on("check", "dlv", text, "--finite")).exit).toBe(exit);
});

test.each(["dlv", "lp"])("a -D that a .%s file has no use for gets a warning", async (extension) => {
  const warnings = async (override) =>
    (await on("run", extension, "#const size = 3. p(size).", "-D", override)).json.diagnostics;
  expect(await warnings("size=5")).toEqual([]);
  expect(await warnings("sise=5")).toMatchObject([{ severity: "warning", hint: "did you mean `size`?" }]);
});

test.each(SOLVERS)("on %s, a program with weak constraints is ground once", async (_name, solver, once) => {
  const files = { "p.dlv": "a v b v c. d :- a. d :- b. :~ c. [1:1]" };
  const counter = counting(solver);
  const listed = (await fms(["run", "p.dlv", "--all", "--json"], files, counter)).json;
  const { possible, certain } = (await fms(["consequences", "p.dlv", "--json"], files, counter)).json;
  expect(listed.solutions.map(({ atoms }) => atoms.join(" ")).sort()).toEqual(["a d", "b d"]);
  expect([listed.exhausted, possible.atoms, certain.atoms]).toEqual([true, ["a", "b", "d"], ["d"]]);
  if (once) expect(counter.starts).toEqual(["converse", "converse"]);
});

test("a mistake in a .lp file has its place under the Lua bridge too", async () => {
  const { json } = await on("consequences", "lp", "a.\n  p(X).");
  expect(json.diagnostics).toMatchObject([{ file: "p.lp", line: 2, column: 3 }]);
});
