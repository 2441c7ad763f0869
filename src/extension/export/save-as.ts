import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { writeAtomically } from '../../engine/files';
import { fileName } from '../source/table-source';

export interface Place {
  /** Is never written to. */
  table?: vscode.Uri;
  /** Is offered first. */
  folder?: vscode.Uri;
}

/** Asks where to save, and writes there whole or not at all. @throws InputError */
export async function saveAs(
  name: string,
  content: Uint8Array,
  { table, folder }: Place,
  priorMatrix?: string,
): Promise<void> {
  const offered =
    folder ?? vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(offered, name),
  });
  if (!target) return;
  if (target.scheme === 'file') {
    const inputs = [table?.scheme === 'file' ? table.fsPath : [], priorMatrix ?? []].flat();
    await writeAtomically(target.fsPath, content, inputs);
  } else if (target.toString() === table?.toString()) {
    throw new InputError(`${fileName(target)} is the table itself. Choose another name.`);
  } else {
    await writeVirtual(target, content);
  }
  vscode.window.setStatusBarMessage(`Saved ${fileName(target)}.`, 4000);
}

async function writeVirtual(target: vscode.Uri, content: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const temporary = vscode.Uri.joinPath(target, '..', `.permsym-${randomUUID()}.tmp`);
  try {
    await fs.writeFile(temporary, content);
    await fs.rename(temporary, target, { overwrite: true });
  } catch (error) {
    await fs.delete(temporary).then(undefined, () => undefined);
    throw new InputError(`Cannot write ${fileName(target)}: ${(error as Error).message}`);
  }
}
