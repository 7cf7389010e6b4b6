import { reject } from "../../support/report/diagnostic.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";

// Clingo takes any unambiguous prefix of an option, so a deny list would miss some spellings. These options steer its
// search, and change neither what it prints nor what an answer means.

const SWITCHES = "backprop restart-on-model init-moms sign-fix berk-huang vsids-acids nant local-restarts".split(" ");
const SEARCH = [
  ...SWITCHES.flatMap((name) => [name, `no-${name}`]),
  ...`configuration tester stats warn share learn-explicit sat-prepro trans-ext eq no-gamma eq-dfs
    solve-limit parallel-mode global-restarts distribute integrate project
    opt-strategy opt-usc-shrink opt-heuristic lookahead heuristic score-res score-other sign-def vsids-progress dom-mod
    save-progress init-watches update-mode acyc-prop seed partial-check sign-def-disj rand-freq rand-prob
    no-lookback forget-on-step strengthen otfs update-lbd update-act reverse-arcs contraction loops
    restarts reset-restarts counter-restarts block-restarts shuffle
    deletion del-grow del-cfl del-init del-estimate del-max del-glue del-on-restart`.split(/\s+/),
];
const SHORT: Readonly<Record<string, string>> = {
  t: "parallel-mode",
  r: "restarts",
  d: "deletion",
  s: "stats",
  W: "warn",
  c: "const",
};
/** Any other value names a file, which may hold any option. */
const CONFIGURATIONS = ["auto", "frumpy", "jumpy", "tweety", "handy", "crafty", "trendy", "many"];
const INSTEAD: Readonly<Record<string, string>> = { "time-limit": "--time-limit", models: "-n", const: "-D" };

/** The option with its name in full, so that clingo cannot take it for another. Only a `.lp` file has constants. */
export function allowedOption(option: string, hasConstants: boolean): string {
  const [, long, longValue, letter = "", shortValue] = /^--([^=]+)(?:=(.*))?$|^-(\w)=?(.+)?$/s.exec(option) ?? [];
  const [written, value] = [long ?? SHORT[letter], longValue ?? shortValue];
  const refuse = (hint: string): never => reject(`clingo cannot be given ${quoted(option)}`, undefined, { hint });
  if (!option.startsWith("-")) refuse("write an option and its value as one word, `--name=value`");

  const allowed = hasConstants ? [...SEARCH, "const"] : SEARCH;
  const meant = (names: readonly string[]): string[] =>
    written === undefined ? [] : names.includes(written) ? [written] : names.filter((name) => name.startsWith(written));
  const [name, ...others] = meant(allowed);
  if (name === undefined) {
    const own = INSTEAD[meant(Object.keys(INSTEAD))[0] ?? ""];
    return refuse(
      own
        ? `use ${quoted(own)} of fms itself`
        : (didYouMean(
            `--${written}`,
            allowed.map((known) => `--${known}`),
          ) ?? "it takes only options that steer the search, such as `--seed`, `--heuristic` and `--opt-strategy`"),
    );
  }
  if (others.length > 0)
    refuse(
      `it could be ${listed(
        [name, ...others].map((known) => `\`--${known}\``),
        "or",
      )}`,
    );
  if (name === "configuration" && !CONFIGURATIONS.includes(value?.toLowerCase().replace(/,\d+$/, "") ?? ""))
    refuse(`the configurations are ${listed(CONFIGURATIONS)}`);
  return value === undefined ? `--${name}` : `--${name}=${value}`;
}
