import { parentPort } from "node:worker_threads";
import highs, { type Highs } from "highs";
import { serve } from "./service.js";

// The package's types describe its CommonJS build, in which the loader is a member of the default export.
const load = highs as unknown as () => Promise<Highs>;
parentPort?.on(
  "message",
  serve(await load(), (news) => parentPort?.postMessage(news)),
);
