import type { Details } from "./diagnostic.js";
import { quoted } from "./wording.js";

/**
 * The hints that tell the user to do something outside the model and its data. How that is done depends on the program
 * that the user works in, so no other hint of the compiler names an option or a command.
 */
export interface Remedies {
  supplyGiven(name: string): Details;
  supplySingleValue(name: string): string;
  assignTable(file: string): string;
  readonly useDataFormat: string;
  readonly dropRepeatedData: string;
  readonly addIncludedFile: string;
  readonly replaceRule: string;
  readonly settleHeader: string;
  readonly reviseHeader: string;
  readonly declareHeader: string;
  readonly declareNoHeader: string;
  readonly askForMoreSolutions: string;
  readonly avoidWorkbook: string;
  readonly saveSolverMemory: string;
  readonly mendStart: string;
  readonly explainModel: string;
}

const ON_THE_COMMAND_LINE: Remedies = {
  supplyGiven: (name) => ({ hint: `name a data file after the model, or pass \`-D ${name}=…\`` }),
  supplySingleValue: (name) => `give it with -D, or as the only row under the heading ${quoted(name)}`,
  assignTable: (file) => `say which it is for, as in NAME=${file}`,
  useDataFormat: "data goes in a .json, .csv, .tsv, .xlsx, .dzn, .lp or .asp file",
  dropRepeatedData: "keep one of the two; only -D overrides a file",
  addIncludedFile: "remove this line, and name the other file in the command too",
  replaceRule: "define it in the model, or turn the rules into facts with `clingo --text`",
  settleHeader: "say which with --header or --no-header",
  reviseHeader: "--header holds for every table of the command",
  declareHeader: "pass --header",
  declareNoHeader: "pass --no-header",
  askForMoreSolutions: "`fms run -n N` sets how many solutions are printed",
  avoidWorkbook: "show smaller values, or use --csv or --json",
  saveSolverMemory:
    "`--profile` shows which statement is large, and a native clingo (`--solver clingo`) can use more memory",
  mendStart: "`fms check --solution` lists all that it breaks; to change as little as possible, use `--near`",
  explainModel: "`fms explain`, without the claim, says why there is none",
};

let current = ON_THE_COMMAND_LINE;

export const remedies = (): Remedies => current;

/** For a program other than the command line. It holds for the whole thread, and needs only the hints that can arise. */
export function setRemedies(own: Partial<Remedies>): void {
  current = { ...ON_THE_COMMAND_LINE, ...own };
}
