import * as vscode from 'vscode';

const refuse = () => {
  throw vscode.FileSystemError.NoPermissions();
};

/** A read-only file system in which every file holds the same text. */
export class MemoryFileSystem implements vscode.FileSystemProvider {
  constructor(private readonly text: string) {}

  onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;
  watch = () => new vscode.Disposable(() => undefined);
  stat = () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: this.text.length });
  readFile = () => Buffer.from(this.text);
  readDirectory = () => [];
  createDirectory = refuse;
  writeFile = refuse;
  delete = refuse;
  rename = refuse;
}
