// The build bundles this into the text that the linear relaxation is started from where its files are not at hand.
import load from "highs";
import wasmBinary from "highs/runtime";
import { serve } from "../../solve/linear/service.ts";
import { parentOf } from "./any-platform.js";

const { listen, post: tell } = parentOf();
// The loader ignores its documented option `wasmBinary`, and would fetch a file.
const ready = WebAssembly.compile(wasmBinary)
  .then((module) => load({ instantiateWasm: (imports, done) => done(new WebAssembly.Instance(module, imports)) }))
  .then((highs) => serve(highs, tell));
listen((order) =>
  ready.then(
    (obey) => obey(order),
    () => tell({ kind: "crashed" }),
  ),
);
