import { plural } from "../../support/report/wording.js";

/** The member `stats` of the JSON output. */
export interface Figures {
  readonly seconds: Record<string, number>;
  readonly ground: Record<string, number>;
  readonly strategies: Record<string, Merit>;
}

/** What one strategy has found: how many better solutions and the cost of its last, its best bound, and the proof. */
interface Merit {
  readonly solutions: number;
  readonly cost?: readonly number[];
  readonly bound?: readonly number[];
  readonly proof?: true;
}

/** A phase that has not ended, and when it began by the system's clock, which all threads share. */
export interface Running {
  readonly name: string;
  readonly since: number;
}

export const figure = (count: number): string => count.toLocaleString("en");

const line = (name: string, value: string): string => `${name.padEnd(20)}${value.padStart(12)}\n`;

export const timeLine = (name: string, { seconds }: Figures): string => line(name, `${seconds[name]?.toFixed(3)} s`);

/** Ends the phase that is running. The text has all but the phases before it, which were printed as they ended. */
export function finalStats(figures: Figures, running: Running | undefined): { text: string; json: { stats: Figures } } {
  const { confirm, ...ended } = figures.seconds;
  const late = {
    ...(running && { [running.name]: (Date.now() - running.since) / 1000 }),
    ...(running?.name === "solve" && { confirm: Number((confirm ?? 0).toFixed(3)) }),
  };
  const stats = { ...figures, seconds: { ...ended, ...late } };
  const lines = [
    ...Object.keys(late).map((name) => timeLine(name, stats)),
    ...Object.entries(stats.ground).map(([name, count]) => line(`ground ${name}`, figure(count))),
    ...Object.entries(stats.strategies).map(([name, merit]) => line(name, meritText(merit))),
  ];
  return { text: lines.join(""), json: { stats } };
}

function meritText({ solutions, cost, bound, proof }: Merit): string {
  return [
    ...(cost ? [`${plural(solutions, "solution")}, the last with cost ${cost.join(", ")}`] : []),
    ...(bound ? [`the bound ${bound.join(", ")}`] : []),
    ...(proof ? ["the proof"] : []),
  ].join("; ");
}
