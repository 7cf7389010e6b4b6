import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { BINARY, withFiles } from "../../support/fms.js";

const FILES = {
  "m.fms": "given n : Int := 3. result := n.",
  "none.fms": "false.",
  "d.json": '{"n": 5, "other": 1}',
  "folder/file": "",
};

/** A line of bash, in which `fms` is the built binary. */
const shell = (line) =>
  withFiles(FILES, (cwd) => {
    const script = `fms() { timeout -s KILL 40 "${process.execPath}" "${BINARY}" "$@"; }; ${line}`;
    const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd, encoding: "utf8" });
    return { exit: status, out: stdout, err: stderr };
  });
const saying = (words) => expect.stringContaining(words);

describe.runIf(process.platform === "linux")("in a shell", () => {
  test.each(["run p.fms", "run m.fms p.json", "run m.fms n=p.csv", "check m.fms --solution p.json"])(
    "the time limit ends `%s` on a pipe that nobody writes to",
    async (command) => {
      expect(await shell(`mkfifo p.fms p.json p.csv; fms ${command} --time-limit 1`)).toMatchObject({
        exit: 3,
        err: saying("still waiting for p."),
      });
    },
  );

  test("so does a signal", async () => {
    // The pipe opens for writing only once fms has it open.
    const line = `mkfifo p.fms; "${process.execPath}" "${BINARY}" run p.fms & exec 3>p.fms; kill -TERM $!; wait $!`;
    expect(await shell(line)).toMatchObject({ exit: 130, err: "Interrupted.\n" });
  });

  test.each([
    "mkfifo p.fms p.json; (cat d.json >p.json; sleep 1; cat m.fms >p.fms) & fms run p.fms p.json",
    "fms run <(cat m.fms) d.json",
    "cat m.fms | fms run /dev/stdin d.json",
    "fms run m.fms - <d.json",
  ])("`%s` is read", async (line) => {
    expect(await shell(line)).toMatchObject({ exit: 0, out: "result = 5\n" });
  });

  test.each([
    ["fms run - <folder", "it is a folder"],
    ["fms run m.fms - <folder", "it is a folder"],
    ["fms run - 0>written", "it is not open for that"],
  ])("`%s` is an error", async (line, problem) => {
    expect(await shell(line)).toMatchObject({
      exit: 2,
      out: "",
      err: saying(`cannot read standard input: ${problem}`),
    });
  });

  test("an endless input is cut off", async () => {
    expect(await shell("yes | fms run -")).toMatchObject({ exit: 3, err: saying("400,000") });
  });

  describe.each(["2>&-", "2>/dev/full", "2>&4"])("with %s", (redirection) => {
    const closedPipe = "exec 4> >(:); wait $!;";

    test("a warning does not lose the result", async () => {
      expect(await shell(`${closedPipe} fms run m.fms d.json ${redirection}`)).toMatchObject({
        exit: 0,
        out: "result = 5\n",
      });
    });

    test.each([
      ["none.fms", 1],
      ["missing.fms", 2],
    ])("%s keeps its exit code", async (model, exit) => {
      expect((await shell(`${closedPipe} fms run ${model} ${redirection}`)).exit).toBe(exit);
    });
  });

  test.each(["run m.fms", "run m.fms --json", "compile m.fms", "--help"])(
    "`%s` says that the disk is full",
    async (command) => {
      expect(await shell(`fms ${command} >/dev/full`)).toMatchObject({
        exit: 2,
        err: saying("cannot write to standard output: there is no space left"),
      });
    },
  );

  test("a result that fits only in part is an error too", async () => {
    const line = "echo 'result := {1..2000}.' >long.fms; ulimit -f 1; fms run long.fms --json >out";
    expect(await shell(line)).toMatchObject({ exit: 2, err: saying("cannot write to standard output") });
  });
});
