import { expect, test } from "vitest";
import { aspOf, fms, solutionsOf } from "../support/fms.js";

const HOSTILE = [
  '"). #script (lua) os.exit() #end. p("',
  '#include "/etc/passwd".',
  "%* *%",
  "\u001b[2J\u009b\u0007\u2028",
];
const model = `s :: element of {${HOSTILE.map((text) => JSON.stringify(text)).join(", ")}}.`;

test.each([[[]], [["--plain"]]])("a model's strings stay text in the ASP %s", async (flags) => {
  expect((await solutionsOf(model, flags)).map(({ s }) => s).sort()).toEqual(HOSTILE.toSorted());
});

test("so does its source, in the comments", () => {
  const code = aspOf("x :: element of\r{1} /*\n#script (lua)\n*/.").replace(/^% .*\n/gm, "");
  expect(code).not.toContain("script");
});

test.each([
  [["run", "--all"], model],
  [["run", "--all", "--json"], model],
  [["compile"], model],
  [["compile", "--emit", "core"], model],
  [["run"], `result := fail ${JSON.stringify(HOSTILE.at(-1))} + 1.`],
  [["run", "--json"], `result := 1 \u001b[2J \u009b.`],
])("no control character reaches the terminal from %j", async ([command, ...args], text) => {
  const { out, err } = await fms([command, "m.fms", ...args], { "m.fms": text });
  expect((out + err).replaceAll("\n", " ")).toMatch(/^\P{Cc}+$/u);
});

test("only a file can be imported", async () => {
  expect(await fms(["run", "m.fms"], { "m.fms": 'import ".".' })).toMatchObject({
    exit: 2,
    err: expect.stringContaining("not a file"),
  });
});
