import { execFileSync, execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { fms, ROOT, withFiles } from "./support/fms.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const read = (page) => readFileSync(join(ROOT, page), "utf8");

/** A block of code is the file that its first line names, or else `model.fms` or the like. */
function examplesIn(text) {
  let files = {};
  return [...text.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm)].flatMap(([, language, name, body]) => {
    files = { ...files, [name || `model.${language}`]: body };
    return language === "console" || language === "js" ? { language, title: body.split("\n")[0], body, files } : [];
  });
}

function argumentsOf(line) {
  const words = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  return words.slice(2).map((word) => word.replace(/^examples\//, `${ROOT}examples/`));
}

const escaped = (text) => text.replace(/[^\w\s]/gu, (sign) => (sign > "~" ? sign : `\\${sign}`));

/** `cd` brings the files of a folder of the project into `written`. */
function outputOf(command, files, written) {
  const [program, folder] = command.split(" ").slice(1);
  if (program === "fms") return fms(argumentsOf(command), files);
  if (program !== "cd") return withFiles(files, () => ({ out: execSync(command.slice(2)).toString(), err: "" }));
  for (const name of readdirSync(join(ROOT, folder))) written[name] = readFileSync(join(ROOT, folder, name));
  return { out: "", err: "" };
}

describe.each(PAGES)("%s", (page) => {
  /** The files that earlier commands of the page have made. */
  const written = {};

  test.each(examplesIn(read(page)))("$title", async ({ language, title, body, files }) => {
    if (language === "js") {
      const out = execFileSync(process.execPath, ["--input-type=module"], { input: body, cwd: ROOT, encoding: "utf8" });
      expect(out.trim().split("\n")).toEqual([...body.matchAll(/\/\/ (.*)/g)].map(([, line]) => line));
      return;
    }
    const [command, redirection] = title.split(/ > (?=[\w.]+$)/);
    const { out, err } = await outputOf(command, { ...written, ...files }, written);
    if (redirection) written[redirection] = out;
    const printed = (redirection ? "" : out) + err;
    // A line `…` stands for any lines.
    const parts = body.slice(title.length + 1).split(/^…\n/m);
    if (parts.length === 1) expect(printed).toBe(parts[0]);
    else expect(printed).toMatch(new RegExp(`^${parts.map(escaped).join("[^]*")}$`));
  });

  test("has no broken link", () => {
    const anchorsIn = (text) =>
      [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [
      ...read(page)
        .replace(/^```[\s\S]*?^```$|`.*?`/gm, "")
        .matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g),
    ].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(read(target)).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
