import * as vscode from 'vscode';
import { parseSaved } from '../../analysis/saved';
import { InputError } from '../../core/input-error';
import { lastName } from '../../engine/protect-inputs';
import type { Panel } from './panel';
import type { Panels } from './panels';
import { fileName, readUri, watchFile } from '../source/table-source';

export const SAVED_VIEW_TYPE = 'permutationSymmetry.saved';

/** Opens `NAME.permsym.json` in the panel. */
export class SavedAnalysisEditor implements vscode.CustomReadonlyEditorProvider {
  constructor(private readonly panels: Panels) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, view: vscode.WebviewPanel): void {
    const panel = this.panels.manage(view, { id: '', name: fileName(uri) });
    this.panels.guard.watch(view, uri.toString(), async (place) => {
      // Not `view.dispose()`, which returns while the editor is still there to be reused.
      const { tabGroups } = vscode.window;
      const tab = tabGroups.all.find((each) => each.viewColumn === place.viewColumn)?.activeTab;
      if (!(tab?.input instanceof vscode.TabInputCustom && tab.input.uri.path === uri.path)) return;
      await tabGroups.close(tab, place.preserveFocus);
      await vscode.commands.executeCommand('vscode.openWith', uri, SAVED_VIEW_TYPE, place);
    });
    const watcher = watchFile(uri, () => void this.load(panel, uri));
    view.onDidDispose(() => void watcher.dispose());
    panel.analysis.jobs.report('search', { phase: 'Opening', fraction: null });
    void this.load(panel, uri);
  }

  private async load(panel: Panel, uri: vscode.Uri): Promise<void> {
    try {
      const result = parseSaved(await readUri(uri));
      // The analysis needs no table. One of its name beside it lets the panel run again.
      const table = vscode.Uri.joinPath(uri, '..', lastName(result.input.name));
      const status = await vscode.workspace.fs.stat(table).then(undefined, () => undefined);
      if (status && status.type & vscode.FileType.File) this.panels.attach(panel, table);
      panel.folder = vscode.Uri.joinPath(uri, '..');
      panel.analysis.reopen(result);
    } catch (error) {
      const kind = error instanceof InputError ? 'input' : 'crash';
      panel.analysis.jobs.report('search', undefined, { kind, message: (error as Error).message });
    }
  }
}
