// Bundles each worker into one script, WebAssembly and all, for browsers and for users' bundles.
import { fileURLToPath } from "node:url";
import { build } from "./esbuild.js";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const clingoFile = (name) => fileURLToPath(new URL(`dist/${name}`, import.meta.resolve("clingo-wasm/package.json")));

export const WORKERS = {
  clingo: at("workers/clingo.js"),
  linear: at("workers/linear.js"),
  solve: at("../apps/library/off-thread/worker.ts"),
};

const standIns = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /\/workers\/platform\.js$/ }, () => ({ path: at("workers/any-platform.js") }));
    bundler.onResolve({ filter: /^\.\/texts\.js$/ }, ({ resolveDir }) =>
      resolveDir === at("../support/workers") ? { path: at("workers/borrowed-texts.js") } : undefined,
    );
  },
};

export async function workerTextOf(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    plugins: [standIns],
    alias: Object.fromEntries(
      ["clingo.js", "clingo.wasm"].map((name) => [`clingo-wasm/dist/${name}`, clingoFile(name)]),
    ),
    loader: { ".wasm": "binary" },
    external: ["node:*"],
    // A text has no address and no files beside it, so the solvers' loaders must not take it for a module of Node's.
    define: { "import.meta.url": '""', "globalThis.process": "undefined" },
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
  });
  return outputFiles[0].text;
}
