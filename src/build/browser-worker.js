// The build bundles this into the text that `solve/clingo/browser-thread.ts` starts a worker from.
import start from "clingo-wasm/dist/clingo.js";
import wasmBinary from "clingo-wasm/dist/clingo.wasm";
import { startClingo } from "../solve/clingo/wasm-instance.ts";

const ready = startClingo((streams) =>
  start({
    ...streams,
    locateFile: (name) => name,
    instantiateWasm: (imports, done) =>
      WebAssembly.instantiate(wasmBinary, imports).then(({ instance }) => done(instance)),
  }),
);
self.onmessage = async ({ data }) => (await ready)(data, { post: (message) => self.postMessage(message) });
