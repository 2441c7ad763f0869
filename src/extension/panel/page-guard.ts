import * as vscode from 'vscode';
import { showError } from '../show-error';

/** How long a page may be on show and silent, at each try. A slow connection needs the later ones. */
const PATIENCE_MS = [10_000, 20_000, 60_000];
/** The next panel waits as long, or it would race a page that is only slow. */
const TURN_MS = PATIENCE_MS[0];

/**
 * Keeps panels from staying blank. Webviews that start together race for VS Code's service worker,
 * and a loser waits for ever, whatever page it is given. So ours open in turn, and one that stays
 * silent, as those that VS Code opens itself can, makes way for a new webview.
 */
export class PageGuard {
  private line: Promise<unknown> = Promise.resolve();
  private starting: Promise<unknown> = Promise.resolve();
  private readonly failures = new Map<string, number>();

  /** Calls `open` once the pages that are starting have reported. */
  inTurn<T>(open: () => T | Thenable<T>): Promise<T> {
    const opened = this.line.then(() => this.starting).then(open);
    this.line = opened.catch(() => undefined);
    return opened;
  }

  /**
   * @param subject the same for a view and for those that replace it
   * @param replace closes the view, and opens another in its place
   */
  watch(
    view: vscode.WebviewPanel,
    subject: string,
    replace: (place: { viewColumn: vscode.ViewColumn; preserveFocus: boolean }) => unknown,
  ): void {
    const failures = this.failures.get(subject) ?? 0;
    this.failures.delete(subject);
    let isAwaited = true;
    let timer: NodeJS.Timeout | undefined;
    const giveUp = (): unknown => {
      if (!isAwaited || !view.visible) return undefined;
      isAwaited = false;
      if (failures + 1 === PATIENCE_MS.length) {
        showError(`The page of "${view.title}" does not load. Try "Developer: Reload Window".`);
        return undefined;
      }
      this.failures.set(subject, failures + 1);
      const { viewColumn = vscode.ViewColumn.Active, active } = view;
      return replace({ viewColumn, preserveFocus: !active });
    };
    // A hidden page does not start.
    const wait = (): void => {
      clearTimeout(timer);
      if (isAwaited && view.visible)
        timer = setTimeout(() => void this.inTurn(giveUp), PATIENCE_MS[failures]);
    };
    const reported = new Promise<void>((resolve) => {
      const end = (): void => {
        isAwaited = false;
        clearTimeout(timer);
        resolve();
      };
      view.webview.onDidReceiveMessage(end);
      view.onDidDispose(end);
      setTimeout(resolve, TURN_MS);
    });
    this.starting = Promise.all([this.starting, reported]).then(() => undefined);
    view.onDidChangeViewState(wait);
    wait();
  }
}
