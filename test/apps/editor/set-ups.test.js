import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DIALECTS } from "../../../src/dialects/extensions.js";
import { ROOT } from "../../support/fms.js";

const MANUAL = readFileSync(join(ROOT, "docs/editors.md"), "utf8");

test.each([
  ["lua", /(\w+) = "/g],
  ["toml", /(?<=file-types = .*)"(\w+)"/g],
  ["json", /"\.(\w+)"/g],
])("the set-up in %s has every extension", (language, extension) => {
  const [setUp] = MANUAL.split(`\`\`\`${language}`)[1].split("```");
  expect(Array.from(setUp.matchAll(extension), ([, name]) => name)).toEqual(["fms", "pcf", ...DIALECTS]);
});
