import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { EngineClient } from '../../engine/client';
import type { PanelState } from '../../messages/messages';
import { RememberedOptions } from '../options/remembered-options';
import { fileName, TableSource } from '../source/table-source';
import type { ResultStore } from '../store/result-store';
import { PageGuard } from './page-guard';
import { Panel } from './panel';

export const PANEL_VIEW_TYPE = 'permutationSymmetry.panel';
const TITLE_START = 'Symmetry: ';

/** The open panels: one for each table, and one for each saved analysis. */
export class Panels implements vscode.WebviewPanelSerializer {
  readonly guard = new PageGuard();
  /** The one last in front comes first. */
  private open: Panel[] = [];

  constructor(
    readonly context: vscode.ExtensionContext,
    private readonly engine: EngineClient,
    private readonly store: ResultStore,
  ) {}

  get active(): Panel | undefined {
    return this.open.find((panel) => panel.view.active);
  }

  get latest(): Panel | undefined {
    return this.open.at(0);
  }

  /** Brings the table's panel to the front, opening one if it has none. */
  async show(table: vscode.Uri): Promise<Panel> {
    const reveal = (): Panel | undefined => {
      const existing = this.open.find(
        ({ view, analysis }) =>
          view.viewType === PANEL_VIEW_TYPE && analysis.source?.uri.toString() === table.toString(),
      );
      existing?.view.reveal();
      return existing;
    };
    const create = (): Panel => {
      const view = createView(TITLE_START + fileName(table), { viewColumn: this.columnFor(table) });
      const id = randomUUID();
      this.store.save(id, table.toString());
      return this.manageKept(view, id, table);
    };
    return reveal() ?? this.guard.inTurn(() => reveal() ?? create());
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state: unknown): Promise<void> {
    const { id } = (state ?? {}) as { id: string };
    const name = view.title.replace(TITLE_START, '');
    let panel: Panel | undefined;
    let isClosed = false as boolean;
    view.onDidDispose(() => (isClosed = true));
    try {
      const stored = await this.store.panel(id);
      if (isClosed) return;
      panel = this.manageKept(view, id, vscode.Uri.parse(stored.table, true));
      await panel.analysis.restore(() => stored.read());
    } catch (error) {
      if (isClosed) return;
      const advice = panel ? '' : ` Right-click ${name} to bring back its result or find it anew.`;
      const message = `This panel could not be restored. ${(error as Error).message}${advice}`;
      if (!panel) this.guardPage((panel = this.manage(view, { id: '', name })), randomUUID());
      panel.analysis.jobs.report('search', undefined, { kind: 'input', message });
    }
  }

  manage(
    view: vscode.WebviewPanel,
    identity: { id: string; name: string },
    onUpdate: (patch: Partial<PanelState>) => void = () => undefined,
    onClose?: () => void,
  ): Panel {
    const others = (): Panel[] => this.open.filter((other) => other !== panel);
    const services = {
      extensionUri: this.context.extensionUri,
      engine: this.engine,
      store: this.store,
    };
    const panel: Panel = new Panel(view, identity, services, {
      onUpdate,
      onFront: () => (this.open = [panel, ...others()]),
      onClose: () => {
        this.open = others();
        onClose?.();
      },
    });
    this.open.unshift(panel);
    return panel;
  }

  attach(panel: Panel, table: vscode.Uri): void {
    const source = new TableSource(table);
    const isSample = table.fsPath.startsWith(this.context.globalStorageUri.fsPath);
    panel.folder = isSample ? undefined : source.folder;
    panel.analysis.attach(source, new RememberedOptions(this.context.globalState, table));
  }

  /** A panel whose result outlives it. */
  private manageKept(view: vscode.WebviewPanel, id: string, table: vscode.Uri): Panel {
    const keep = (patch: Partial<PanelState>): void => {
      if (patch.result ?? patch.studies ?? patch.scored)
        this.store.save(id, table.toString(), panel.analysis.kept);
    };
    const panel = this.manage(view, { id, name: fileName(table) }, keep, () =>
      this.store.close(id),
    );
    this.attach(panel, table);
    this.guardPage(panel, id);
    return panel;
  }

  private guardPage(panel: Panel, subject: string): void {
    const { view } = panel;
    view.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    this.guard.watch(view, subject, (place) => {
      panel.moveTo(createView(view.title, place));
      this.guardPage(panel, subject);
    });
  }

  /** Beside the table if that is on show, and otherwise with the other panels or in front. */
  private columnFor(table: vscode.Uri): vscode.ViewColumn {
    const shown = vscode.window.activeTextEditor?.document.uri.toString() === table.toString();
    return shown
      ? vscode.ViewColumn.Beside
      : (this.latest?.view.viewColumn ?? vscode.ViewColumn.Active);
  }
}

function createView(
  title: string,
  place: { viewColumn: vscode.ViewColumn; preserveFocus?: boolean },
): vscode.WebviewPanel {
  return vscode.window.createWebviewPanel(PANEL_VIEW_TYPE, title, place, {
    retainContextWhenHidden: true,
    enableFindWidget: true,
  });
}
