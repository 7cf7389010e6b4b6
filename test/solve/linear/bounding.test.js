import fc from "fast-check";
import { expect, test } from "vitest";
import { bound } from "../../../src/solve/linear/bounding.js";
import { completionOf } from "../../../src/solve/linear/completion.js";
import { presolved } from "../../../src/solve/linear/presolve.js";
import { totalAt } from "../../../src/solve/linear/rows.js";
import { serve } from "../../../src/solve/linear/service.js";
import { compareCosts } from "../../../src/solve/portfolio/costs.js";
import { solver } from "../../support/fms.js";
import { always, answerSetsOf, groundPrograms, highs } from "../../support/linear.js";

test("no bound passes the optimum, and only a program without an answer set is refuted", () => {
  const seen = { proved: 0, refuted: 0 };
  always(500, groundPrograms, fc.nat(5), (program, pick) => {
    const costs = answerSetsOf(program).map((point) => program.objectives.map((terms) => totalAt(point, terms)));
    const [optimum] = costs.toSorted(compareCosts);
    const [made, heard] = [[], []];
    const models = { createModel: (data) => made[made.push(highs.createModel(data)) - 1] };
    bound(models, presolved(completionOf(program)), costs[pick], (news) => heard.push(news));
    for (const model of made) model.dispose();
    const isRefuted = heard.some(({ kind }) => kind === "refuted");
    seen.refuted += isRefuted;
    if (!optimum) return;
    const orders = heard.flatMap((news) => (news.bound ? compareCosts(news.bound, optimum) : []));
    expect([isRefuted, orders.filter((order) => order > 0)]).toEqual([false, []]);
    seen.proved += orders.includes(0);
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

async function aspifOf(text) {
  const lines = [];
  for await (const batch of solver.run(text, ["--mode=gringo"])) lines.push(...batch);
  return lines.join("\n");
}

function newsOf(program, task) {
  const heard = [];
  serve(highs, (news) => news.kind === "time" || heard.push(news))({ program, task });
  return heard;
}

test("pigeons are refuted by counting, also where they clash in pairs", async () => {
  for (const rule of [":- 2 { in(P,H) }, H = 1..19.", ":- in(P,H), in(Q,H), P < Q."]) {
    const program = await aspifOf(`1 { in(P,1..19) } 1 :- P = 1..20. ${rule}`);
    expect(newsOf(program, { kind: "refute" })).toEqual([{ kind: "refuted" }, { kind: "done" }]);
  }
});

test("a tour is not taken for two short ones", async () => {
  const program = await aspifOf(`at(1..3,0). at(4..6,100). edge(A,B,1+|X-Y|) :- at(A,X), at(B,Y), A != B.
    1 { go(A,B) : edge(A,B,_) } 1 :- at(A,_). 1 { go(A,B) : edge(A,B,_) } 1 :- at(B,_).
    seen(1). seen(B) :- seen(A), go(A,B). :- at(A,_), not seen(A). :~ go(A,B), edge(A,B,D). [D,A] #show go/2.`);
  const [proposal, ...rest] = newsOf(program, { kind: "bound" }).slice(-3);
  expect([proposal.cost, proposal.assumptions.filter(({ holds }) => holds).length]).toEqual([[206], 6]);
  expect(rest).toEqual([{ kind: "bound", bound: [206] }, { kind: "done" }]);
});

test("a program that is not whole, or a cost with other levels, proves nothing", async () => {
  const program = await aspifOf("{ b }. a :- b. :- not a. :~ a. [1]");
  expect(newsOf(program.replace(/\n0\s*$/, ""), { kind: "refute" })).toEqual([{ kind: "crashed" }]);
  expect(newsOf(program, { kind: "bound", best: [1, 0] })).toEqual([{ kind: "crashed" }]);
});
