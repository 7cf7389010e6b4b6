import { setTimeout as sleep } from "node:timers/promises";
import { WasmSolver } from "../../dist/solve/clingo/wasm.js";
import { gallop } from "../../dist/solve/portfolio/gallop.js";
import { Pursuit } from "../../dist/solve/portfolio/pursuit.js";
import { METHODS } from "../../dist/solve/portfolio/shares.js";
import { findAnswer, findSolutions } from "../../dist/solve/search/answers.js";
import { SOLVING } from "../../dist/solve/session/answer-reader.js";
import { openSession } from "../../dist/solve/session/multi-shot.js";
import { lastOf } from "../../dist/solve/session/session.js";
import { verdictIfTooHeavy } from "./compare.js";
import { compareAdviser, compareRelaxation } from "./relaxation.js";
import { tapeFor } from "./tape.js";
import { demand, order, truthOf } from "./truth.js";

// Left alone, clingo ends on a small program before any other way of searching has a turn. So each is made to run.

const SOLVE_MS = 60_000;
/** Then branch and bound takes over. Neighbourhoods prove nothing, and cores can take minutes on a circuit. */
const MAX_TURNS = { neighbourhoods: 4, "core-guided": 14 };
const GIVEN_UP = "core-guided: given up";
const threaded = new WasmSolver(2);
/** A solver keeps one worker. This one saves starting another for each grounding beside a search. */
const beside = new WasmSolver();

const asked = async (session, question) => (await lastOf(session.run("ask", [question]))).last;

/** Runs one method turn by turn. Turns grow, since a search that starts anew might never end otherwise. */
async function compareMethod(truth, session, method, start, tape) {
  const { problem, costs, confirm, checkBound, note } = truth;
  const [optimum] = costs;
  const lane = {
    methods: [method],
    accounts: {},
    experience: { seed: tape.below(99), kinds: {}, stalled: 0 },
    effort: 0,
  };
  let input = { lane, decisions: problem.decisions, effort: 1, ...start };
  // Core-guided search tells its bound only if it is cut short.
  let turn = method === "core-guided" ? 1 : tape.pick([1, 1, 2, 5, 2000]);
  let cost = start.best?.cost;
  for (let turns = 1; ; turns++, turn += Math.ceil(turn / 2)) {
    let last;
    for await (const batch of session.run("portfolio", { ...input, turn: method === "neighbourhoods" ? 150 : turn })) {
      for (last of batch) {
        if (last.by) note(`${last.by}: ${last.kind}${last.kind === "proof" && !optimum ? " of no solution" : ""}`);
        if (last.kind === "bound") checkBound(last.bound, last.by);
        if (last.kind !== "improvement") continue;
        confirm(last.answer);
        demand(
          !cost || order(last.answer.cost, cost) < 0,
          `${last.by} takes ${last.answer.cost} for better than ${cost}`,
        );
        cost = last.answer.cost;
      }
    }
    if (last.kind === "proof")
      return demand(String(cost) === String(optimum), `${last.by} proves ${cost}, and the optimum is ${optimum}`);
    note(`${method}: a turn that ends unproved`);
    // A move across a plateau is not reported.
    if (last.best) confirm(last.best);
    const isLast = turns === MAX_TURNS[method];
    if (isLast && method === "core-guided") note(GIVEN_UP);
    else if (isLast && order(cost, optimum) === 0) note("neighbourhoods: end at the optimum");
    if (isLast) return compareMethod(truth, session, "branch and bound", { best: last.best }, tape);
    input = { ...input, lane: last.lane, best: last.best, advice: undefined };
  }
}

/** Branch and bound gallops only after dozens of improvements, so this starts it by hand. */
async function compareGallop({ confirm, checkBound, note }, session, best) {
  const pursuit = new Pursuit(best, Number.NEGATIVE_INFINITY, {
    improved(answer) {
      confirm(answer);
      note("gallop: improvement");
    },
    raised(least) {
      checkBound([least], "gallop");
      note("gallop: bound");
    },
  });
  const questions = gallop(pursuit);
  for (let step = questions.next(); !step.done; ) {
    const { onAnswer, ...question } = step.value;
    const outcome = await lastOf(session.run("ask", [question]));
    if (outcome.last) onAnswer(outcome.last);
    step = questions.next(outcome);
  }
}

/** All methods share one session, as in the portfolio, so whatever one leaves behind in clingo meets the next. */
async function compareMethods(truth, settings, { proposals = [] }, advice, tape) {
  const { problem, costs, confirm, note } = truth;
  const session = openSession(problem, settings);
  try {
    let poor;
    if (tape.chance(70))
      for await (const batch of session.run("ask", [{ goal: "answers", limit: 12 }]))
        for (const { answer } of batch) if (answer && (!poor || order(answer.cost, poor.cost) > 0)) poor = answer;
    // Grounding has left nothing of the objective, and the portfolio would have ended with this answer.
    if (poor?.cost.length === 0) poor = undefined;
    // What clingo learns from the others would let it end at once.
    await compareMethod(truth, session, "core-guided", { best: tape.pick([undefined, poor]) }, tape);
    const first = tape.below(METHODS.length);
    for (const method of [...METHODS.slice(first), ...METHODS.slice(0, first)]) {
      const isLocal = method === "neighbourhoods";
      const best = isLocal ? (poor ?? (await asked(session, { goal: "answers" }))) : tape.pick([undefined, poor]);
      if (isLocal && !(best?.cost.length && problem.decisions.length > 0)) continue;
      await compareMethod(truth, session, method, { best }, tape);
    }
    if (poor && tape.chance(30)) await compareGallop(truth, session, poor);
    for (const { assumptions, cost, isReal } of proposals.slice(-2)) {
      const answer = await asked(session, { goal: "answers", assumptions, costBound: cost });
      demand(answer || !isReal, `the relaxation proposes what is no answer set at ${cost}, in a tight program`);
      if (answer) confirm(answer);
      note(`relaxation: a proposal that is ${answer ? "an" : "no"} answer set`);
    }
    const proposal = (advice ?? proposals[0])?.assumptions;
    if (proposal && costs[0]?.length)
      await compareMethod(truth, session, "branch and bound", { best: poor, advice: { proposal } }, tape);
  } finally {
    await session.close();
  }
}

/** The search as a user gets it. */
async function compareWhole(truth, settings, way, limit) {
  const { problem, projects, costs, optimalCount, confirm, checkBound, note } = truth;
  const [optimum] = costs;
  function measured({ credit }) {
    if (credit?.bound) checkBound(credit.bound, credit.by);
    if (credit) note(`${way}: ${credit.isProof ? "proof" : credit.bound ? "bound" : "improvement"} by ${credit.by}`);
  }
  let [count, isExhausted] = [0, false];
  for await (const batch of findSolutions(problem, { ...settings, measured }, { limit, projects, costIsShown: true })) {
    for (const { kind, answer, bound } of batch) {
      if (answer) confirm(answer);
      if (bound) checkBound(bound, way);
      isExhausted ||= kind === "exhausted";
      if (kind !== "solution") continue;
      demand(String(answer.cost) === String(optimum), `${way} ends at ${answer.cost}, and the optimum is ${optimum}`);
      count++;
    }
  }
  const isComplete = count === Math.min(limit, optimalCount) && (isExhausted ? optimalCount <= limit : count === limit);
  demand(isComplete, `${way} gives ${count} of ${optimalCount} optima, of ${limit} wanted; exhausted: ${isExhausted}`);
}

/** Clingo grounds, and then seems to search for so many milliseconds. */
const stalling = (solver, ms) => ({
  async *run(text, options, signal) {
    if (options.includes("--mode=gringo")) return yield* solver.run(text, options, signal);
    const [output, lines] = [solver.run(text, options), []];
    let step = await output.next();
    for (; !step.done; step = await output.next()) lines.push(...step.value);
    yield [SOLVING];
    await sleep(ms, undefined, { signal });
    yield lines;
    return step.value;
  },
});

async function compareCounting({ problem, costs, note }, settings, { isRefuted }) {
  let by = "clingo";
  const solver = stalling(settings.solver, isRefuted ? SOLVE_MS : 60);
  const measured = ({ credit }) => (by = credit?.by ?? by);
  const answer = await findAnswer(problem, { ...settings, solver, measured, forcing: { relaxation: true } });
  demand(Boolean(answer) === costs.length > 0, `${by} is wrong about whether there is a solution`);
  note(`counting: ${answer ? "a solution" : "no solution"} by ${by}`);
}

/** Clingo keeps little of what it has learnt under a cost bound, so tiny turns have to grow or might never end. */
const growing = (solver) => (opening, options, signal) => {
  const conversation = solver.converse(opening, options, signal);
  function assign(task) {
    const { turn, lane } = task?.input ?? {};
    const input = turn && { ...task.input, turn: turn + Math.floor(lane.effort / 200) };
    conversation.assign(input ? { ...task, input } : task);
  }
  return Object.create(conversation, { assign: { value: assign } });
};

/** The first lane waits until the helper is under way. */
function withHeadStart(solver) {
  const helper = {};
  const started = new Promise((start) => Object.assign(helper, { start }));
  let count = 0;
  async function* paced(events, isFirst) {
    if (isFirst) await started;
    else setTimeout(helper.start, 2000).unref();
    try {
      for (let batches = 0; ; batches++) {
        const step = await events.next();
        if (step.done) return step.value;
        if (batches === 20 || step.value.some((line) => /"proof"|"by":"neighbourhoods"/.test(line))) helper.start();
        yield step.value;
      }
    } finally {
      helper.start();
      await events.return();
    }
  }
  return {
    run: (...args) => solver.run(...args),
    converse(...args) {
      const isFirst = count++ === 0;
      const conversation = (isFirst ? solver : beside).converse(...args);
      return Object.create(conversation, { events: { value: paced(conversation.events, isFirst) } });
    },
  };
}

/** Each way is its name, its weight, and its settings. Those that have to end a worker are slow, and so are rare. */
function waysFor({ problem, costs, notes }, solver, { isExact }, tape) {
  const run = (...args) => (solver instanceof WasmSolver ? beside : solver).run(...args);
  const converse = growing(solver);
  const forcing = { turn: tape.pick([1, 2, 5]), relaxation: false };
  const methods = notes.has(GIVEN_UP)
    ? METHODS
    : tape.pick([METHODS, METHODS, ["core-guided"], ["neighbourhoods", "core-guided"]]);
  const canMove = problem.decisions.length > 0 && costs.length > 1;
  const unwaiting = (...args) => Object.create(converse(...args), { canWait: { value: false } });
  return [
    ["portfolio", 80, () => ({ forcing: { ...forcing, methods }, solver: { run, converse } })],
    ["without Lua", 6, () => ({ forcing, solver: { run } })],
    ["as in a browser", 6, () => ({ forcing: { relaxation: false }, solver: { run, converse: unwaiting } })],
    ["two threads", canMove ? 3 : 0, () => ({ forcing, threads: 2, solver: withHeadStart({ run, converse }) })],
    ["all at once", 2, () => ({ forcing: { ...forcing, relaxation: true }, solver: { run, converse } })],
    [
      // Neighbourhoods prove nothing, so this ends only when the relaxation's bound meets an answer.
      "neighbourhoods and relaxation",
      canMove && isExact ? 4 : 0,
      () => ({ forcing: { methods: ["neighbourhoods"], turn: 1, relaxation: true }, solver: { run, converse } }),
    ],
  ].map(([name, weight, make]) => [name, weight, () => [name, make()]]);
}

/** Throws if any way of searching differs from exhaustive search. Otherwise says which have had a part. */
export async function compareSearches(generated, solver) {
  const tape = tapeFor(generated.text, 64);
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(new Error("a search does not end")), SOLVE_MS);
  const settings = { solver, signal: stopper.signal };
  try {
    const truth = await truthOf(generated, settings);
    if (truth.verdict) return truth;
    const { problem, costs, encodings, notes, note } = truth;
    const ended = await compareRelaxation(truth, settings);
    const relaxed = ended ?? {};
    if (problem.optimises) {
      const advice =
        tape.chance(10) && ended && costs[0]?.length !== 0 ? await compareAdviser(truth, settings, relaxed) : undefined;
      const isParallel = tape.chance(4) && solver instanceof WasmSolver;
      if (isParallel) note("methods in a clingo of two threads");
      const own = isParallel ? { ...settings, solver: threaded, threads: 2 } : settings;
      await compareMethods(truth, own, relaxed, advice, tape);
      if (tape.chance(50)) {
        const [way, changes] = tape.choose(waysFor(truth, solver, relaxed, tape));
        await compareWhole(truth, { ...settings, ...changes }, way, tape.pick([1, 1, 3, 200]));
      }
    }
    if (ended && tape.chance(costs.length > 0 ? 1 : 30)) await compareCounting(truth, settings, relaxed);
    const solutions = costs.length === 0 ? "none" : costs.length === 1 ? "of one cost" : `of ${costs[0].length} levels`;
    return { verdict: "agreed", solutions, encodings, searches: notes };
  } catch (error) {
    return verdictIfTooHeavy(error);
  } finally {
    clearTimeout(timer);
  }
}
