import { describe, expect, test } from "vitest";
import { CASES, suitsPlain } from "../support/cases.js";
import { clingo, HAS_CLINGO } from "../support/clingo.js";
import { aspOf, fms } from "../support/fms.js";
import { PROGRAMS } from "../support/programs.js";

const SOLVABLE = CASES.filter(({ expected }) => !expected.error && !expected.exit && expected.all !== false);

function optimalAnswers(program) {
  const projection = program.split("\n", 1)[0].includes("--project") ? ["--project"] : [];
  const { stdout, stderr } = clingo(program, "0", "--opt-mode=optN", "--quiet", "--outf=2", ...projection);
  const { Optimal, Number: all } = JSON.parse(stdout).Models;
  return { count: Optimal ?? all, stderr };
}

describe.runIf(HAS_CLINGO).each([[[]], [["--plain"]]])("stock clingo runs what `compile %s` prints", (flags) => {
  const cases = flags.length === 0 ? SOLVABLE : SOLVABLE.filter(suitsPlain);
  test.each(cases.map((found) => [found.name, found]))("%s", async (_name, { model, files, expected }) => {
    const { out } = await fms(["compile", model, ...(expected.args ?? []), ...flags], files);
    expect(optimalAnswers(out)).toEqual({ count: expected.solutions?.length ?? expected.count, stderr: "" });
  });

  test.each(PROGRAMS)("%s", (_name, model) => {
    expect(optimalAnswers(aspOf(model, { plain: flags.length > 0 })).stderr).toBe("");
  });
});
