import { expect, test } from "vitest";
import { parseArguments, wantsJson } from "../../../src/apps/cli/arguments.js";
import { fms } from "../../support/fms.js";

const FILES = {
  "m.fms": 'given n : Int := 3. s :: element of {"a", "b", "c"}. result := n. minimize toInt (s = "c").',
  "d.json": '{"n": 5}',
  "-d.json": '{"n": 5}',
  "p.lp": "#const k = 1. n(k).",
};
const run = (...args) => fms(["run", "m.fms", "--json", ...args], FILES);
const parsed = (line) => parseArguments(line.split(" "));

test.each([
  [["--", "d.json"]],
  [["--", "-d.json", "--plain"]],
  [["--data", "d.json"]],
  [["--data=d.json"]],
  [["-Dn=5"]],
  [["-D=n=5"]],
  [["--define=n=5"]],
  [["-D", "n=5", "-D", "n=5"]],
])("%j sets the data", async (args) => {
  expect((await run(...args)).json).toMatchObject({ solutions: [{ values: { result: 5 } }], diagnostics: [] });
});

test.each([
  ['"a" = s | s = "b"', 2],
  ['"b" = s', 1],
  ["-1 < n", 2],
  ["'s = \"a\"'", 1],
  ['"n = 3"', 2],
])("--assume %s leaves %i", async (assumption, count) => {
  expect((await run("--all", "--assume", assumption)).json.solutions).toHaveLength(count);
});

test.each([
  ["run m --json=1", { json: true }],
  ["run m --json=false", { json: false }],
  ["run m --json true", { json: true, data: [] }],
  ["--json run m", { name: "run", json: true }],
  ["run m -n3", { limit: 3 }],
  ["run m --n 3", { limit: 3 }],
  ["run - 1e3 007", { model: "-", data: ["1e3", "007"] }],
  ["playground -- m", { service: "playground", model: "m" }],
  ["lsp --stdio --clientProcessId=7", { service: "lsp" }],
])("`%s` is understood", (line, command) => {
  expect(parsed(line)).toMatchObject({ ...command, warnings: [] });
});

test.each([
  ["run m --model x", "`--model`"],
  ["run m --json=maybe", "`maybe`"],
  ["run m --csv a --csv b", "`a` and `b`"],
  ["prove m --claim a --claim b", "`a` and `b`"],
  ["run m --csv=", "--csv needs a value"],
  ["run m --solver --json", "--solver needs a value"],
  ["run m --clingo-option", "--clingo-option needs a value"],
  ["run m -n 2 --all", "--all and --solutions"],
  ["run m --threads 99", "`99`"],
  ["compile m --emit text", "`text`"],
  ["eval m --plain", "`--plain`"],
  ["run m -x", "`-x`"],
  ["playground a b", "`b`"],
  ["-v", "`-v`"],
])("`%s` is refused by name", (line, words) => {
  expect(() => parsed(line)).toThrow(words);
});

test.each([
  ["run m -n 2 -n 3", "`--solutions 2` is overridden"],
  ["run m -D n=1 -D n=2", "`-D n=1` is overridden"],
  ["compile m --emit core --part 1/2", "--part has no effect"],
  ["compile m --emit core --plain", "--plain has no effect"],
  ["compile m --solver clingo", "--solver has no effect"],
  ["lsp --socket=1", "ignores `--socket`"],
])("`%s` gets a warning", (line, words) => {
  expect(parsed(line).warnings).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["--json=1", true],
  ["--json=yes", true],
  ["--json=0", false],
])("whether a mistake beside %s is reported in JSON is %s", (option, expected) => {
  expect(wantsJson(["run", "m", option, "--bogus"])).toBe(expected);
});

test("the last setting counts, and the run says so", async () => {
  expect((await run("-D", "n=1", "-D", "n=2")).json).toMatchObject({
    solutions: [{ values: { result: 2 } }],
    diagnostics: [{ severity: "warning" }],
  });
});

test.each([
  ["--seed=7", "--seed=7"],
  ["--heu=vsids", "--heuristic=vsids"],
  ["--opt-str=usc", "--opt-strategy=usc"],
  ["--conf=frumpy", "--configuration=frumpy"],
  ["--no-init-m", "--no-init-moms"],
  ["--eq=0", "--eq=0"],
  ["-rL,100", "--restarts=L,100"],
])("clingo gets %s as %s", async (option, full) => {
  expect(parsed(`run m --clingo-option=${option}`).clingoOptions).toEqual([full]);
  expect((await run("--clingo-option", option)).json).toMatchObject({ status: "optimal", solutions: [{ cost: [0] }] });
});

test.each([
  ...["--opt-m=enum", "--opt-mode=ignore", "--opt-stop=9", "--enum=brave", "-ebrave", "--mod=0", "-n0", "0"],
  ...["--fast-exit", "--time-limit=1", "--outf=2", "--qui", "--te=x --text", "--pre", "--supp-models", "--no-ufs"],
  ...["--const=a=b", "--compute=1", "--lemma-in=f", "--configuration=file", "--opt", "--", "other.lp"],
])("clingo is not given %s", async (option) => {
  const { exit, json } = await run(`--clingo-option=${option}`);
  expect([exit, json.diagnostics[0].message]).toEqual([2, `clingo cannot be given \`${option.split(" ").at(-1)}\``]);
});

test("a .lp file takes clingo's constants", async () => {
  const { json } = await fms(["run", "p.lp", "--clingo-option=-ck=4", "--json"], FILES);
  expect(json.solutions).toEqual([{ atoms: ["n(4)"] }]);
});
