import { beforeEach, describe, expect, test, vi } from "vitest";
import { LinearClient } from "../../../src/solve/linear/client.js";
import { describe as lineOf } from "../../../src/solve/search/describe.js";
import { once } from "../../../src/support/collections.js";
import { solver as wasm } from "../../support/fms.js";
import { PIGEONHOLE, searched } from "../../support/portfolio.js";

const worker = vi.hoisted(() => ({ dies: false }));

vi.mock("../../../src/solve/clingo/wasm-thread.js", async (original) => {
  const real = await original();
  const doomed = (thread) => ({
    ...thread,
    order(order, receive) {
      thread.order(worker.dies ? {} : order, receive);
      if (worker.dies) thread.end();
    },
  });
  return { ...real, spawnLinear: () => doomed(real.spawnLinear()) };
});

beforeEach(() => {
  worker.dies = false;
});

const SEATS = (n) => `seat p :: element of {0..${n - 1}} for p <- {1..${n}}.
  ! {1..${n - 1}} \\s -> atMost 1 {1..${n}} \\p -> seat p = s. minimize countBy {1..${n}} \\p -> seat p = 0.`;

const alone = once(() => searched(SEATS(9), { forcing: { relaxation: false } }));

/** Each stands for the run of clingo that grounds the relaxation's copy of the program. */
const MISHAPS = {
  async *"a program that is too large"() {
    for (;;) yield Array(1e5).fill("1 0 1 1 0 0");
  },
  async *"a program that cannot be read"() {
    yield ["nonsense"];
    return { code: 0, messages: "" };
  },
  async *"a grounding that fails"() {
    yield ["asp 1 0 0", "1 0 0 0 0", "0"];
    return { code: 33, messages: "std::bad_alloc" };
  },
  "a worker that dies"(...args) {
    worker.dies = true;
    return wasm.run(...args);
  },
};

function suffering(mishap) {
  const solver = {
    count: 0,
    converse: (...args) => wasm.converse(...args),
    run: (...args) => (args[1].includes("--mode=gringo") && ++solver.count ? mishap(...args) : wasm.run(...args)),
  };
  return solver;
}

function newsOf(client, task) {
  const heard = [];
  return new Promise((resolve) =>
    client.order(task, ({ kind }) => {
      if (kind !== "time") heard.push(kind);
      if (kind === "done" || kind === "crashed") resolve(heard);
    }),
  );
}

describe.each(Object.entries(MISHAPS))("%s", (_, mishap) => {
  test("ends each order, and proves nothing", async () => {
    const client = new LinearClient({ text: ":- not a." }, { solver: suffering(mishap) });
    for (const kind of ["refute", "bound"]) expect(await newsOf(client, { kind })).toEqual(["crashed"]);
    client.close();
  });

  test("leaves the search as it is without a relaxation", async () => {
    const solver = suffering(mishap);
    const told = ({ solution, credits }) => [solution.map(lineOf), credits];
    const beside = await searched(SEATS(9), { solver, forcing: { relaxation: true } });
    expect(told(beside)).toEqual(told(await alone()));
    expect([beside.solution[0].cost, solver.count]).toEqual([[1], 1]);
  });
});

test("the relaxation proves an optimum that clingo cannot", async () => {
  const { solution, credits } = await searched(SEATS(30));
  expect([solution[0].cost, credits.at(-1).isProof]).toEqual([[1], true]);
  expect(credits).toContainEqual({ by: "linear relaxation", bound: [1] });
});

test.each(["", "minimize hole 1."])("it refutes a pigeonhole with `%s`", async (objective) => {
  const { solution, exhausted, credits } = await searched(`${PIGEONHOLE} ${objective}`);
  expect([solution, exhausted.length, credits.at(-1)]).toEqual([[], 1, { by: "linear relaxation", isProof: true }]);
});
