import type * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import { Analysis, type Services } from '../state/analysis';
import { browseForTable } from '../source/browse';
import { exportComponents, exportData, exportPlot, pickExportKind } from '../export/exports';
import { parseIntent, type Intent, type PanelState, type ToWebview } from '../../messages/messages';
import { pack } from '../../messages/packing';
import { loadPage } from './page';
import { revealCell, revealLine, revealVariables } from '../source/reveal';
import { showError } from '../show-error';

interface Listeners {
  onUpdate(patch: Partial<PanelState>): void;
  onFront(): void;
  onClose(): void;
}

/** Joins an analysis to its webview: state goes out, intents come in. */
export class Panel {
  readonly analysis: Analysis;
  /** Where exports are offered, if not beside the table. */
  folder?: vscode.Uri;
  /** What waits for the page to load. Null once it has. */
  private waiting: ToWebview[] | null = [];
  private unsent?: Partial<PanelState>;

  constructor(
    public view: vscode.WebviewPanel,
    identity: { id: string; name: string },
    private readonly services: Services & { extensionUri: vscode.Uri },
    private readonly listeners: Listeners,
  ) {
    this.analysis = new Analysis(identity.id, identity.name, services, (patch) => {
      // Hidden pages share a process with the one in view, and need not draw each step of a search.
      const isProgress = patch.jobs?.search?.trace !== undefined;
      if (!this.waiting && (this.view.visible || !isProgress)) this.gather(patch);
      listeners.onUpdate(patch);
    });
    this.connect(view);
  }

  /** Closes the present view, while the analysis goes on. */
  moveTo(view: vscode.WebviewPanel): void {
    const old = this.view;
    this.view = view;
    this.waiting ??= [];
    this.connect(view);
    old.dispose();
  }

  post(message: ToWebview): void {
    this.flush();
    if (this.waiting) this.waiting.push(message);
    else void this.view.webview.postMessage(pack(message));
  }

  async score(permutation: string): Promise<Model | undefined> {
    if (!this.analysis.state.result) return this.analysis.scoreAfresh(permutation);
    const model = await this.analysis.score(permutation);
    if (model) this.post({ type: 'select', permutation: model.permutation });
    return model;
  }

  async pickExport(): Promise<void> {
    const { whole } = this.analysis;
    const kind = whole && (await pickExportKind(whole));
    if (kind) this.post({ type: 'prepareExport', kind });
  }

  private connect(view: vscode.WebviewPanel): void {
    view.webview.onDidReceiveMessage(async (message) => {
      const intent = parseIntent(message);
      try {
        if (intent) await this.act(intent);
      } catch (error) {
        showError((error as Error).message);
      }
    });
    view.onDidChangeViewState(() => {
      const { jobs, failures } = this.analysis.state;
      if (view.visible && jobs.search && !this.waiting) this.gather({ jobs, failures });
      if (view.active) this.listeners.onFront();
    });
    view.onDidDispose(() => {
      if (view !== this.view) return;
      this.waiting = [];
      this.analysis.dispose();
      this.listeners.onClose();
    });
    loadPage(view.webview, this.services.extensionUri);
  }

  /** A job's end and its result go as one, or the page would draw its options in between. */
  private gather(patch: Partial<PanelState>): void {
    if (!this.unsent) setImmediate(() => this.flush());
    this.unsent = { ...this.unsent, ...patch };
  }

  private flush(): void {
    const { unsent } = this;
    this.unsent = undefined;
    if (unsent && !this.waiting) this.postUpdate(unsent);
  }

  /** Leaves out the search's tally, which holds a whole matrix and serves only to continue. */
  private postUpdate(patch: Partial<PanelState>): void {
    const search = patch.result?.search;
    if (patch.result && search?.checkpoint) {
      const checkpoint = { ...search.checkpoint, tally: undefined };
      patch = { ...patch, result: { ...patch.result, search: { ...search, checkpoint } } };
    }
    this.post({ type: 'update', patch });
  }

  private act(intent: Intent): unknown {
    const { analysis } = this;
    const { source, whole } = analysis;
    const place = { table: source?.uri, folder: this.folder };
    switch (intent.type) {
      case 'ready':
        this.catchUp();
        return undefined;
      case 'run':
        return analysis.find(intent.options);
      case 'preview':
        return analysis.preview(intent.options);
      case 'continue':
        return analysis.continueSearch();
      case 'stop':
        analysis.jobs.stop(intent.task);
        return undefined;
      case 'score':
        return this.score(intent.permutation);
      case 'study':
        return analysis.study(intent.study, intent.options);
      case 'revealVariables':
        return source && whole && revealVariables(source.uri, this.view, whole, intent.variables);
      case 'revealLine':
        return source && revealLine(source.uri, this.view, intent.line);
      case 'revealCell':
        return source && whole && revealCell(source.uri, this.view, whole, intent);
      case 'pickPriorMatrix':
        return this.pickPriorMatrix();
      case 'pickExport':
        return this.pickExport();
      case 'export':
        return intent.kind === 'components'
          ? exportComponents(analysis, intent, place)
          : whole && exportData(whole, intent, place);
      case 'exportPng':
      case 'exportSvg':
        return whole && exportPlot(whole, intent, place);
    }
  }

  /** The page also loads anew when its tab moves to another window. */
  private catchUp(): void {
    const waited = this.waiting ?? [];
    this.waiting = null;
    this.postUpdate(this.analysis.state);
    for (const message of waited) this.post(message);
  }

  private async pickPriorMatrix(): Promise<void> {
    const uri = await browseForTable('Choose the prior matrix D', this.analysis.source?.folder);
    if (uri) this.post({ type: 'priorMatrixPicked', path: uri.fsPath });
  }
}
