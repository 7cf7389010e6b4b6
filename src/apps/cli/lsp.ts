import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  CompletionItemKind,
  createConnection,
  DiagnosticSeverity,
  type Diagnostic as LspDiagnostic,
  MarkupKind,
  type Range,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { dialectOf } from "../../dialects/extensions.js";
import type { ReadImport } from "../../front/syntax/modules.js";
import { remember } from "../../support/collections.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import { type Place, positionOf, type Source } from "../../support/report/source.js";
import { completionsAt, type Meaning, meaningAt } from "../editor/names.js";
import { diagnosticsOf, survey } from "../editor/survey.js";
import { DialectModel } from "../models/dialect-model.js";
import { inferTypes } from "../models/inference.js";
import { Files } from "./files.js";

const PAUSE_MS = 150;
const PRELUDE = new URL("../../prelude/prelude.fms", import.meta.url);
const KINDS = {
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  constructor: CompletionItemKind.Constructor,
  type: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
};

const fileOf = (uri: string): string => (uri.startsWith("file:") ? fileURLToPath(uri) : uri);

function rangeOf({ source, start, end }: Place): Range {
  const document = TextDocument.create("", "", 0, source.text);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** Serves the Language Server Protocol on standard input and output. It checks syntax and types, and needs no data. */
export function serveLanguage(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);

  /** An import that is open is read as the editor has it. */
  function opened(document: TextDocument): { model: Source; readImport: ReadImport } {
    const [files, sources] = [new Files(() => {}), new Map<string, Source>()];
    const sourceOf = (open: TextDocument): Source =>
      remember(sources, open.uri, () => ({ file: fileOf(open.uri), text: open.getText().replace(/^\ufeff/, " ") }));
    const readImport: ReadImport = (path, importer) => {
      const saved = files.readImport(path, importer);
      const open = "file" in saved ? documents.all().find(({ uri }) => fileOf(uri) === saved.file) : undefined;
      return open ? sourceOf(open) : saved;
    };
    return { model: sourceOf(document), readImport };
  }

  function publish(document: TextDocument): void {
    const { model, readImport } = opened(document);
    const found = diagnosticsOf((warn) => {
      if (dialectOf(model.file))
        new DialectModel({ sources: [model], overrides: new Map(), assumptions: [], readImport }, warn);
      else inferTypes({ model, overrides: new Map(), readImport }, warn);
    });
    const diagnostics = found
      .filter(({ severity, place }) => severity === "error" || place?.source === model)
      .map((diagnostic) => forEditor(diagnostic, model));
    void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }

  function at<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    ask: (model: Source, known: ReturnType<typeof survey>, offset: number) => Result,
  ): Result | undefined {
    const document = documents.get(textDocument.uri);
    if (!document || dialectOf(document.uri)) return undefined;
    const { model, readImport } = opened(document);
    return ask(model, survey(model, readImport), document.offsetAt(position));
  }

  function locationOf({ declaration }: Meaning, uri: string): { uri: string; range: Range } | undefined {
    const { file, text } = declaration.source;
    if (file !== "prelude")
      return { uri: file === fileOf(uri) ? uri : pathToFileURL(file).href, range: rangeOf(declaration) };
    return text === readFileSync(PRELUDE, "utf8") ? { uri: PRELUDE.href, range: rangeOf(declaration) } : undefined;
  }

  connection.onInitialize(() => ({
    serverInfo: { name: "fms" },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      definitionProvider: true,
      completionProvider: {},
    },
  }));
  connection.onHover((request) =>
    at(request, (source, known, offset) => {
      const meaning = meaningAt(source, known, offset);
      if (!meaning?.signature) return undefined;
      const value = `\`\`\`fms\n${meaning.signature}\n\`\`\``;
      return { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf({ source, ...meaning }) };
    }),
  );
  connection.onDefinition((request) => {
    const meaning = at(request, meaningAt);
    return meaning && locationOf(meaning, request.textDocument.uri);
  });
  connection.onCompletion((request) =>
    at(request, completionsAt)?.map((item) => ({ ...item, kind: KINDS[item.kind] })),
  );

  // Any open file may import the one that has changed.
  let timer: NodeJS.Timeout | undefined;
  documents.onDidChangeContent(() => {
    clearTimeout(timer);
    timer = setTimeout(() => documents.all().forEach(publish), PAUSE_MS);
  });
  documents.onDidClose(({ document }) => connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));
  documents.listen(connection);
  connection.listen();
}

/** A diagnostic in another file is reported at the start of this one. */
function forEditor({ severity, message, label, hint, place }: Diagnostic, source: Source): LspDiagnostic {
  const isHere = place?.source === source;
  const origin = place && !isHere ? `${place.source.file}, line ${positionOf(place).line}: ` : "";
  return {
    source: "fms",
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: rangeOf(isHere ? place : { source, start: 0, end: 0 }),
    message: [origin + message, label, hint].filter(Boolean).join("\n"),
  };
}
