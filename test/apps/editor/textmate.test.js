import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../../support/fms.js";

test("the TextMate grammar tells the tokens apart", async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(readFileSync(join(ROOT, "grammar/fms.tmLanguage.json"), "utf8")),
  });
  const line = 'größe :: subset of {Red, index2, "a//b", 12}. // if';
  const { tokens } = (await registry.loadGrammar("source.fms")).tokenizeLine(line, null);
  const scopes = tokens.flatMap(({ startIndex, endIndex, scopes: [, scope] }) =>
    scope ? `${line.slice(startIndex, endIndex)} ${scope}` : [],
  );
  expect(scopes).toEqual(
    expect.arrayContaining([
      "größe entity.name.function.fms",
      "subset of storage.type.fms",
      "Red entity.name.type.fms",
      "index2 variable.other.fms",
      "a//b string.quoted.double.fms",
      "12 constant.numeric.fms",
      "// if comment.line.double-slash.fms",
    ]),
  );
});
