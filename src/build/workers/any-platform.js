// Takes the place of `support/workers/platform.ts` in a worker's text, which is the same for Node and for browsers.
import * as browser from "../../support/workers/browser.ts";

export const { coreCount, parentOf, startWorker } = globalThis.WorkerGlobalScope
  ? browser
  : require("../../support/workers/platform.ts");
