import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";
import { BINARY, withFiles } from "../../support/fms.js";

const MARKDOWN = { textDocument: { hover: { contentFormat: ["markdown", "plaintext"] } } };

async function withServer(files, action, clientCapabilities = MARKDOWN) {
  await withFiles(files, async (folder) => {
    const server = spawn(process.execPath, [BINARY, "lsp", "--stdio"]);
    const connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    const published = new Map();
    connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) =>
      published.set(`${uri} ${version}`, diagnostics),
    );
    connection.listen();
    const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);

    async function open(name, text) {
      const uri = uriOf(name);
      let version = 1;
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "fms", version, text },
      });
      return {
        ask: (method, line, character) =>
          connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position: { line, character } }),
        edit: (line, from, to, inserted) =>
          connection.sendNotification("textDocument/didChange", {
            textDocument: { uri, version: ++version },
            contentChanges: [{ range: range(line, from, to), text: inserted }],
          }),
        close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
        /** Waits for these messages, without an edit of this document. */
        comesToReport: (...messages) =>
          expect
            .poll(() => published.get(`${uri} ${version}`)?.map(({ message }) => message), { timeout: 20_000 })
            .toEqual(messages.map((message) => expect.stringContaining(message))),
        async diagnostics() {
          await expect.poll(() => published.has(`${uri} ${version}`), { timeout: 20_000 }).toBe(true);
          return published.get(`${uri} ${version}`);
        },
      };
    }
    try {
      const { capabilities } = await connection.sendRequest("initialize", {
        processId: null,
        rootUri: null,
        capabilities: clientCapabilities,
      });
      expect(capabilities).toMatchObject({ hoverProvider: true, definitionProvider: true, textDocumentSync: 2 });
      await connection.sendNotification("initialized", {});
      await action(open, uriOf);
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      expect(await once(server, "exit")).toEqual([0, null]);
    } finally {
      connection.dispose();
      server.kill();
    }
  });
}

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

// The emoji is two units of UTF-16, so `größe` starts at 11 in the third line.
const MODEL = [
  "given n : Int.",
  "größe :: element of {1..n}.",
  '("🙂é", 1, größe) > ("", 0, 2).',
  "! {1} \\i -> größe > i.",
  "",
].join("\r\n");

test("a model is checked and explained through edits", () =>
  withServer({}, async (open, uriOf) => {
    const model = await open("my model.fms", MODEL);
    expect(await model.diagnostics()).toEqual([]);
    expect(await model.ask("hover", 2, 11)).toMatchObject({
      contents: { value: "```fms\ngröße : Int\n```" },
      range: range(2, 11, 16),
    });
    expect(await model.ask("definition", 2, 13)).toEqual({ uri: uriOf("my model.fms"), range: range(1, 0, 5) });
    expect(await model.ask("definition", 3, 20)).toMatchObject({ range: range(3, 7, 8) });
    expect(await model.ask("hover", 2, 3)).toBeNull();

    await model.edit(2, 11, 16, "grö");
    expect(await model.diagnostics()).toMatchObject([
      { severity: 1, range: range(2, 11, 14), message: expect.stringContaining("`grö`") },
    ]);
    expect(await model.ask("completion", 2, 14)).toEqual(
      expect.arrayContaining([
        { label: "größe", kind: 6, detail: "Int" },
        { label: "count", kind: 3, detail: "Set a -> Int" },
      ]),
    );
    expect((await model.ask("hover", 3, 7)).contents.value).toContain("i : Int");

    await model.edit(2, 14, 14, "ße");
    await model.edit(4, 0, 0, "type Hue = Red | Mix Int.\r\n! {1} \\day -> (da");
    const labels = (await model.ask("completion", 5, 17)).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(["day", "größe", "Mix", "minimize"]));
    expect((await model.ask("hover", 4, 18)).contents.value).toContain("Mix : Int -> Hue");
    await model.edit(5, 0, 17, "");
    expect(await model.diagnostics()).toEqual([]);
  }));

test("definitions are found in imports and in the prelude, and an open import counts as it is", () =>
  withServer({ "lib.fms": "\ntwice n := 2 * n." }, async (open, uriOf) => {
    const model = await open("m.fms", 'import "lib.fms".\nresult := abs (twice 2).');
    expect(await model.ask("definition", 1, 16)).toEqual({ uri: uriOf("lib.fms"), range: range(1, 0, 5) });
    const {
      uri,
      range: { start },
    } = await model.ask("definition", 1, 11);
    expect(readFileSync(new URL(uri), "utf8").split("\n")[start.line]).toMatch(/^abs n :=/);
    await open("lib.fms", "twice n := 2 * m.");
    await model.edit(1, 0, 0, " ");
    expect(await model.diagnostics()).toMatchObject([{ message: expect.stringMatching(/lib.fms, line 1: .*`m`/) }]);
  }));

test("a program in a dialect gets its diagnostics", () =>
  withServer({}, async (open) => {
    const program = await open("p.sp", "sorts #s = {a}. predicates p(#s). rules p(b).");
    expect(await program.diagnostics()).toMatchObject([{ range: range(0, 42, 43) }]);
  }));

const IMPORTER = 'import "lib.fms".\nresult := twice 2.';
const LIBRARY = "twice n := 2 * n.";

test("an importer follows its import when that is closed, or changes on disk", () =>
  withServer({ "lib.fms": LIBRARY }, async (open, uriOf) => {
    const path = new URL(uriOf("lib.fms"));
    const model = await open("m.fms", IMPORTER);
    const library = await open("lib.fms", "twice n := 2 * m.");
    await model.comesToReport("`m`");
    await library.close();
    await model.comesToReport();
    writeFileSync(path, "twice n := 2 * k.");
    await model.comesToReport("`k`");
    rmSync(path);
    await model.comesToReport("no such file");
    writeFileSync(path, LIBRARY);
    await model.comesToReport();
  }));

test("an open import counts although it was never saved, or is open under another name", () =>
  withServer({ "real.fms": "" }, async (open, uriOf) => {
    const model = await open("m.fms", IMPORTER);
    await model.comesToReport("no such file");
    const unsaved = await open("lib.fms", LIBRARY);
    await model.comesToReport();
    await unsaved.close();
    symlinkSync("real.fms", new URL(uriOf("lib.fms")));
    await model.comesToReport("`twice`");
    await open("real.fms", LIBRARY);
    await model.comesToReport();
    expect(await model.ask("definition", 1, 11)).toEqual({ uri: uriOf("real.fms"), range: range(0, 0, 5) });
  }));

test("a document that is not on this disk is checked as far as its imports are open", () =>
  withServer({}, async (open) => {
    for (const addressOf of [
      (name) => `file://server/share/${name}`,
      (name) => `git:/project/${name}?%7B%22ref%22%3A%22HEAD%22%7D`,
      (name) => `file:///a%2Fb/%zz/${name}`,
    ]) {
      const model = await open(addressOf("m.fms"), `${IMPORTER} x := result + true.`);
      expect(await model.diagnostics()).toEqual([]);
      await open(addressOf("lib.fms"), LIBRARY);
      await model.comesToReport("needs an Int");
      expect(await model.ask("definition", 1, 11)).toEqual({ uri: addressOf("lib.fms"), range: range(0, 0, 5) });
      expect(await model.ask("definition", 1, 26)).toEqual({ uri: addressOf("m.fms"), range: range(1, 0, 6) });
      await (await open(addressOf("p.sp"), "sorts #s = {a}. predicates p(#s). rules p(a).")).comesToReport();
      await (await open(addressOf("p.pcf"), "(\\x. succ x) 1")).comesToReport();
    }
    await (await open("untitled:Untitled-1", "result := (1.")).comesToReport("never closed");
  }));

test("the prelude, which a jump to a definition opens, has no errors", () =>
  withServer({}, async (open) => {
    const { uri } = await (await open("m.fms", "result := abs 2.")).ask("definition", 0, 11);
    await (await open(uri, readFileSync(new URL(uri), "utf8"))).comesToReport();
  }));

test.each([{}, { textDocument: { hover: { contentFormat: ["plaintext"] } } }])(
  "a client with the capabilities %j gets plain text",
  (capabilities) =>
    withServer(
      {},
      async (open) => {
        const { contents } = await (await open("m.fms", "result := 1.")).ask("hover", 0, 0);
        expect(contents).toEqual({ kind: "plaintext", value: "result : Int" });
      },
      capabilities,
    ),
);

test("a long sum is accepted, as it is by the command line", () =>
  withServer({}, async (open) => {
    const model = await open("m.fms", `result := 1${" + 1".repeat(9000)}.`);
    expect(await model.diagnostics()).toEqual([]);
    expect((await model.ask("hover", 0, 0)).contents.value).toContain("result : Int");
  }));

test("the server ends with its input", async () => {
  const server = spawn(process.execPath, [BINARY, "lsp"]);
  server.stdin.end();
  expect(await once(server, "exit")).toEqual([1, null]);
});
