// The build bundles this into the text that clingo is started from where its files are not at hand.
import start from "clingo-wasm/dist/clingo.js";
import wasmBinary from "clingo-wasm/dist/clingo.wasm";
import { startClingo } from "../../solve/clingo/wasm-instance.ts";
import { parentOf } from "./any-platform.js";

const ready = startClingo((streams) =>
  start({
    ...streams,
    locateFile: (name) => name,
    instantiateWasm: (imports, done) =>
      WebAssembly.instantiate(wasmBinary, imports).then(({ instance }) => done(instance)),
  }),
);
const parent = parentOf();
parent.listen(async (job) => (await ready)(job, parent));
