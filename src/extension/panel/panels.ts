import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { EngineClient } from '../../engine/client';
import type { PanelState } from '../../messages/messages';
import { Panel } from './panel';
import { PanelStore } from './panel-store';
import { RememberedOptions } from '../options/remembered-options';
import { fileName, TableSource } from '../source/table-source';

export const PANEL_VIEW_TYPE = 'permutationSymmetry.panel';

/** The open panels: one for each table, and one for each saved analysis. */
export class Panels implements vscode.WebviewPanelSerializer {
  /** The one last in front comes first. */
  private open: Panel[] = [];
  private readonly store: PanelStore;

  constructor(
    readonly context: vscode.ExtensionContext,
    private readonly engine: EngineClient,
  ) {
    this.store = new PanelStore(vscode.Uri.joinPath(context.globalStorageUri, 'panels').fsPath);
  }

  get active(): Panel | undefined {
    return this.open.find((panel) => panel.view.active);
  }

  get latest(): Panel | undefined {
    return this.open.at(0);
  }

  /** Brings the table's panel to the front, opening one if it has none. */
  show(table: vscode.Uri): Panel {
    const existing = this.open.find(
      ({ view, analysis }) =>
        view.viewType === PANEL_VIEW_TYPE && analysis.source?.uri.toString() === table.toString(),
    );
    existing?.view.reveal();
    if (existing) return existing;
    const view = vscode.window.createWebviewPanel(
      PANEL_VIEW_TYPE,
      `Symmetry: ${fileName(table)}`,
      this.columnFor(table),
      { retainContextWhenHidden: true, enableFindWidget: true },
    );
    return this.manageKept(view, randomUUID(), table);
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state: unknown): Promise<void> {
    const stored = await this.store.load((state as { id?: unknown } | undefined)?.id);
    if (!stored) {
      view.dispose();
      return;
    }
    const { analysis } = this.manageKept(view, stored.id, vscode.Uri.parse(stored.table));
    if (stored.result) analysis.reopen(stored.result, stored.scored);
  }

  manage(
    view: vscode.WebviewPanel,
    identity: { id: string; name: string },
    onUpdate: (patch: Partial<PanelState>) => void = () => undefined,
  ): Panel {
    const { extensionUri } = this.context;
    const panel = new Panel(view, identity, { extensionUri, engine: this.engine }, onUpdate);
    const others = (): Panel[] => this.open.filter((other) => other !== panel);
    this.open.unshift(panel);
    view.onDidChangeViewState(() => {
      if (view.active) this.open = [panel, ...others()];
    });
    view.onDidDispose(() => (this.open = others()));
    return panel;
  }

  attach(panel: Panel, table: vscode.Uri): void {
    const source = new TableSource(table);
    const isSample = table.fsPath.startsWith(this.context.globalStorageUri.fsPath);
    panel.folder = isSample ? undefined : source.folder;
    panel.analysis.attach(source, new RememberedOptions(this.context.globalState, table));
  }

  /** A panel whose result outlives a reload of the window. */
  private manageKept(view: vscode.WebviewPanel, id: string, table: vscode.Uri): Panel {
    const keep = (): void => {
      const { whole: result, state } = panel.analysis;
      this.store.save({ id, table: table.toString(), result, scored: state.scored });
    };
    const panel = this.manage(view, { id, name: fileName(table) }, (patch) => {
      if (patch.result ?? patch.studies ?? patch.scored) keep();
    });
    view.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    view.onDidDispose(() => this.store.remove(id));
    this.attach(panel, table);
    queueMicrotask(keep);
    return panel;
  }

  /** Beside the table if that is on show, and otherwise with the other panels or in front. */
  private columnFor(table: vscode.Uri): vscode.ViewColumn {
    const shown = vscode.window.activeTextEditor?.document.uri.toString() === table.toString();
    return shown
      ? vscode.ViewColumn.Beside
      : (this.latest?.view.viewColumn ?? vscode.ViewColumn.Active);
  }
}
