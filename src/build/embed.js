// Turns the grammars, the prelude and the examples into modules, so that the compiler reads no file of its own.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { grammars } from "ohm-js";
import { buildSync } from "./esbuild.js";
import { WORKERS, workerTextOf } from "./worker-texts.js";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

function generate(module, texts) {
  const lines = Object.entries(texts).map(
    ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
  );
  mkdirSync(new URL("src/generated/", root), { recursive: true });
  writeFileSync(new URL(`src/generated/${module}.ts`, root), lines.join(""));
}

generate("version", { version: JSON.parse(read("package.json")).version });

const { Fms, Pcf } = grammars(["lexical", "fms", "pcf"].map((name) => read(`grammar/${name}.ohm`)).join("\n"));
const recipeOf = (grammar) =>
  JSON.stringify(JSON.parse(grammar.toRecipe()), (key, value) =>
    key === "source" || key === "sourceInterval" ? undefined : value,
  );
generate("grammars", { fmsRecipe: recipeOf(Fms), pcfRecipe: recipeOf(Pcf) });

const dialects = ["rules", "complex", "templates", "sparc", "typed"].map((name) =>
  read(`grammar/dialects/${name}.ohm`),
);
const { Templates, Sparc, Typed } = grammars(dialects.join("\n"));
generate("dialects", {
  templatesRecipe: recipeOf(Templates),
  sparcRecipe: recipeOf(Sparc),
  typedRecipe: recipeOf(Typed),
  termsLibrary: read("prelude/terms.dlv"),
});

// The parser has its grammar now, and can read the prelude.
const { outputFiles } = buildSync({
  entryPoints: [fileURLToPath(new URL("src/front/syntax/parse.ts", root))],
  bundle: true,
  format: "esm",
  write: false,
});
const { parseModel } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

function stored(file, text) {
  const withoutSources = (_key, value) =>
    value?.source && "start" in value ? { start: value.start, end: value.end } : value;
  return JSON.stringify({
    source: { file, text },
    statements: JSON.parse(JSON.stringify(parseModel({ file, text }), withoutSources)),
  });
}

generate("preludes", {
  storedPrelude: stored("prelude", read("prelude/prelude.fms")),
  storedCursors: stored("cursors", read("prelude/cursors.fms")),
  storedPcfPrelude: stored("prelude", read("prelude/pcf.fms")),
});

/** A model with its data: the JSON file of its name, or the tables in its folder. */
function exampleOf(model, paths) {
  const isData = (path) =>
    path === model.replace(/\w+$/, "json") || (path.endsWith(".csv") && dirname(path) === dirname(model));
  return [model, ...paths.filter(isData)].map((path) => ({ name: basename(path), text: read(`examples/${path}`) }));
}

const paths = readdirSync(new URL("examples/", root), { recursive: true }).sort();
const rank = (path) => (path === "queens.fms" ? 0 : path.endsWith(".pcf") ? 2 : 1);
const models = paths.filter((path) => /^(?!dialects).*\.(?:fms|pcf)$/.test(path)).sort((a, b) => rank(a) - rank(b));
generate("examples", { examplesJson: JSON.stringify(models.map((model) => exampleOf(model, paths))) });

for (const [name, entry] of Object.entries(WORKERS))
  generate(`${name}-worker`, { workerText: await workerTextOf(entry) });
