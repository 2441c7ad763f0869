import { posix } from 'node:path';
import * as vscode from 'vscode';
import { isBinary } from '../../analysis/export/address';
import type { TableInput } from '../../analysis/request';
import { InputError } from '../../core/input-error';
import { openTableInput } from '../../engine/files';

export function fileName(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** The bytes of a file on any file system. @throws InputError */
export async function readUri(uri: vscode.Uri): Promise<Uint8Array> {
  try {
    return await vscode.workspace.fs.readFile(uri);
  } catch (error) {
    throw new InputError(`Cannot read ${fileName(uri)}: ${(error as Error).message}`);
  }
}

/** @throws InputError */
export async function hashOf(table: TableInput): Promise<string> {
  return (await openTableInput(table)).sha256();
}

/**
 * Whether the user picked the document's encoding, as by "Reopen with Encoding". One that VS Code
 * took from a setting, a guess or a byte-order mark must not count: a closed file has none.
 */
function hasChosenEncoding(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration('files', document);
  return (
    !document.encoding.startsWith('utf') &&
    document.encoding !== settings.get('encoding') &&
    settings.get('autoGuessEncoding') !== true
  );
}

/** Calls back when a file is written, created or deleted, inside the workspace or not. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  // The whole folder, since a name may hold the signs of a glob.
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
    event((changed) => {
      if (changed.toString() === uri.toString()) onChange();
    });
  }
  return watcher;
}

/** A table as the user sees it: the editor's text where that differs from the file. Never written to. */
export class TableSource {
  readonly name: string;

  constructor(readonly uri: vscode.Uri) {
    this.name = fileName(uri);
  }

  /** Undefined for an untitled document. */
  get folder(): vscode.Uri | undefined {
    return this.uri.scheme === 'untitled' ? undefined : vscode.Uri.joinPath(this.uri, '..');
  }

  async read(): Promise<TableInput> {
    const { document, name, uri } = this;
    const asText = (open: vscode.TextDocument): TableInput => ({ name, text: open.getText() });
    if (uri.scheme === 'untitled') {
      if (!document) throw new InputError(`${name} has been closed.`);
      return asText(document);
    }
    if (document && hasChosenEncoding(document)) return asText(document);
    if (document?.isDirty) {
      const { encoding } = document;
      if (encoding.startsWith('utf8')) return asText(document);
      // What saving would write, so that saving changes no name.
      return { name, bytes: await vscode.workspace.encode(document.getText(), { encoding }) };
    }
    if (uri.scheme === 'file') return { path: uri.fsPath };
    // Some documents have no file system behind them.
    if (document && vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined)
      return asText(document);
    return { name, bytes: await readUri(uri) };
  }

  /** The table if it still has this hash, in the editor or on disk. */
  async readMatching(sha256: string): Promise<TableInput | 'changed' | 'missing'> {
    try {
      const forms = [await this.read()];
      // Saving can add a byte-order mark to text that was analysed unsaved.
      if (this.document && !('text' in forms[0]))
        forms.push({ name: this.name, text: this.document.getText() });
      for (const form of forms) if ((await hashOf(form)) === sha256) return form;
      return 'changed';
    } catch (error) {
      if (error instanceof InputError) return 'missing';
      throw error;
    }
  }

  watch(onChange: () => void): vscode.Disposable {
    const onDocument = (document: vscode.TextDocument): void => {
      if (document.uri.toString() === this.uri.toString()) onChange();
    };
    return vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => onDocument(event.document)),
      vscode.workspace.onDidCloseTextDocument(onDocument),
      ...(this.folder ? [watchFile(this.uri, onChange)] : []),
    );
  }

  private get document(): vscode.TextDocument | undefined {
    if (isBinary(this.name)) return undefined;
    return vscode.workspace.textDocuments.find(
      ({ uri, isClosed }) => !isClosed && uri.toString() === this.uri.toString(),
    );
  }
}
