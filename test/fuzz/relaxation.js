import loadHighs from "highs";
import { readAspif } from "../../dist/solve/linear/aspif.js";
import { LinearClient } from "../../dist/solve/linear/client.js";
import { serve } from "../../dist/solve/linear/service.js";
import { Adviser } from "../../dist/solve/search/adviser.js";
import { components } from "../../dist/support/graph.js";
import { demand, order } from "./truth.js";

// The linear relaxation by itself, to its end. Beside clingo, it would not get a word in on a small program.

/** In microseconds of its own estimate. A few circuits would take it minutes. */
const MAX_WORK = 100e3;
/** In characters. Reading more takes seconds. */
const MAX_ASPIF = 100_000;
const isLate = ({ kind, work }) => kind === "time" && work > MAX_WORK;

const heard = [];
const carryOut = serve(await loadHighs(), (news) => {
  heard.push(news);
  if (isLate(news)) throw new Error("cut short");
});

function newsOf(task, program) {
  carryOut({ task, program });
  const news = heard.splice(0);
  const isCutShort = news.some(isLate);
  demand(isCutShort || news.at(-1).kind === "done", `the relaxation crashes on ${JSON.stringify(task)}`);
  const only = (wanted) => news.filter(({ kind }) => kind === wanted);
  return {
    isCutShort,
    bounds: only("bound").map(({ bound }) => bound),
    proposals: only("proposal"),
    isRefuted: only("refuted").length > 0,
  };
}

/** Whether the completion has just the answer sets as its solutions. */
function isTight(aspif) {
  const { rules, externals } = readAspif(aspif);
  if (externals.size > 0 || /^8 /m.test(aspif) || rules.some(({ heads, isChoice }) => heads.length > 1 && !isChoice))
    return false;
  const premises = new Map();
  for (const { heads, body } of rules)
    for (const head of heads)
      premises.set(head, [...(premises.get(head) ?? []), ...body.map(({ literal }) => literal)]);
  return !components(premises.keys(), (atom) => premises.get(atom) ?? []).some(({ cyclic }) => cyclic);
}

/** Unless it takes long, gives whether it refutes the program, whether it reaches the optimum, and its proposals. */
export async function compareRelaxation({ problem, costs, checkBound, note }, settings) {
  const aspif = await new LinearClient(problem, settings).ground();
  if (aspif === undefined || aspif.length > MAX_ASPIF) return note("relaxation: too large");
  const [[optimum], tight] = [costs, isTight(aspif)];
  // A proposal takes each shown term for an atom, so clingo finds nothing with it.
  const showsTerms = /^#show [^/\n]*:/m.test(problem.text);
  const shape = tight ? "tight" : "not tight";

  const { isRefuted, isCutShort } = newsOf({ kind: "refute" }, aspif);
  if (isCutShort) return note("relaxation: cut short");
  demand(!isRefuted || !optimum, "the relaxation refutes a program that has a solution");
  demand(isRefuted || optimum || !tight, "the relaxation fails to refute a tight program");
  if (!optimum) note(`relaxation: ${isRefuted ? "refutes" : "cannot refute"}, ${shape}`);
  if (!problem.optimises) return { isRefuted };

  // The second best leaves the least room: a row or a forced literal that is a little too strong loses the optimum.
  const bests = { no: undefined, "the worst": costs.at(-1), "the second": costs[1], "the optimum as": optimum };
  const found = { isRefuted, isExact: true, proposals: [] };
  for (const [name, best] of Object.entries(bests)) {
    if (name !== "no" && !best?.length) continue;
    const { bounds, proposals, isRefuted, isCutShort } = newsOf({ kind: "bound", best });
    const who = `the relaxation, with ${name} best,`;
    for (const bound of bounds) checkBound(bound, who);
    demand(!isRefuted || !optimum, `${who} refutes a program that has a solution`);
    if (isCutShort) return note("relaxation: cut short");
    const reached = proposals.at(-1)?.cost ?? best;
    demand(reached || isRefuted, `${who} ends with nothing`);
    demand(!optimum || order(reached, optimum) <= 0, `${who} ends at ${reached}, and the optimum is ${optimum}`);
    const isExact = String(reached) === String(optimum);
    const last = bounds.at(-1) ?? [];
    // Without a solution, any bound on the way to the refutation is sound.
    demand(
      !optimum || !isExact || String(last) === String(optimum),
      `${who} ends with the bound ${last}, not ${optimum}`,
    );
    demand(isExact || !tight, `${who} reaches ${reached} in a tight program, and the optimum is ${optimum}`);
    found.isExact &&= isExact;
    if (name === "no") found.proposals = proposals.map((proposal) => ({ ...proposal, isReal: tight && !showsTerms }));
    if (optimum?.length)
      note(`relaxation: with ${name} best, ${isExact ? "proves the optimum" : "stays below"}, ${shape}`);
  }
  return found;
}

/** The same in its worker, as the portfolio consults it. Gives the proposal that it hands over. */
export async function compareAdviser({ problem, costs, checkBound, note }, settings, { isExact }) {
  const [news, [optimum], best] = [[], costs, costs.at(-1)];
  const adviser = new Adviser(problem, settings, (item) => news.push(item));
  try {
    await adviser.advise(0, 0, best);
    const proposal = await adviser.advise(Number.MAX_SAFE_INTEGER, 0, best);
    for (const { kind, bound } of news) {
      if (kind === "bound") checkBound(bound, "the adviser");
      else demand(!optimum, "the adviser refutes a program that has a solution");
      note(`adviser: ${kind}`);
    }
    const reached = proposal?.cost ?? best;
    demand(!isExact || String(reached) === String(optimum), `the adviser reaches ${reached}, not ${optimum}`);
    if (proposal) note("adviser: proposal");
    return proposal;
  } finally {
    adviser.close();
  }
}
