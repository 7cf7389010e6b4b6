// Bundles the command line. Node would spend longer finding and loading its hundreds of modules than running them.
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

rmSync(at("dist/bin"), { recursive: true, force: true });
buildSync({
  entryPoints: [at("src/apps/cli/main.ts"), at("src/apps/cli/engine.ts")],
  outdir: at("dist/bin"),
  // This package is CommonJS and calls `require` for Node's modules, which fails in an ES module bundle.
  external: ["vscode-languageserver"],
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  logLevel: "warning",
});
chmodSync(at("dist/bin/main.js"), 0o755);
