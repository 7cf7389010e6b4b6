import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { obstaclesToFiniteness } from "../../src/core/finite/finite.js";
import { checked, fms, ROOT } from "../support/fms.js";

const X = "x :: element of {1..9}. x > 0.";
const finite = (model, file = "m.fms") => fms(["check", file, "--finite", "--json"], { [file]: model });

test.each([
  "fact n := if n = 0 then 1 else n * fact (n - 1). fact x > 1.",
  "fib n := if n < 2 then n else fib (n - 1) + fib (n - 2). fib x > 1.",
  "upTo n i := if i > n then 0 else i + upTo n (i + 2). upTo x 0 > 1.",
  "gcd a b := if b = 0 then a else gcd b (a % b). gcd 12 x > 1.",
  "digits n := if n > 0 then 1 + digits (n / 10) else 0. digits x > 0.",
  "even n := n = 0 | odd (n - 1). odd n := n ~= 0 & even (n - 1). even x.",
  "ack m n := if m = 0 then n + 1 else if n = 0 then ack (m - 1) 1 else ack (m - 1) (ack m (n - 1)). ack 1 x > 1.",
  "merge a b := case (a, b) of ([p, ...ps], [q, ...qs]) -> if p < q then [p, ...merge ps b] else [q, ...merge a qs]; _ -> a ++ b. head (merge [x] [3]) > 1.",
  "type Tree = Node Int (List Tree). total (Node v kids) := v + foldl (map kids total) 0 \\a b -> a + b. total (Node x [Node 1 []]) > 1.",
  "fix (\\self n -> if n <= 0 then 0 else self (pred n)) x = 0.",
  "member (closure {x} \\n -> {n * 2 % 7}) 1.",
  "next :: function from {1..3} to {1..3}. closure {1} (\\c -> {next c}) = {1..3}.",
  "edges := {(1, 2), (2, 3)}. paths := union edges {(a, c) || (a, b) <- paths, (d, c) <- edges, b = d}. member paths (1, x).",
  "short := union {[x]} {[0, ...a] || a <- short, length a < 40}. member short [1].",
  "small := union {x} {n + 2 || n <- small, n < 20}. member small 9.",
])("`%s` ends", async (model) => {
  expect(await finite(`${X} ${model}`)).toMatchObject({ exit: 0, json: { finite: true } });
});

test.each([
  ["steps n := if n = 1 then 0 else 1 +\nsteps (if n % 2 = 0 then n / 2 else 3 * n + 1). steps x > 1.", "`steps`"],
  ["down n := if n > 0 then\ndown (n + 1) else 0. down x = 0.", "`down`"],
  ["chase a b := if a < b then\nchase (a + 1) (b + 1) else 0. chase 0 x = 0.", "`chase`"],
  ["spin n := if n = 2 then\nspin n else n. spin x = 1.", "`spin`"],
  ["swap a b := case a of [] -> 0; [p, ...ps] ->\nswap b [p, p, ...ps]. swap [x] [x] = 0.", "`swap`"],
  ["odd n := if n = 0 then 0 else\nodd (n - 2). odd x = 0.", "`odd`"],
  ["fix (\\self n ->\nself (n + 1)) x = 0.", "`self`"],
  ["loop f :=\nfix f. loop (\\self n -> self n) x = 0.", "`fix`"],
  ["\nmember (closure {x} \\n -> {n + 1}) 0.", "`closure`"],
  ["\nwords := union {[x]} {[1, ...w] || w <- words}. member words [].", "`words`"],
  ["\nr := union {[x]} {[0, ...a] || a <- r, a < [5]}. member r [1].", "`r`"],
  ["\nr := union {[x]} {a ++ [0] || a <- r, length a > 0}. member r [1].", "`r`"],
  ["\nr := union {[1]} {[0, ...a] || a <- r, head a < 5}. member r [1].", "`r`"],
  ["\nr := union {[x]} {a ++ a || a <- r, a < [5]}. member r [1].", "`r`"],
  ["type Loop = Loop (Loop -> Int). run (\nLoop f) := f (Loop f). run (Loop run) = x.", "`Loop`"],
])("`%s` is not proved to end", async (model, name) => {
  const { exit, json } = await finite(`${X} ${model}`);
  expect([exit, json.diagnostics]).toMatchObject([1, [{ message: expect.stringContaining(name), line: 2 }]]);
});

test("PCF is judged too", async () => {
  expect((await finite(readFileSync(join(ROOT, "examples/pcf/sum.pcf"), "utf8"), "m.pcf")).exit).toBe(0);
  expect((await finite("fix (\\f. \\x. f (succ x)) 0", "m.pcf")).exit).toBe(1);
});

test("the prelude passes, but for `fix` and `closure`, which are judged where they are used", () => {
  const names = new Set(readFileSync(join(ROOT, "prelude/prelude.fms"), "utf8").match(/^[a-z]\w*(?= .*:=)/gm));
  const obstacles = (name) => {
    const { program, typed } = checked(`result := let _ := ${name} in [1] ++ [2].`);
    return obstaclesToFiniteness(program, typed);
  };
  expect([...names].filter((name) => obstacles(name).length > 0)).toEqual(["closure", "fix"]);
});
