import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import { buffer } from 'node:stream/consumers';
import * as vscode from 'vscode';
import type { Result } from '../../analysis/result';
import { InputError } from '../../core/input-error';
import { inputsOf, protectInputs, protectLookalike } from '../../engine/protect-inputs';
import { writeAtomically, type Content } from '../../engine/write-file';
import { fileName, hashOf, readUri } from '../source/table-source';

export interface Place {
  table?: vscode.Uri;
  /** Is offered first. */
  folder?: vscode.Uri;
}

/**
 * Asks where to save, and writes there whole or not at all, and never over an input of the result.
 * @throws InputError
 */
export async function saveAs(
  name: string,
  content: Exclude<Content, string>,
  { table, folder }: Place,
  result: Result,
): Promise<void> {
  const offered =
    folder ?? vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(offered, name),
  });
  if (!target) return;
  const near = [table && vscode.Uri.joinPath(table, '..'), folder];
  const inputs = inputsOf(
    result,
    near.flatMap((uri) => (uri?.scheme === 'file' ? uri.fsPath : [])),
  );
  if (target.scheme === 'file') {
    await protectInputs(target.fsPath, inputs);
    await writeAtomically(target.fsPath, content);
  } else {
    const existing = await vscode.workspace.fs.stat(target).then(undefined, () => undefined);
    if (existing)
      await protectLookalike(fileName(target), [target.path], inputs, async () =>
        hashOf({ name, bytes: await readUri(target) }),
      );
    if ((existing?.permissions ?? 0) & vscode.FilePermission.Readonly)
      throw new InputError(`Cannot write ${fileName(target)}: it is read-only.`);
    await writeVirtual(target, typeof content === 'function' ? await buffer(content()) : content);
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
