// Builds the playground as a folder of static files.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "./esbuild.js";

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What the `browser` field of `package.json` does for those who bundle `dist/`. */
const browserThread = {
  name: "browser-thread",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/workers\/platform\.js$/ }, () => ({ path: at("src/support/workers/browser.ts") })),
};

rmSync(at("dist/playground"), { recursive: true, force: true });
mkdirSync(at("dist/playground"));
await build({
  entryPoints: { page: at("src/apps/playground/page/main.ts"), worker: at("src/apps/playground/worker/main.ts") },
  outdir: at("dist/playground"),
  plugins: [browserThread],
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
for (const name of readdirSync(at("src/apps/playground/page")).filter((file) => /\.(?:html|css)$/.test(file)))
  copyFileSync(at(`src/apps/playground/page/${name}`), at(`dist/playground/${name}`));
writeFileSync(at("dist/playground/model.json"), "null\n");
