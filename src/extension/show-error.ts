import * as vscode from 'vscode';

export function showError(message: string): void {
  // A notification turns `[text](target)` into a link, which a user's text must not become.
  void vscode.window.showErrorMessage(message.replaceAll('](', '] ('));
}
