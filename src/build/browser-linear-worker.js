// The build bundles this into the text that `solve/clingo/browser-thread.ts` starts the linear relaxation from.
import load from "highs";
import wasmBinary from "highs/runtime";
import { serve } from "../solve/linear/service.ts";

const tell = (news) => self.postMessage(news);
// The loader ignores its documented option `wasmBinary`, and would fetch a file.
const ready = WebAssembly.compile(wasmBinary)
  .then((module) => load({ instantiateWasm: (imports, done) => done(new WebAssembly.Instance(module, imports)) }))
  .then((highs) => serve(highs, tell));
self.onmessage = ({ data }) =>
  ready.then(
    (obey) => obey(data),
    () => tell({ kind: "crashed" }),
  );
