import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../cases/", import.meta.url);

/** A case is "=== name", the model, any "--- file PATH" sections, then "--- expect" and JSON. */
function casesIn(file) {
  const texts = readFileSync(new URL(file, FOLDER), "utf8").split(/^=== /m).slice(1);
  return texts.map((text) => {
    const [[name, source], ...sections] = text.split(/^--- /m).map((section) => section.split(/\n(.*)/s));
    const model = name.includes(".") ? name : `${name}.fms`;
    const expected = JSON.parse(sections.pop()[1]);
    const files = Object.fromEntries([
      [model, source],
      ...sections.map(([title, body]) => [title.replace("file ", ""), body]),
    ]);
    return { name: `${file.replace(".cases", "")}/${name}`, model, files, expected };
  });
}

export const CASES = readdirSync(FOLDER).flatMap(casesIn);

/** The plain translation lists each set that is chosen from, and each value of a list. */
export const suitsPlain = ({ name }) => !/^wide\/|very-many|a-filter-of-unknowns/.test(name);
