// The build bundles this into the text that `solve/clingo/browser-thread.ts` starts the linear relaxation from.
import load from "highs";
import wasmBinary from "highs/runtime";
import { serve } from "../solve/linear/service.ts";

const tell = (news) => self.postMessage(news);
const ready = load({ wasmBinary, locateFile: (name) => name }).then((highs) => serve(highs, tell));
self.onmessage = ({ data }) =>
  ready.then(
    (obey) => obey(data),
    () => tell({ kind: "crashed" }),
  );
