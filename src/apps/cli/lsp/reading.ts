import { dirname, posix, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { ReadImport } from "../../../front/syntax/modules.js";
import { remember } from "../../../support/collections.js";
import type { Source } from "../../../support/report/source.js";
import { Files } from "../files.js";
import { type Address, addressOf, keyOf } from "./addresses.js";

/** One reading of a document and its imports. An import that is open is read as the editor has it, saved or not. */
export class Reading {
  readonly model: Source;
  /** Whether an import was neither open nor on this machine's disk, so that nothing is known of it. */
  isIncomplete = false;

  private readonly files = new Files(() => {});
  private readonly sources = new Map<TextDocument, Source>();

  constructor(
    document: TextDocument,
    private readonly open: readonly TextDocument[],
    private readonly beforeReading: (file: string) => void = () => {},
  ) {
    this.model = this.sourceOf(document);
  }

  readonly readImport: ReadImport = (path, importer) => {
    const importing = this.documentOf(importer);
    const from = importing ? addressOf(importing.uri) : { file: importer.file, isOnDisk: true, query: "" };
    const address = importedBy(from, path);
    const key = keyOf(address);
    const document = this.open.find(({ uri }) => keyOf(addressOf(uri)) === key);
    if (document) return this.sourceOf(document);
    if (!address.isOnDisk) {
      this.isIncomplete = true;
      return { problem: "it is not open" };
    }
    this.beforeReading(address.file);
    return this.files.readImport(address.file, importer);
  };

  uriOf(source: Source): string {
    return this.documentOf(source)?.uri ?? pathToFileURL(source.file).href;
  }

  private documentOf(source: Source): TextDocument | undefined {
    return [...this.sources].find(([, known]) => known === source)?.[0];
  }

  private sourceOf(document: TextDocument): Source {
    // A byte order mark becomes a space, so that offsets stay the editor's.
    const text = document.getText().replace(/^\ufeff/, " ");
    return remember(this.sources, document, () => ({ file: addressOf(document.uri).file, text }));
  }
}

function importedBy(importer: Address, path: string): Address {
  if (importer.isOnDisk) return { ...importer, file: resolve(dirname(importer.file), path) };
  return { ...importer, file: posix.join(posix.dirname(importer.file), path) };
}
