// Checks, with dependency-cruiser, that imports follow the layers and that run-time cycles stay small.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cruise } from "dependency-cruiser";
import { buildSync } from "esbuild";
import { components } from "../dist/support/graph.js";

/** Lowest first. A file imports only from its own row and earlier rows. `*` leaves out subfolders, and `**` does not. */
const LAYERS = [
  ["support/**", "generated/**"],
  ["core/*"],
  ["core/evaluate/**", "core/spaces/**"],
  ["front/**"],
  ["core/finite/**"],
  ["circuit/budget.ts", "circuit/policy.ts"],
  ["circuit/terms/**"],
  ["circuit/evaluate/**", "circuit/encode/**"],
  [
    "circuit/attempt.ts",
    "circuit/circuit.ts",
    "circuit/demands.ts",
    "circuit/rivals.ts",
    "circuit/search.ts",
    "circuit/superset.ts",
  ],
  ["graph/*"],
  ["graph/specialise/**"],
  ["graph/analyse/**"],
  ["graph/represent/**"],
  ["asp/rules/**"],
  ["asp/integers/**"],
  ["asp/candidates/**"],
  ["asp/representations/**"],
  ["asp/plain/**"],
  ["asp/encodings/**"],
  ["asp/emit/**"],
  ["asp/slots/**"],
  ["asp/*"],
  ["compile.ts"],
  ["solve/**"],
  ["dialects/**"],
  ["apps/models/**"],
  ["apps/commands/**", "apps/editor/**"],
  ["apps/library/**"],
  ["index.ts"],
  ["apps/cli/**", "apps/playground/**"],
  ["build/**"],
];

/** Forbidden, although the order of the layers allows it. */
const NEVER = { from: "graph/**", to: "front/**" };

/** Allowed for types alone, although the order of the layers forbids it. */
const TYPES_ONLY = { from: "asp/encodings/**", to: "asp/emit/**" };

/** The most files that may all reach each other through run-time imports. */
const MAX_CYCLE = 3;

const pattern = (glob) =>
  `^src/${glob.replaceAll(".", "\\.").replace(/\*+/, (stars) => (stars === "*" ? "[^/]+" : ".+"))}$`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const sourceRules = [
  ...LAYERS.slice(0, -1).map((layer, i) => {
    const higher = LAYERS.slice(i + 1).flat();
    const forbidden = higher.filter((glob) => !(layer.includes(TYPES_ONLY.from) && glob === TYPES_ONLY.to));
    return forbid("imports a higher layer", { path: layer.map(pattern) }, { path: forbidden.map(pattern) });
  }),
  forbid(`${NEVER.from} may not import ${NEVER.to}`, { path: pattern(NEVER.from) }, { path: pattern(NEVER.to) }),
  forbid("cannot be resolved", {}, { path: "^\\.", couldNotResolve: true }),
];
const runTimeRules = [
  forbid("may import only types", { path: pattern(TYPES_ONLY.from) }, { path: pattern(TYPES_ONLY.to) }),
];

async function importsUnder(baseDir, forbidden, options) {
  const { output } = await cruise(
    ["src"],
    { baseDir, validate: true, ruleSet: { forbidden }, includeOnly: "^(src/|\\.)", ...options },
    { bustTheCache: true },
  );
  return output;
}

/** dependency-cruiser cannot use TypeScript 7, and its swc parser does not mark type imports. So esbuild drops them. */
async function runTimeImports() {
  const scratch = mkdtempSync(join(tmpdir(), "fms-layers-"));
  try {
    buildSync({ entryPoints: ["src/**/*.ts"], outbase: "src", outdir: join(scratch, "src") });
    return await importsUnder(scratch, runTimeRules);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

// The swc parser misses an inline `import("…").T`, unless that is a whole type annotation. Use `import type`.
const written = await importsUnder(process.cwd(), sourceRules, { parser: "swc" });
const runTime = await runTimeImports();
const asSource = (file) => file.replace(/\.js$/, ".ts");

const files = written.modules.map(({ source }) => source).filter((file) => file.startsWith("src/"));
const unplaced = files.filter((file) => !LAYERS.flat().some((glob) => file.match(pattern(glob))));

// dependency-cruiser can forbid a cycle, but has no rule for its size.
const imports = new Map(runTime.modules.map(({ source, dependencies }) => [source, dependencies]));
const cycles = components(imports.keys(), (file) => imports.get(file).map(({ resolved }) => resolved))
  .map(({ members }) => members.map(asSource).sort())
  .filter(({ length }) => length > MAX_CYCLE);

const problems = [
  ...unplaced.map((file) => `${file}: is in no layer of .ci/layers.js`),
  ...written.summary.violations.map(({ from, to, rule }) => `${from} → ${to}: ${rule.name}`),
  ...runTime.summary.violations.map(({ from, to, rule }) => `${asSource(from)} → ${asSource(to)}: ${rule.name}`),
  ...cycles.map((cycle) => [`a run-time cycle spans ${cycle.length} files:`, ...cycle].join("\n  ")),
];
console.log(problems.join("\n") || `${files.length} files follow the layers`);
process.exitCode = problems.length > 0 ? 1 : 0;
