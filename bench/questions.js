// Measures replanning and proofs, each against a plain run of the same model: node bench/questions.js
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "fms-bench-"));
const save = (name, text) => writeFileSync(join(cwd, name), text);

function fms(...args) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, [at("../dist/bin/main.js"), ...args, "--json", "--time-limit", "60"], {
    cwd,
    encoding: "utf8",
  });
  return { stdout, seconds: (performance.now() - start) / 1000, ...JSON.parse(stdout) };
}

function show(name, { seconds, status }, plain, outcome) {
  console.log(
    `${name}: ${seconds.toFixed(1)} s, ${(seconds / plain.seconds).toFixed(1)} times a plain run; ${status}, ${outcome}`,
  );
}

cpSync(at("../examples/ward"), cwd, { recursive: true });
const WARD = ["run", "roster.fms", "ward.xlsx"];
const ward = fms(...WARD);
save("old.json", ward.stdout);
show("the ward", ward, ward, `cost ${ward.solutions[0].cost}`);
// Every fourth nurse in turn loses the first three days in a row on which that nurse works.
for (const [nurse, shifts] of Object.entries(ward.solutions[0].values.roster).filter((_, i) => i % 4 === 0)) {
  const onDuty = Object.values(shifts).map((shift) => shift !== "Off");
  const first = onDuty.findIndex((_, i) => onDuty[i] && onDuty[i + 1] && onDuty[i + 2]);
  save("ill.fms", `! (daysFrom (addDays start ${Math.max(first, 0)}) 3) \\d -> roster "${nurse}" d = Off.`);
  const near = fms(...WARD, "ill.fms", "--near", "old.json");
  show(`--near, without ${nurse}`, near, ward, `${near.solutions[0]?.changes.length} changes`);
}
const apart = fms(...WARD, "-n", "3", "--differ", "100");
show("-n 3 --differ 100", apart, ward, `costs ${apart.solutions.map(({ cost }) => cost)}`);

const right = readFileSync(at("../examples/merge-sort.fms"), "utf8");
save("right.fms", right);
save("wrong.fms", right.replace("if x <= y then", "if x = y then [x, ...merge xr yr] else if x < y then"));
const sorting = fms("run", "right.fms");
for (const name of ["right", "wrong"]) {
  const proof = fms("prove", `${name}.fms`, "--claim", "sorted = sort items");
  show(`a ${name} merge sort`, proof, sorting, proof.holds ? "it holds" : JSON.stringify(proof.solutions[0]?.values));
}
rmSync(cwd, { recursive: true });
