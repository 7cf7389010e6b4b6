// A worker of the pool.
import type { Warn } from "../../../support/report/diagnostic.js";
import { isLoan } from "../../../support/workers/link.js";
import { parentOf } from "../../../support/workers/platform.js";
import { announcing } from "../../commands/phases.js";
import { reportOf, reportsOfFailure } from "../../commands/reports.js";
import { replans } from "../../commands/task.js";
import { CheckedModel } from "../../models/checked-model.js";
import { WasmSolver } from "../../models/solvers.js";
import { inputOf } from "../input.js";
import { executionOf, taskOf } from "../tasks.js";
import { type Job, requestOf } from "./job.js";
import type { News, Order } from "./messages.js";

const parent = parentOf<Order, News>();
const report = parent.post;
const warn: Warn = (diagnostic) => report(reportOf(diagnostic));
const wasm = new WasmSolver();

async function run(job: Job, deadline: number | undefined): Promise<void> {
  try {
    const solver = announcing(() => wasm, report);
    wasm.warmUp();
    const request = await requestOf(job);
    const options = { plain: request.plain, withDomains: replans(taskOf("run", request)) };
    const model = new CheckedModel(inputOf(job.source, request, warn), options, warn);
    const means = { solver, report, deadline: deadline && deadline - Date.now() + performance.now() };
    report({ kind: "end", ending: await executionOf("run", request, model, means).run() });
  } catch (thrown) {
    reportsOfFailure(thrown).forEach(report);
  }
}

parent.listen((order) => isLoan(order) || void run(order.job, order.deadline));
