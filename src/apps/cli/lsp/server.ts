// The thread that serves the Language Server Protocol. It checks syntax and types, and needs no data.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  CompletionItemKind,
  createConnection,
  type Location,
  MarkupKind,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { dialectOf } from "../../../dialects/extensions.js";
import type { Place, Source } from "../../../support/report/source.js";
import { completionsAt, meaningAt } from "../../editor/names.js";
import { type Survey, survey } from "../../editor/survey.js";
import { identityOf } from "../files.js";
import { diagnose, rangeOf } from "./diagnostics.js";
import { DiskWatch } from "./disk-watch.js";
import { Reading } from "./reading.js";

const PAUSE_MS = 150;
/** Relative to this file in the bundle, which is in `dist/bin/lsp`. */
const PRELUDE = new URL("../../../prelude/prelude.fms", import.meta.url);
const KINDS = {
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  constructor: CompletionItemKind.Constructor,
  type: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
};

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);
const disk = new DiskWatch(publishSoon);
let showsMarkdown = false;
let timer: NodeJS.Timeout | undefined;

/** Any open document may import the file that has changed, so all are checked again. */
function publishSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    disk.clear();
    for (const document of documents.all()) publish(document);
  }, PAUSE_MS);
}

function publish(document: TextDocument): void {
  const reading = new Reading(document, documents.all(), disk.add);
  // A jump to a definition may open the prelude. As a model it has errors, since it declares what is built in.
  const isPrelude = identityOf(reading.model.file) === fileURLToPath(PRELUDE);
  const diagnostics = isPrelude ? [] : diagnose(reading);
  void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
}

/** Asks about a position in a model. The dialects have no answers. */
function askAt<Answer>(
  { textDocument, position }: TextDocumentPositionParams,
  ask: (model: Source, known: Survey, offset: number) => Answer,
): { reading?: Reading; answer?: Answer } {
  const document = documents.get(textDocument.uri);
  if (!document) return {};
  const reading = new Reading(document, documents.all());
  const { model, readImport } = reading;
  if (dialectOf(model.file)) return {};
  return { reading, answer: ask(model, survey(model, readImport), document.offsetAt(position)) };
}

function locationOf(place: Place, reading: Reading): Location | undefined {
  const { source } = place;
  // The survey's places may be in a copy of the model.
  if (source.file === reading.model.file) return { uri: reading.uriOf(reading.model), range: rangeOf(place) };
  if (source.file !== "prelude") return { uri: reading.uriOf(source), range: rangeOf(place) };
  return source.text === readFileSync(PRELUDE, "utf8") ? { uri: PRELUDE.href, range: rangeOf(place) } : undefined;
}

connection.onInitialize(({ capabilities }) => {
  showsMarkdown = capabilities.textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown;
  return {
    serverInfo: { name: "fms" },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      definitionProvider: true,
      completionProvider: {},
    },
  };
});
connection.onHover((request) => {
  const { reading, answer } = askAt(request, meaningAt);
  if (!reading || !answer?.signature) return undefined;
  const contents = showsMarkdown
    ? { kind: MarkupKind.Markdown, value: `\`\`\`fms\n${answer.signature}\n\`\`\`` }
    : { kind: MarkupKind.PlainText, value: answer.signature };
  return { contents, range: rangeOf({ source: reading.model, ...answer }) };
});
connection.onDefinition((request) => {
  const { reading, answer } = askAt(request, meaningAt);
  return reading && answer && locationOf(answer.declaration, reading);
});
connection.onCompletion((request) =>
  askAt(request, completionsAt).answer?.map((item) => ({ ...item, kind: KINDS[item.kind] })),
);
documents.onDidChangeContent(publishSoon);
documents.onDidClose(({ document }) => {
  void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
  publishSoon();
});
documents.listen(connection);
connection.listen();
