import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { EngineClient } from '../engine/client';
import { continueSearch } from './commands/continue';
import { exportResult } from './commands/export';
import { find, findWithOptions } from './commands/find';
import { openSample } from './commands/open-sample';
import { score } from './commands/score';
import { PANEL_VIEW_TYPE, Panels } from './panel/panels';
import { SAVED_VIEW_TYPE, SavedAnalysisEditor } from './panel/saved-editor';
import { showError } from './show-error';
import { ResultStore } from './store/result-store';

let store: ResultStore | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const storage = context.globalStorageUri.fsPath;
  const engine = new EngineClient(
    context.asAbsolutePath('dist/engine.js'),
    availableParallelism(),
    join(storage, 'fits'),
  );
  store = new ResultStore(storage, ({ message }) =>
    showError(`A result could not be kept for later, so save it before closing. ${message}`),
  );
  const panels = new Panels(context, engine, store);
  const commands: Record<string, (panels: Panels, ...args: unknown[]) => Promise<unknown>> = {
    find,
    findWithOptions,
    score,
    continue: continueSearch,
    openSample,
    export: exportResult,
  };
  context.subscriptions.push(
    engine,
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, panels),
    vscode.window.registerCustomEditorProvider(SAVED_VIEW_TYPE, new SavedAnalysisEditor(panels), {
      webviewOptions: { retainContextWhenHidden: true },
    }),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`permutationSymmetry.${name}`, (...args: unknown[]) =>
        command(panels, ...args),
      ),
    ),
  );
}

/** VS Code waits a few seconds for this before it ends the process. */
export async function deactivate(): Promise<void> {
  await store?.flush();
}
