// Bundles the command line and the worker of `solve`. Node would spend longer finding and loading their hundreds of
// modules than running them.
import { chmodSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "./esbuild.js";

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The workers' texts are large, and lie in `dist/generated/` anyway. */
const sharedTexts = {
  name: "shared-texts",
  setup: (bundler) =>
    bundler.onResolve({ filter: /generated\/\w+-worker\.js$/ }, ({ path }) => ({
      path: `../generated/${basename(path)}`,
      external: true,
    })),
};

rmSync(at("dist/bin"), { recursive: true, force: true });
await build({
  entryPoints: {
    main: at("src/apps/cli/main.ts"),
    engine: at("src/apps/cli/engine.ts"),
    "lsp/server": at("src/apps/cli/lsp/server.ts"),
    "solve-worker": at("src/apps/library/off-thread/worker.ts"),
  },
  outdir: at("dist/bin"),
  // This package is CommonJS and calls `require` for Node's modules, which fails in an ES module bundle.
  external: ["vscode-languageserver"],
  plugins: [sharedTexts],
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  logLevel: "warning",
});
chmodSync(at("dist/bin/main.js"), 0o755);
