import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { reject } from "../../support/report/diagnostic.js";
import { didYouMean, quoted } from "../../support/report/wording.js";
import { type CommandName, OPTIONS, type Option, type OptionName, optionsOf } from "./usage.js";

/** An option as it was written. */
export interface Written {
  /** Absent if there is no such option. */
  readonly name: OptionName | undefined;
  readonly spelling: string;
  readonly value: string | undefined;
  /** Its value was given as the next argument. */
  readonly isSpaced: boolean;
}

export interface Words {
  /** The command, the model and the data. */
  readonly operands: readonly string[];
  readonly options: readonly Written[];
}

const NAMES = Object.keys(OPTIONS) as OptionName[];
const TRUTHS = new Map([
  ...["true", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "no", "0"].map((word) => [word, false] as const),
]);

const optionAt = (name: OptionName): Option => OPTIONS[name];

export function misuse(message: string, hint?: string): never {
  reject(message, undefined, {
    hint: hint ?? "`fms --help` lists the commands, and `fms run --help` a command's options",
  });
}

/** Sorts the words into operands and options, and drops none. */
export function wordsOf(args: readonly string[]): Words {
  const known = NAMES.flatMap((name) => {
    const { short, value } = optionAt(name);
    const type = value ? "string" : "boolean";
    return short
      ? [
          [name, { type, short }],
          [short, { type }],
        ]
      : [[name, { type }]];
  });
  const { tokens } = parseArgs({ args: [...args], options: Object.fromEntries(known), strict: false, tokens: true });
  const end = tokens.find(({ kind }) => kind === "option-terminator")?.index;
  if (end !== undefined) return wordsOf([...args.slice(0, end), ...args.slice(end + 1).map(asPathIfFile)]);
  const [operands, options] = [[] as string[], [] as Written[]];
  for (const [i, token] of tokens.entries()) {
    const [previous, last] = [tokens[i - 1], options.at(-1)];
    if (token.kind === "option") {
      const name = NAMES.find((candidate) => candidate === token.name || optionAt(candidate).short === token.name);
      const isShort = !token.rawName.startsWith("--");
      const value = isShort && token.inlineValue ? token.value.replace(/^=/, "") : token.value;
      options.push({ name, spelling: token.rawName, value, isSpaced: token.inlineValue === false });
    } else if (token.kind === "positional") {
      const followsSwitch = previous?.kind === "option" && last?.name && last.value === undefined;
      if (followsSwitch && /^(?:true|false)$/.test(token.value)) options.splice(-1, 1, { ...last, value: token.value });
      else operands.push(token.value);
    }
  }
  return { operands, options };
}

/** After `--`, a word that starts with `-` is a file if there is one of that name, and otherwise still an option. */
const asPathIfFile = (word: string): string => (/^-./.test(word) && existsSync(word) ? `./${word}` : word);

/** The options of one command, once each has been found to fit it and the others. */
export class Settings {
  /** Warnings about arguments that have no effect. */
  readonly warnings: string[] = [];
  private readonly values = new Map<OptionName, readonly string[]>();

  constructor(
    private readonly command: CommandName,
    options: readonly Written[],
  ) {
    for (const written of options) this.take(written);
    for (const name of NAMES.filter((candidate) => this.has(candidate))) {
      const other = optionAt(name).conflicts?.find((candidate) => this.has(candidate as OptionName));
      if (other) misuse(`--${name} and --${other} cannot go together`);
    }
  }

  /** Whether it was given, and is not a switch that is off. */
  has(name: OptionName): boolean {
    return optionAt(name).value ? this.values.has(name) : this.one(name) === "true";
  }

  one(name: OptionName): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: OptionName): readonly string[] {
    return this.values.get(name) ?? [];
  }

  private take(written: Written): void {
    const { name, spelling } = written;
    const allowed = optionsOf(this.command);
    if (!name || !allowed.includes(name)) {
      const spellings = allowed.map((option) => `--${option}`);
      misuse(
        `\`fms ${this.command}\` has no option ${quoted(spelling)}`,
        name ? undefined : didYouMean(spelling, spellings),
      );
    }
    const { value: kind, repeat = kind ? undefined : "overrides" } = optionAt(name);
    const [value, earlier] = [kind ? textOf(name, written) : truthOf(written), this.one(name)];
    if (repeat !== "adds" && earlier !== undefined && earlier !== value) {
      if (!repeat)
        misuse(`--${name} is given twice, with ${quoted(earlier)} and ${quoted(value)}`, "run a command for each");
      this.warnings.push(`${quoted(`--${name} ${earlier}`)} is overridden by ${quoted(`--${name} ${value}`)}`);
    }
    this.values.set(name, [...this.all(name), value]);
  }
}

export const isOn = ({ value = "true" }: Written): boolean => TRUTHS.get(value) === true;

function truthOf({ spelling, value = "true" }: Written): string {
  return String(TRUTHS.get(value) ?? misuse(`${spelling} takes no value but true or false, and got ${quoted(value)}`));
}

function textOf(name: OptionName, { spelling, value = "", isSpaced }: Written): string {
  const { isCode, keepsQuotes, value: kind } = optionAt(name);
  if (value.trim() === "" || (isSpaced && !isCode && /^-\D/.test(value)))
    misuse(`${spelling} needs a value, as in ${quoted(`${spelling} ${kind}`)}`);
  // Some shells pass their quotes on. No constraint or option is a bare string, so outer quotes are safe to remove.
  return isCode && !keepsQuotes ? value.replace(/^'(.+)'$|^"([^"]+)"$/s, "$1$2") : value;
}
